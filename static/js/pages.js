// Behavior shared by all pages. No calculation happens here: every number comes from the server.

const offline = document.getElementById("offline");
const NO_SIGNAL =
  "The server did not answer, so the figures on this page may not match what you typed. Check your signal.";
const NOT_SENT = "Not saved: the server did not answer. What you typed is still here; save again when you have signal.";
const SAVE_AGAIN = "Not saved yet. The server is responding again, so press Save.";
// This holds the reason that a save could not be sent. Fresh figures do not clear it; only saving does.
let unsavedReason = "";
const answer = () => document.getElementById("answer");

// An answer that could not be refreshed must not look like the current one.
function markOutOfDate(reason, isOutOfDate = Boolean(reason)) {
  offline.textContent = unsavedReason ? (reason ? unsavedReason : SAVE_AGAIN) : reason;
  offline.hidden = !offline.textContent;
  for (const part of document.querySelectorAll("#answer, #plan")) part.classList.toggle("out-of-date", isOutOfDate);
}
function errorMessageIn(html, status) {
  const page = new DOMParser().parseFromString(html, "text/html");
  return page.querySelector("main p:not([hidden])")?.textContent ?? `The server answered with error ${status}.`;
}
for (const failure of ["htmx:sendError", "htmx:timeout"]) {
  document.addEventListener(failure, () => markOutOfDate(NO_SIGNAL));
}
document.addEventListener("htmx:responseError", ({ detail: { xhr } }) => {
  markOutOfDate(errorMessageIn(xhr.responseText, xhr.status));
  const signInUrl = xhr.getResponseHeader("X-Sign-In");
  if (signInUrl) offerSignIn(signInUrl);
});
// The link opens another tab, so that this one keeps what was typed.
function offerSignIn(href) {
  const link = Object.assign(document.createElement("a"), { href, target: "_blank" });
  link.append("Sign in, then come back to this tab.");
  offline.append(" ", link);
}
function refreshAnswer() {
  document.querySelector("[data-live], #house[hx-get]")?.dispatchEvent(new Event("input"));
}
window.addEventListener("online", refreshAnswer);
document.addEventListener("visibilitychange", () => document.hidden || offline.hidden || refreshAnswer());
// A weak signal comes back without the browser saying so.
setInterval(() => [NO_SIGNAL, NOT_SENT].includes(offline.textContent) && refreshAnswer(), 20000);

let folds = [];
document.addEventListener("htmx:beforeSwap", () => {
  folds = [...document.querySelectorAll("[data-keep-open]")].map((fold) => [fold.id, fold.open]);
});
document.addEventListener("htmx:afterSwap", () => {
  markOutOfDate("");
  for (const [id, open] of folds) document.getElementById(id)?.toggleAttribute("open", open);
  hideUnused();
  showErrors();
  const headline = answer()?.querySelector("[data-announce]");
  document.getElementById("announcer").textContent = headline
    ? `${headline.dataset.announce} ${headline.textContent}`
    : "";
});

function showErrors() {
  for (const error of document.querySelectorAll(".field > .error")) {
    const hasError = error.textContent.trim() !== "";
    const input = error.parentElement.querySelector(".control > :first-child");
    input?.setAttribute("aria-invalid", hasError);
    const help = error.parentElement.querySelector(".help");
    input?.setAttribute("aria-describedby", [error.id, help?.id].join(" ").trim());
    if (hasError) error.closest("details")?.setAttribute("open", "");
  }
}

// The server says which fields the current choices do not use.
function hideUnused() {
  const names = document.querySelector("[data-unused]")?.dataset.unused.split(" ");
  if (!names) return;
  for (const input of document.querySelectorAll("[data-live] .field [name]")) {
    input.closest(".field").hidden = names.includes(input.name);
  }
  for (const group of document.querySelectorAll("[data-group]")) {
    group.hidden = !group.querySelector(".field:not([hidden])");
  }
}
hideUnused();

// A list of suggested values and its text field are kept in step.
function syncSuggestions(list) {
  const typed = document.getElementById(list.dataset.fills).value;
  list.value = [...list.options].some(({ value }) => value === typed) ? typed : "";
}
document.addEventListener(
  "input",
  ({ target }) => {
    if (target.dataset.fills && target.value) document.getElementById(target.dataset.fills).value = target.value;
    const list = target.id && document.querySelector(`[data-fills="${target.id}"]`);
    if (list) syncSuggestions(list);
  },
  { capture: true },
);

// Reloading a page that shows a new secret must not make another.
if (document.querySelector("[data-shown-once]")) history.replaceState(null, "", location.href);

// After a refused save, go to the question that was asked, or else to the first field with an error.
let firstError =
  document.querySelector("[data-needs-answer]") ?? document.querySelector("form[method=post] [aria-invalid=true]");
function showFirstError() {
  if (!firstError) return;
  firstError.closest("details")?.setAttribute("open", "");
  firstError.focus({ preventScroll: true });
  const block = firstError.matches("[data-needs-answer]") ? "start" : "center";
  (firstError.closest(".field") ?? firstError).scrollIntoView({ block });
}
showFirstError();
// The figures arrive after the page and push the field away, so it is kept in view until the user does something.
document.addEventListener("htmx:afterSettle", showFirstError);
for (const move of ["pointerdown", "wheel", "keydown", "input"]) {
  document.addEventListener(move, ({ isTrusted }) => isTrusted && (firstError = null), { passive: true });
}

// Shows a colleague's merged changes in a form that saves without leaving its page. Returns false if the user has
// since typed over one of them: the form must then keep its old version, so that the next save reports the conflict.
function showSavedValues(form, sent, saved, names) {
  const text = (value) => (value ?? "").replaceAll("\r\n", "\n").trim();
  const now = new FormData(form);
  const merged = names.filter((name) => text(saved[name]) !== text(sent.get(name)));
  if (merged.some((name) => ![sent.get(name), saved[name]].map(text).includes(text(now.get(name))))) return false;
  for (const input of [...form.elements].filter(({ name }) => merged.includes(name))) {
    if (["checkbox", "radio"].includes(input.type)) input.checked = input.value === saved[input.name];
    else input.value = saved[input.name] ?? "";
  }
  return true;
}

// Signing in again in another tab changes the token that an open form needs.
const csrfToken = () => document.cookie.match(/(?:^|; )csrftoken=(\w+)/)?.[1] ?? "";
function renewToken(form) {
  const token = csrfToken();
  if (token && form.elements.csrfmiddlewaretoken) form.elements.csrfmiddlewaretoken.value = token;
}
document.addEventListener("htmx:configRequest", ({ detail: { formData } }) => {
  if (csrfToken() && formData.has("csrfmiddlewaretoken")) formData.set("csrfmiddlewaretoken", csrfToken());
});

// If it were submitted with no signal, or while signed out, a form would be replaced by an error page and its text lost.
async function reasonNotToSubmit() {
  try {
    const reply = await fetch(location.href, { redirect: "manual", signal: AbortSignal.timeout(10000) });
    return reply.type === "opaqueredirect" ? "Not saved: you are signed out. Sign in in another tab, then save again." : "";
  } catch {
    return NOT_SENT;
  }
}

document.addEventListener("submit", async (event) => {
  const form = event.target;
  if (event.defaultPrevented || form.method !== "post" || form.dataset.isLeaving) return;
  const question = event.submitter?.dataset.confirm;
  // A second tap on a slow connection would otherwise make a second record.
  if (form.dataset.sent || (question && !confirm(question))) return event.preventDefault();
  form.dataset.sent = "yes";
  if (event.submitter?.dataset.busy) event.submitter.textContent = event.submitter.dataset.busy;
  setTimeout(() => delete form.dataset.sent, 12000);
  if (!form.matches("[data-live], :has(textarea)")) return;

  event.preventDefault();
  unsavedReason = await reasonNotToSubmit();
  markOutOfDate(unsavedReason);
  if (unsavedReason) return delete form.dataset.sent;
  renewToken(form);
  form.dataset.isLeaving = "yes";
  form.requestSubmit(event.submitter);
  setTimeout(() => delete form.dataset.isLeaving, 2000);
});
window.addEventListener("beforeunload", (event) => unsavedReason && event.preventDefault());
window.addEventListener("pageshow", () => {
  for (const form of document.querySelectorAll("form[data-sent]")) delete form.dataset.sent;
});

document.addEventListener("click", async (event) => {
  const menu = document.querySelector(".menu[open]");
  if (menu && !menu.contains(event.target)) menu.open = false;

  // The link takes the form's current values, because the answer that holds the link may lag behind them.
  const link = event.target.closest("[data-query-from]");
  if (link) {
    const query = new URLSearchParams(link.search);
    const source = document.getElementById(link.dataset.queryFrom);
    for (const box of source.querySelectorAll("[type=checkbox]")) query.delete(box.name);
    // The source may be one part of a form, whose other fields stay out of the URL.
    const names = new Set([...source.querySelectorAll("[name]")].map(({ name }) => name));
    for (const [name, value] of new FormData(source.closest("form"))) if (names.has(name)) query.set(name, value);
    link.search = query;
  }

  const button = event.target.closest("[data-copy]");
  if (!button) return;
  const source = document.getElementById(button.dataset.copy);
  source.select();
  // The clipboard API needs HTTPS, which a server on the office network may not have.
  if (navigator.clipboard) await navigator.clipboard.writeText(source.value);
  else document.execCommand("copy");
  button.textContent = "Copied";
});

// Once a choice changes, the button that would act on the old preview updates the preview instead.
document.addEventListener("change", ({ target }) => {
  const held = document.getElementById(target.form?.dataset.holdsBack);
  for (const button of held?.querySelectorAll("button") ?? []) {
    button.setAttribute("form", target.form.id);
    button.textContent = "Update the preview";
  }
});

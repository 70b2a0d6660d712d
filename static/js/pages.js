// Behavior shared by all pages. No calculation happens here: every number comes from the server.

const offline = document.getElementById("offline");
const answer = () => document.getElementById("answer");

// An answer that could not be refreshed must not pass for the current one.
function markOutOfDate(isOutOfDate) {
  offline.hidden = !isOutOfDate;
  answer()?.classList.toggle("out-of-date", isOutOfDate);
}
for (const failure of ["htmx:sendError", "htmx:timeout", "htmx:responseError"]) {
  document.addEventListener(failure, () => markOutOfDate(true));
}
window.addEventListener("online", () => {
  document.querySelector("[data-live]")?.dispatchEvent(new Event("input"));
});

let folds = [];
document.addEventListener("htmx:beforeSwap", () => {
  folds = [...document.querySelectorAll("[data-keep-open]")].map((fold) => [fold.id, fold.open]);
});
document.addEventListener("htmx:afterSwap", () => {
  markOutOfDate(false);
  for (const [id, open] of folds) document.getElementById(id)?.toggleAttribute("open", open);
  showErrors();
  const headline = answer()?.querySelector("[data-announce]");
  document.getElementById("announcer").textContent = headline
    ? `${headline.dataset.announce} ${headline.textContent}`
    : "";
});

function showErrors() {
  for (const error of document.querySelectorAll(".field > .error")) {
    const isWrong = error.textContent.trim() !== "";
    const input = error.parentElement.querySelector(".control > :first-child");
    input?.setAttribute("aria-invalid", isWrong);
    const help = error.parentElement.querySelector(".help");
    input?.setAttribute("aria-describedby", [error.id, help?.id].join(" ").trim());
    if (isWrong) error.closest("details")?.setAttribute("open", "");
  }
}

// After a refused save, go to the first field at fault.
document.querySelector("form[method=post] [aria-invalid=true]")?.focus();

document.addEventListener("submit", (event) => {
  const form = event.target;
  if (event.defaultPrevented || form.method !== "post") return;
  const question = event.submitter?.dataset.confirm;
  // A second tap on a slow connection would otherwise make a second record.
  if (form.dataset.sent || (question && !confirm(question))) return event.preventDefault();
  form.dataset.sent = "yes";
  setTimeout(() => delete form.dataset.sent, 8000);
});
window.addEventListener("pageshow", () => {
  for (const form of document.querySelectorAll("form[data-sent]")) delete form.dataset.sent;
});

document.addEventListener("click", async (event) => {
  const menu = document.querySelector(".menu[open]");
  if (menu && !menu.contains(event.target)) menu.open = false;

  const button = event.target.closest("[data-copy]");
  if (!button) return;
  const source = document.getElementById(button.dataset.copy);
  source.select();
  // The clipboard API needs HTTPS, which a server on the office network may not have.
  if (navigator.clipboard) await navigator.clipboard.writeText(source.value);
  else document.execCommand("copy");
  button.textContent = "Copied";
});

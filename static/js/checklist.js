// The checklists: each answer is saved as it is given, and can be given from the keyboard.

const items = [...document.querySelectorAll(".item")];
const KEYS = { c: "C", n: "NC", a: "N/A", u: "U", 1: "C", 2: "NC", 3: "N/A", 4: "U" };
const FIELDS = ["status", "comment", "override_reason"];
const RETRY_MS = 5000;
const unsaved = new Set();
const sending = new Set();
const refused = new Set();
const timers = new Map();

function showState() {
  const state = document.getElementById("saving");
  state.textContent = refused.size ? `${refused.size} not saved` : unsaved.size || sending.size ? "Saving…" : "Saved";
  state.classList.toggle("unsaved", refused.size > 0);
}

function saveSoon(item, delayMs) {
  unsaved.add(item);
  showState();
  clearTimeout(timers.get(item));
  timers.set(item, setTimeout(save, delayMs, item));
}

// An item sends one request at a time, since each needs the version that the last one returned.
async function save(item) {
  if (sending.has(item) || !unsaved.delete(item)) return;
  sending.add(item);
  const sent = new FormData(item);
  const outcome = await send(item);
  sending.delete(item);
  if (!outcome.error && showSavedValues(item, sent, outcome, FIELDS)) {
    for (const name of ["etag", "baseline"]) item.elements[name].value = outcome[name];
  }
  item.querySelector(".error").textContent = outcome.error && !outcome.conflicts ? `Not saved. ${outcome.error}` : "";
  // Choices that have been made stay in the form until they are saved.
  if (outcome.conflicts || !outcome.error) item.querySelector("[data-conflicts]").innerHTML = outcome.conflicts ?? "";
  refused[outcome.error ? "add" : "delete"](item);
  if (outcome.needs_reason) item.elements.override_reason.hidden = false;
  if (outcome.willRetry) saveSoon(item, RETRY_MS);
  else if (unsaved.has(item)) save(item);
  else if (!outcome.error) showSaved(item, outcome);
  showState();
}

async function send(item) {
  try {
    renewToken(item);
    const body = new URLSearchParams(new FormData(item));
    const reply = await fetch(item.action, { method: "POST", body, signal: AbortSignal.timeout(15000) });
    if (reply.headers.get("Content-Type") === "application/json") return await reply.json();
    return { error: "You may be signed out. Sign in again in another tab, and it will be sent.", willRetry: true };
  } catch {
    return { error: "There is no signal. Keep this page open, and it will be sent.", willRetry: true };
  }
}

function showSaved(item, { basis, answered }) {
  item.elements.override_reason.hidden = basis !== "override";
  document.getElementById("answered").textContent = document.getElementById("progress").value = answered;
}

function goTo(item) {
  item?.focus({ preventScroll: true });
  item?.scrollIntoView({ block: "center" });
}

// The focus moves with the key press. If a reply moved it later, the field would take the next shortcuts as text.
function askForOverrideReason(item) {
  const { decided } = item.dataset;
  if (!decided || decided === item.elements.status.value) return false;
  item.elements.override_reason.hidden = false;
  item.elements.override_reason.focus();
  return true;
}

function setStatus(item, status) {
  for (const radio of item.elements.status) radio.checked = radio.value === status;
  saveSoon(item, 0);
}

for (const [index, item] of items.entries()) {
  item.addEventListener("input", ({ target }) => {
    // Arrow keys select each choice of a conflict in turn, so only the conflict's button saves one.
    if (!target.closest("[data-conflicts]")) saveSoon(item, target.type === "radio" ? 0 : 600);
  });
  item.addEventListener("focusout", () => save(item));
  item.addEventListener("submit", (event) => {
    event.preventDefault();
    saveSoon(item, 0);
  });
  item.addEventListener("keydown", (event) => {
    if (event.key === "Escape") return item.focus();
    const isTyping = event.target.matches("textarea, button, [name=override_reason], [data-conflicts] *");
    if (isTyping || event.ctrlKey || event.metaKey || event.altKey) return;
    const key = event.key.toLowerCase();
    const mayEdit = !item.closest("[disabled]");
    if (key in KEYS && mayEdit) {
      setStatus(item, KEYS[key]);
      if (!askForOverrideReason(item)) goTo(items[index + 1]);
    } else if (key === "x" && mayEdit) setStatus(item, "");
    else if (key === "j" || key === "k") goTo(items[index + (key === "j" ? 1 : -1)]);
    else if (key === "enter") item.elements.comment.focus();
    else return;
    event.preventDefault();
  });
}

document.querySelector("[data-next-open]")?.addEventListener("click", () => {
  goTo(items.find((item) => refused.has(item)) ?? items.find((item) => !item.elements.status.value));
});
if (location.hash === "#screening") document.getElementById("screening")?.setAttribute("open", "");
window.addEventListener("online", () => unsaved.forEach(save));
window.addEventListener("beforeunload", (event) => {
  if (unsaved.size || sending.size || refused.size) event.preventDefault();
});

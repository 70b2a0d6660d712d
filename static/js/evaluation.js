// An evaluation's forms: the preview beside them, and a guard against leaving unsaved work.

const section = document.querySelector("[data-guarded]");
const preview = document.getElementById("preview");
let isChanged = Boolean(section.querySelector("[role=alert], .error:not(:empty)"));
let waiting;
let latest = 0;

async function refreshPreview() {
  const turn = ++latest;
  const reply = await fetch(preview.src, { method: "POST", body: new URLSearchParams(new FormData(section)) });
  const page = new DOMParser().parseFromString(await reply.text(), "text/html");
  if (turn === latest && page.querySelector(".rating-form")) preview.contentDocument.body.replaceWith(page.body);
}

// A fragment in the frame's address would scroll the page around it too.
function showPlace() {
  const place = preview.contentDocument.getElementById(preview.dataset.place);
  if (place) preview.contentWindow.scrollTo(0, place.offsetTop - 12);
}
preview?.addEventListener("load", showPlace);
if (preview) showPlace();

section.addEventListener("input", () => {
  isChanged = true;
  clearTimeout(waiting);
  // A preview that lags is no loss, so a failure is left for the next keystroke to mend.
  if (preview?.offsetParent) waiting = setTimeout(() => refreshPreview().catch(() => {}), 400);
});
window.addEventListener("beforeunload", (event) => {
  if (isChanged && !section.dataset.isLeaving) event.preventDefault();
});

document.querySelector("[data-accept-proposals]")?.addEventListener("click", () => {
  for (const row of document.querySelectorAll("[data-proposed]:not(:has(:checked))")) {
    row.querySelector(`[value="${row.dataset.proposed}"]`).checked = true;
  }
  section.dispatchEvent(new Event("input"));
});

// An evaluation's forms: the preview beside them, and a guard against leaving unsaved work.

const section = document.querySelector("[data-guarded]");
const preview = document.getElementById("preview");
let isChanged = Boolean(section.querySelector("[role=alert], .error:not(:empty)"));
let previewTimer;
let latestRequest = 0;

async function refreshPreview() {
  const requestNumber = ++latestRequest;
  const reply = await fetch(preview.src, { method: "POST", body: new URLSearchParams(new FormData(section)) });
  const page = new DOMParser().parseFromString(await reply.text(), "text/html");
  if (requestNumber !== latestRequest || !page.querySelector(".rating-form")) return;
  preview.contentDocument.body.replaceWith(page.body);
}

// A fragment in the frame's URL would scroll the surrounding page too.
function scrollToSection() {
  const place = preview.contentDocument.getElementById(preview.dataset.place);
  if (place) preview.contentWindow.scrollTo(0, place.offsetTop - 12);
}
preview?.addEventListener("load", scrollToSection);
if (preview) scrollToSection();

section.addEventListener("input", () => {
  isChanged = true;
  clearTimeout(previewTimer);
  // A preview that lags does no harm, so a failed refresh waits for the next keystroke.
  if (preview?.offsetParent) previewTimer = setTimeout(() => refreshPreview().catch(() => {}), 400);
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

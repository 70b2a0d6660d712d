// Shows the drafts that are not saved yet: as a list where the page has room for one, and otherwise in a line.

import * as store from "./store.js";

const RECEIPT_MS = 24 * 60 * 60 * 1000;
const list = document.querySelector("[data-unsent-list]");
const line = document.getElementById("unsent-line");
const openKey = () => document.querySelector("form[data-draft]")?.elements.draft_key.value;

function copyToNew(draft) {
  const address = draft.address.replace(/[^/]+\/edit\//, "new/");
  const preview = draft.preview.replace(/[\da-f-]{36}\//, "");
  const copy = { ...draft, address, preview, key: store.newKey(), title: "New estimate" };
  delete copy.etag;
  delete copy.baseline;
  store.save({ ...copy, state: "typing", reason: "", isGone: false });
  store.discard(draft.key);
  location.assign(store.urlOf(copy));
}

function rowOf(draft) {
  const row = document.getElementById("unsent-row").content.firstElementChild.cloneNode(true);
  const part = (name) => row.querySelector(`[data-${name}]`);
  const typedAt = new Date(draft.at).toLocaleString("en-US", { dateStyle: "medium", timeStyle: "short" });
  part("label").textContent = draft.label;
  part("label").href = draft.saved?.address ?? store.urlOf(draft);
  part("about").textContent = draft.saved ? `Saved as ${draft.saved.reference}` : `${draft.title}, ${typedAt}`;
  part("reason").textContent = draft.reason;
  part("as-new").hidden = !draft.etag && !draft.isGone;
  part("as-new").onclick = () => copyToNew(draft);
  part("dismiss").onclick = () => store.discard(draft.key);
  part("discard").onclick = () => confirm(part("discard").dataset.discard) && store.discard(draft.key);
  for (const each of row.querySelectorAll("[data-when]")) {
    if (!each.dataset.when.split(" ").includes(draft.state)) each.remove();
  }
  return row;
}

let shown;
function show() {
  const drafts = store.drafts().filter(({ key }) => key !== openKey());
  const unsent = drafts.filter(({ state }) => state !== "sent");
  if (list) {
    // Redrawing an unchanged list would take the focus from it.
    if (shown !== (shown = JSON.stringify(drafts))) list.querySelector("ul").replaceChildren(...drafts.map(rowOf));
    list.hidden = !drafts.length;
  } else {
    line.hidden = store.owner ? !unsent.length : !(store.anyUnsent() && document.querySelector("[name=login]"));
    line.querySelector(store.owner ? "[data-signed-out]" : "[data-signed-in]").hidden = true;
    const count = `${unsent.length} estimate${unsent.length > 1 ? "s" : ""}`;
    line.querySelector("[data-count]").textContent = `${count} not saved yet`;
  }
}

export function showUnsent() {
  for (const { key, state, sentAt } of store.drafts()) {
    if (state === "sent" && Date.now() - sentAt > RECEIPT_MS) store.discard(key);
  }
  store.watch(show);
}

// Drafts on this device, one entry each so that tabs do not overwrite one another's.
// A draft is typing, waiting (for signal, after Save), refused, or sent (a receipt with no fields).

const PREFIX = "shearworks.draft.";
// This holds what the browser would not store, because storage is full or turned off. It lasts as long as the page.
const unstored = new Map();

export const isCachedPage = "offlineCopy" in document.documentElement.dataset;

export function readItem(name) {
  if (unstored.has(name)) return unstored.get(name);
  try {
    return JSON.parse(localStorage.getItem(name));
  } catch {
    return null;
  }
}

export function writeItem(name, value) {
  try {
    if (value === null) localStorage.removeItem(name);
    else localStorage.setItem(name, JSON.stringify(value));
    unstored.delete(name);
  } catch {
    unstored.set(name, value);
  }
}

function itemNames() {
  try {
    return [...new Set([...Object.keys(localStorage), ...unstored.keys()])];
  } catch {
    return [...unstored.keys()];
  }
}

// The owner is a user in an organization. Cached public pages name no owner, so they use whoever last signed in.
export const OWNER = "shearworks.owner";
export const lastOwner = readItem(OWNER) ?? "";
export const owner = document.querySelector("meta[name=draft-owner]").content || (isCachedPage ? lastOwner : "");

const allDrafts = () => itemNames().filter((name) => name.startsWith(PREFIX)).map(readItem).filter(Boolean);
export const drafts = () => allDrafts().filter((each) => each.owner === owner).sort((a, b) => b.at - a.at);
export const find = (key) => drafts().find((draft) => draft.key === key);
export const anyUnsent = () => allDrafts().some(({ state }) => state !== "sent");
export const isStored = (key) => !unstored.has(PREFIX + key);
export const urlOf = (draft) => `${draft.address}&draft=${draft.key}`;

// crypto.randomUUID needs HTTPS.
export const newKey = () => [...crypto.getRandomValues(new Uint32Array(4))].map((n) => n.toString(36)).join("-");

function write(key, draft) {
  writeItem(PREFIX + key, draft);
  document.dispatchEvent(new Event("drafts:changed"));
}
export const save = (draft) => write(draft.key, draft);
export const discard = (key) => write(key, null);

export function watch(listener) {
  document.addEventListener("drafts:changed", listener);
  window.addEventListener("storage", listener);
  listener();
}

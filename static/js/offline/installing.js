// Starts the service worker, and makes sure that its cached forms belong to whoever is signed in.

import * as store from "./store.js";

const CACHED_AT = "shearworks.kept-at";
const REFRESH_MS = 60 * 60 * 1000;
const INSTALL_DELAY_MS = 1000;

const hasForms = () => caches.match("/estimates/new/", { ignoreSearch: true });

async function deleteCachedForms() {
  store.writeItem(CACHED_AT, null);
  for (const name of (await window.caches?.keys()) ?? []) if (name.startsWith("forms-")) await caches.delete(name);
}

async function refreshCache() {
  const workers = navigator.serviceWorker;
  const noteTime = () => store.writeItem(CACHED_AT, Date.now());
  workers.onmessage = noteTime;
  const isNew = !(await workers.register("/service-worker.js")).active;
  const { active } = await workers.ready;
  // A new worker has just made its copies, unless it began before the user signed in.
  if (isNew && (!store.owner || (await hasForms()))) noteTime();
  else if (isNew || Date.now() - store.readItem(CACHED_AT) > REFRESH_MS) active.postMessage("keep");
}

export async function install() {
  if (store.isCachedPage) return;
  if (store.owner !== store.lastOwner) {
    store.writeItem(store.OWNER, store.owner);
    await deleteCachedForms();
  }
  // There is no service worker over plain HTTP, and it cannot be installed with no signal. Drafts work without it.
  if (navigator.serviceWorker) setTimeout(() => refreshCache().catch(() => {}), INSTALL_DELAY_MS);
}

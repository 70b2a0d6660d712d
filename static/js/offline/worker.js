// The service worker. The server defines SITE above this code. The network is always tried first. Only the pages
// that SITE names are cached, and each is fetched separately and empty, so nothing that the user opens is stored.

const PUBLIC = `public-${SITE.version}`;
const FORMS = `forms-${SITE.version}`;
const TIMEOUT_MS = 8000;
const formOf = (method) => `${SITE.form}?method=${method}`;
// These pages were opened from the cache, so their files need not each wait for the network to fail again.
const cachedClients = new Set();

async function download(address, credentials) {
  const headers = { "X-Offline-Copy": "1" };
  const reply = await fetch(address, { credentials, headers, cache: "no-cache", redirect: "manual" });
  return reply.ok ? reply : null;
}

// Follows what a page, stylesheet or module names, so that no list of files has to be maintained.
async function cacheLinkedFiles(text, base, seen) {
  const names = [...text.matchAll(/(?:(?:href|src)="(?=\/static\/)|url\("|from ")([\w./-]+)"/g)];
  const cache = await caches.open(PUBLIC);
  for (const [, name] of names) {
    const { href, pathname } = new URL(name, base);
    if (seen.has(href) || !href.startsWith(`${location.origin}/static/`)) continue;
    seen.add(href);
    const reply = await download(href, "omit");
    if (!reply) continue;
    await cache.put(href, reply.clone());
    if (/\.(css|js)$/.test(pathname)) await cacheLinkedFiles(await reply.text(), href, seen);
  }
}

async function cachePages(name, addresses, credentials, seen) {
  // The cache is opened first, so that if the user signs out meanwhile, the writes go to a deleted cache.
  const cache = await caches.open(name);
  for (const address of addresses) {
    const reply = await download(address, credentials);
    if (!reply) continue;
    const page = (await reply.text()).replace("<html", "<html data-offline-copy");
    await cacheLinkedFiles(page, reply.url, seen);
    const headers = ["Content-Type", "Content-Security-Policy"].map((each) => [each, reply.headers.get(each)]);
    await cache.put(address, new Response(page, { headers }));
  }
}

async function cacheSite() {
  const seen = new Set();
  // These are fetched without cookies, so that they hold no organization's name or prices.
  await cachePages(PUBLIC, [SITE.offline, ...SITE.calculators], "omit", seen);
  await cachePages(FORMS, SITE.methods.map(formOf), "same-origin", seen);
}

async function deleteCaches(isUnwanted) {
  for (const name of await caches.keys()) if (isUnwanted(name)) await caches.delete(name);
}

function cachedUrlFor({ pathname, searchParams }) {
  if (SITE.calculators.includes(pathname)) return pathname;
  // The empty form stands in for an edit, whose draft holds every field.
  const isEdit = /^\/estimates\/[^/]+\/edit\/$/.test(pathname) && searchParams.has("draft");
  return pathname === SITE.form || isEdit ? formOf(searchParams.get("method") ?? SITE.usualMethod) : null;
}

// With one bar of signal a request may hang for minutes, and a proxy answers for a server that is down.
async function networkOr(request, copy) {
  const timeout = new Promise((resolve) => setTimeout(resolve, TIMEOUT_MS));
  const reply = await Promise.race([fetch(request).catch(() => null), timeout]);
  return reply && reply.status < 502 ? reply : copy;
}

async function openPage({ request, resultingClientId }, url) {
  const address = cachedUrlFor(url);
  const copy = address && (await caches.match(address));
  const reply = await (copy ? networkOr(request, copy) : fetch(request).catch(() => null));
  if (reply && reply !== copy) return reply;
  cachedClients.add(resultingClientId);
  return copy || (await caches.match(SITE.offline)) || Response.error();
}

async function openFile({ request, clientId }) {
  const copy = await caches.match(request.url, { ignoreVary: true });
  if (!copy) return fetch(request);
  return cachedClients.has(clientId) ? copy : networkOr(request, copy);
}

self.addEventListener("install", (event) => event.waitUntil(cacheSite().then(() => self.skipWaiting())));
self.addEventListener("activate", (event) => {
  event.waitUntil(deleteCaches((name) => name !== PUBLIC && name !== FORMS).then(() => self.clients.claim()));
});
self.addEventListener("message", (event) => {
  event.waitUntil(cacheSite().then(() => event.source.postMessage("kept"), () => {}));
});
self.addEventListener("fetch", (event) => {
  const { method, mode } = event.request;
  const url = new URL(event.request.url);
  if (url.origin !== location.origin || /^\/(q|api)\//.test(url.pathname)) return;
  if (method !== "GET") {
    if (url.pathname === SITE.signOut) event.waitUntil(deleteCaches((name) => name !== PUBLIC));
  } else if (mode === "navigate") {
    event.respondWith(openPage(event, url));
  } else if (url.pathname.startsWith("/static/")) {
    event.respondWith(openFile(event));
  }
});

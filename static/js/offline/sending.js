// Sends the drafts that are waiting. The server saves a key once, so sending twice does no harm.

import * as store from "./store.js";

const RETRY_MS = 15000;
const TIMEOUT_MS = 30000;
const NO_ANSWER = "It will be sent when the signal returns.";
const SIGNED_OUT = "You are signed out. Sign in again, and it will be sent.";
const GONE = "The estimate has been deleted.";
const inFlight = new Map();

const contentOf = (draft) => JSON.stringify([draft.address, draft.etag, draft.fields]);

function post(draft, organization) {
  const body = new URLSearchParams(draft.fields);
  body.set("draft_key", draft.key);
  body.set("draft_owner", draft.owner);
  body.set("csrfmiddlewaretoken", csrfToken());
  if (draft.etag) body.set("etag", draft.etag);
  if (draft.baseline) body.set("baseline", draft.baseline);
  // This field switches the session's organization, which only a press of Save may do.
  if (organization) body.set("for_organization", organization);
  const options = { method: "POST", body, headers: { "X-Draft": "1" }, redirect: "manual" };
  return fetch(draft.address, { ...options, signal: AbortSignal.timeout(TIMEOUT_MS) });
}

async function outcomeOf(reply) {
  if (reply.type === "opaqueredirect" || !csrfToken()) return { state: "waiting", reason: SIGNED_OUT };
  if (reply.headers.get("Content-Type") === "application/json") {
    const { saved, refused } = await reply.json();
    if (saved) return { state: "sent", saved, sentAt: Date.now(), fields: [], reason: "" };
    if (refused) return { state: "refused", reason: refused, hasPage: true };
  }
  if (reply.status === 404) return { state: "refused", reason: GONE, isGone: true };
  // Something else answered, such as the sign-in page of a wireless network.
  if (reply.ok) return { state: "waiting", reason: NO_ANSWER };
  const reason = errorMessageIn(await reply.text(), reply.status);
  return { state: [400, 413].includes(reply.status) ? "refused" : "waiting", reason };
}

async function attempt(draft, organization) {
  const unanswered = () => ({ state: "waiting", reason: NO_ANSWER });
  const { hasPage, ...outcome } = await post(draft, organization).then(outcomeOf).catch(unanswered);
  const now = store.find(draft.key);
  // What was typed while the request was out is not in it, and must stay.
  if (now?.state !== "waiting" || contentOf(now) !== contentOf(draft)) return {};
  store.save({ ...now, ...outcome });
  return { hasPage };
}

export function send(draft, organization) {
  const request = draft.key + contentOf(draft);
  if (!inFlight.has(request)) {
    inFlight.set(request, attempt(draft, organization).finally(() => inFlight.delete(request)));
  }
  return inFlight.get(request);
}

async function sendWaiting() {
  // The oldest is sent first, so that estimates are numbered in the order of the visits.
  for (const { key } of store.drafts().reverse()) {
    const draft = store.find(key);
    if (draft?.state === "waiting") await send(draft);
  }
}

export function startSending() {
  for (const eventName of ["online", "pageshow"]) window.addEventListener(eventName, sendWaiting);
  document.addEventListener("visibilitychange", () => document.hidden || sendWaiting());
  // A weak signal comes and goes without the browser ever saying so.
  setInterval(sendWaiting, RETRY_MS);
}

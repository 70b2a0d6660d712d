"""Fetches JSON from an external service, with a cache, one overall deadline and one retry."""

import hashlib
import json
import time
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime
from importlib.metadata import version
from threading import BoundedSemaphore
from typing import Any, TypeVar

import httpx
from django.conf import settings
from django.core.cache import cache
from django.utils import timezone

from seismic.core.exceptions import Unavailable

_Parsed = TypeVar("_Parsed")

CONNECT_SECONDS = 2
TRIES = 2
PAUSE_SECONDS = 0.3
MAX_REDIRECTS = 3
MAX_BYTES = 2_000_000
CACHE_SECONDS = 24 * 3600
# This is fewer than the web server's threads, so that a slow service cannot block other pages.
MAX_CONCURRENT_LOOKUPS = 3
HEADERS = {"User-Agent": f"Shearworks/{version('shearworks')} (seismic retrofit estimating)"}

_slots = BoundedSemaphore(MAX_CONCURRENT_LOOKUPS)
_threads = ThreadPoolExecutor(MAX_CONCURRENT_LOOKUPS, thread_name_prefix="lookup")


class UnusableReply(Exception):
    """The service gave no usable reply.

    The message completes a sentence that begins with the service's name.
    """


def fetch_json(
    service: str, url: str, query: Mapping[str, Any], read: Callable[[Any], _Parsed]
) -> tuple[_Parsed, datetime]:
    """Returns the service's JSON as parsed by `read`, and when it arrived.

    Only a reply that parses is cached.
    """
    full_url = httpx.URL(url, params=query)
    key = "lookup." + hashlib.sha256(str(full_url).encode()).hexdigest()
    if cached := cache.get(key):
        return cached
    try:
        result = (read(_fetch_within_deadline(full_url)), timezone.now())
    except UnusableReply as error:
        raise Unavailable(f"The {service} {error}") from None
    except (LookupError, TypeError, ValueError, AttributeError):
        raise Unavailable(f"The {service} sent a reply that could not be read.") from None
    cache.set(key, result, CACHE_SECONDS)
    return result


def _fetch_within_deadline(url: httpx.URL) -> Any:
    """Fetches in a thread, because no socket timeout covers a DNS lookup that hangs."""
    if not _slots.acquire(blocking=False):
        raise UnusableReply("is busy with other lookups. Try again in a moment.")
    fetch = _threads.submit(_fetch_with_retry, url, time.monotonic() + settings.LOOKUP_SECONDS)
    fetch.add_done_callback(lambda _: _slots.release())
    try:
        return fetch.result(settings.LOOKUP_SECONDS)
    except TimeoutError:
        raise UnusableReply(f"did not answer within {settings.LOOKUP_SECONDS:g} seconds.") from None


def _fetch_with_retry(url: httpx.URL, deadline: float) -> Any:
    failure = ""
    for attempt in range(TRIES):
        time.sleep(PAUSE_SECONDS * attempt)
        try:
            status, body = _get(url, deadline)
        except httpx.ReadTimeout:
            raise TimeoutError from None
        except (httpx.HTTPError, httpx.InvalidURL):
            failure = "could not be reached. The server may have no network connection."
            continue
        failure = f"answered with HTTP {status}."
        # These services explain errors in JSON, whatever the status. A gateway's page is worth a retry.
        if status in (200, 400, 422) or (status == 500 and body.lstrip().startswith(b"{")):
            return _json(body, failure if status != 200 else "sent a reply that is not JSON.")
        if status < 500:
            break
    raise UnusableReply(failure)


def _get(url: httpx.URL, deadline: float) -> tuple[int, bytes]:
    if (seconds_left := deadline - time.monotonic()) <= 0:
        raise TimeoutError
    timeout = httpx.Timeout(seconds_left, connect=min(seconds_left, CONNECT_SECONDS))
    with httpx.Client(timeout=timeout, headers=HEADERS) as client:
        for _ in range(MAX_REDIRECTS + 1):
            with client.stream("GET", url) as reply:
                if not reply.next_request:
                    return reply.status_code, _body(reply, deadline)
                url = _redirect_url(url, reply.next_request.url)
    raise UnusableReply("redirected too many times.")


def _redirect_url(url: httpx.URL, target: httpx.URL) -> httpx.URL:
    if target.host != url.host:
        raise UnusableReply("redirected to another host.")
    # The USGS's old paths redirect to plain HTTP, where the values could be altered in transit.
    if url.scheme == "https" and target.scheme != "https":
        return target.copy_with(scheme="https", port=url.port)
    return target


def _body(reply: httpx.Response, deadline: float) -> bytes:
    body = bytearray()
    for part in reply.iter_bytes():
        body += part
        if time.monotonic() > deadline:
            raise TimeoutError
        if len(body) > MAX_BYTES:
            raise UnusableReply("sent a reply that is too large.")
    return bytes(body)


def _json(body: bytes, failure: str) -> Any:
    try:
        return json.loads(body)
    except (ValueError, RecursionError):
        raise UnusableReply(failure) from None

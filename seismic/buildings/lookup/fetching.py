"""Asking an outside service: cached, within one deadline, with one retry."""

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

_Answer = TypeVar("_Answer")

CONNECT_SECONDS = 2
TRIES = 2
PAUSE_SECONDS = 0.3
MOST_REDIRECTS = 3
MOST_BYTES = 2_000_000
CACHE_SECONDS = 24 * 3600
# Fewer than the web server's threads, so that a slow service cannot hold up other pages.
AT_ONCE = 3
HEADERS = {"User-Agent": f"Shearworks/{version('shearworks')} (seismic retrofit estimating)"}

_places = BoundedSemaphore(AT_ONCE)
_threads = ThreadPoolExecutor(AT_ONCE, thread_name_prefix="lookup")


class Unusable(Exception):
    """The end of a sentence that begins with the service's name."""


def ask(
    service: str, url: str, query: Mapping[str, Any], read: Callable[[Any], _Answer]
) -> tuple[_Answer, datetime]:
    """What `read` makes of the service's JSON, and when it came. Only what `read` accepts is cached."""
    address = httpx.URL(url, params=query)
    key = "lookup." + hashlib.sha256(str(address).encode()).hexdigest()
    if cached := cache.get(key):
        return cached
    try:
        answer = (read(_within_deadline(address)), timezone.now())
    except Unusable as error:
        raise Unavailable(f"The {service} {error}") from None
    except (LookupError, TypeError, ValueError, AttributeError):
        raise Unavailable(f"The {service} sent a reply that could not be read.") from None
    cache.set(key, answer, CACHE_SECONDS)
    return answer


def _within_deadline(address: httpx.URL) -> Any:
    """In a thread, because no socket time-out covers a name look-up that hangs."""
    if not _places.acquire(blocking=False):
        raise Unusable("is busy with other look-ups. Try again in a moment.")
    fetch = _threads.submit(_with_retry, address, time.monotonic() + settings.LOOKUP_SECONDS)
    fetch.add_done_callback(lambda _: _places.release())
    try:
        return fetch.result(settings.LOOKUP_SECONDS)
    except TimeoutError:
        raise Unusable(f"did not answer within {settings.LOOKUP_SECONDS:g} seconds.") from None


def _with_retry(address: httpx.URL, deadline: float) -> Any:
    trouble = ""
    for attempt in range(TRIES):
        time.sleep(PAUSE_SECONDS * attempt)
        try:
            status, body = _get(address, deadline)
        except httpx.ReadTimeout:
            raise TimeoutError from None
        except (httpx.HTTPError, httpx.InvalidURL):
            trouble = "could not be reached. The server may have no network."
            continue
        trouble = f"answered with HTTP {status}."
        # These services explain errors in JSON, whatever the status. A gateway's page is worth a retry.
        if status in (200, 400, 422) or (status == 500 and body.lstrip().startswith(b"{")):
            return _json(body, trouble if status != 200 else "sent a reply that is not JSON.")
        if status < 500:
            break
    raise Unusable(trouble)


def _get(address: httpx.URL, deadline: float) -> tuple[int, bytes]:
    if (left := deadline - time.monotonic()) <= 0:
        raise TimeoutError
    timeout = httpx.Timeout(left, connect=min(left, CONNECT_SECONDS))
    with httpx.Client(timeout=timeout, headers=HEADERS) as client:
        for _ in range(MOST_REDIRECTS + 1):
            with client.stream("GET", address) as reply:
                if not reply.next_request:
                    return reply.status_code, _body(reply, deadline)
                address = _redirected(address, reply.next_request.url)
    raise Unusable("redirected too many times.")


def _redirected(address: httpx.URL, target: httpx.URL) -> httpx.URL:
    if target.host != address.host:
        raise Unusable("redirected to another host.")
    # The USGS's old paths redirect to http://, where anyone on the way could change the values.
    if address.scheme == "https" and target.scheme != "https":
        return target.copy_with(scheme="https", port=address.port)
    return target


def _body(reply: httpx.Response, deadline: float) -> bytes:
    body = bytearray()
    for part in reply.iter_bytes():
        body += part
        if time.monotonic() > deadline:
            raise TimeoutError
        if len(body) > MOST_BYTES:
            raise Unusable("sent a reply that is too large.")
    return bytes(body)


def _json(body: bytes, otherwise: str) -> Any:
    try:
        return json.loads(body)
    except (ValueError, RecursionError):
        raise Unusable(otherwise) from None

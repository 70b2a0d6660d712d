"""Request logging, with an id that ties together the log lines of a request and of the jobs it queued."""

import logging
import os
import re
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from django.http import HttpRequest, HttpResponse

HEADER = "X-Request-ID"
VALID_ID = re.compile(r"[A-Za-z0-9._-]{1,64}")

request_id: ContextVar[str] = ContextVar("request_id", default="-")
logger = logging.getLogger("shearworks.requests")


class AddRequestId(logging.Filter):
    def filter(self, record: logging.LogRecord) -> bool:
        # Django logs a response's status after the middleware has returned, but passes the request along.
        record.request_id = getattr(record.__dict__.pop("request", None), "id", None) or request_id.get()
        return True


@contextmanager
def using_request_id(request: str) -> Iterator[None]:
    token = request_id.set(request)
    try:
        yield
    finally:
        request_id.reset(token)


def identify_requests(
    get_response: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    def middleware(request: HttpRequest) -> HttpResponse:
        given = request.META.get("HTTP_X_REQUEST_ID", "")
        name = request.id = given if VALID_ID.fullmatch(given) else os.urandom(8).hex()  # type: ignore[attr-defined]
        started = time.perf_counter()
        with using_request_id(name):
            response = get_response(request)
            if logger.isEnabledFor(logging.INFO):
                _log(request, response, time.perf_counter() - started)
        response.headers[HEADER] = name
        return response

    return middleware


def _log(request: HttpRequest, response: HttpResponse, seconds: float) -> None:
    # The route is logged instead of the path, because some paths, such as an invitation's, contain a secret.
    route = f"/{request.resolver_match.route}" if request.resolver_match else "-"
    fields = {"method": request.method, "route": route, "status": response.status_code}
    fields["ms"] = round(seconds * 1000)
    logger.info("%(method)s %(route)s %(status)s in %(ms)s ms", fields, extra=fields)

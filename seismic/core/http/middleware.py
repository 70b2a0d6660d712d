"""Middleware for the content security policy, trailing slashes, and the size of a request's body."""

from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.middleware.common import CommonMiddleware

from seismic.core.http import body_limits
from seismic.core.pages.errors import error_response

Handler = Callable[[HttpRequest], HttpResponse]

# The API docs page sets styles from script, and draws its icons from data URLs.
POLICY = (
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:{tiles}; "
    "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
)


def content_security_policy(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        tiles = f" {settings.MAP_TILES.origin}" if settings.MAP_TILES else ""
        response.headers.setdefault("Content-Security-Policy", POLICY.format(tiles=tiles))
        return response

    return middleware


class AppendSlash(CommonMiddleware):
    """Redirects reads only. A client would follow a redirected write with a GET, and think it succeeded."""

    def should_redirect_with_slash(self, request: HttpRequest) -> bool:
        return request.method in ("GET", "HEAD") and super().should_redirect_with_slash(request)


def close_after_refused_bodies(get_response: Handler) -> Handler:
    """The server drops a connection whose body was not read to its end, so a client must not reuse it."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        if response.status_code >= 400 and body_limits.length_bytes(request.META):
            response["Connection"] = "close"
        return response

    return middleware


def refuse_large_bodies(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        limit = body_limits.limit_bytes(request.META)
        if body_limits.length_bytes(request.META) <= limit:
            response = get_response(request)
            # A chunked upload is found to be too large only while it is read.
            if not getattr(request.META.get("wsgi.input"), "is_too_large", False):
                return response
        return error_response(
            request, 413, "Too large", f"The request body is over the limit of {limit:,} bytes."
        )

    return middleware

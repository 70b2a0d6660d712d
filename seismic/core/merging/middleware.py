"""Repeats a merge when someone else's save lands between the merge and the write."""

from collections.abc import Callable
from typing import Any

from django.http import HttpRequest, HttpResponse

# One of the competing saves succeeds in each round, so few retries are needed.
MAX_RETRIES = 8


class MergeAgain(Exception):
    """Asks the middleware to run the view again, since only the view can read its record again."""


def may_retry(request: HttpRequest) -> bool:
    return getattr(request, "merge_retries_left", 0) > 0


class MergeAgainMiddleware:
    """Reruns a view that raises `MergeAgain`. It must be the last middleware, so that no other is rerun."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: Any) -> HttpResponse:
        request.merge_retries_left = MAX_RETRIES
        while isinstance(response := self.get_response(request), _Retry):
            request.merge_retries_left -= 1
            for file in request.FILES.values():
                file.seek(0)
        return response

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        return _Retry() if isinstance(error, MergeAgain) else None


class _Retry(HttpResponse):
    """A marker that replaces the view's response, and is never sent."""

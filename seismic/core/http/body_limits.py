"""Limits on the size of a request's body."""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from django.conf import settings
from django.urls import Resolver404, resolve

_View = TypeVar("_View", bound=Callable[..., Any])

UPLOAD_LIMIT_BYTES = 100_000_000
LARGE_UPLOAD_LIMIT_BYTES = 1_000_000_000


def takes_uploads(view: _View) -> _View:
    """Raises the view's body limit. The view must reject an anonymous request before it reads the files."""
    view.takes_uploads = True  # type: ignore[attr-defined]
    return view


def takes_large_uploads(view: _View) -> _View:
    """Like `takes_uploads`, for a whole folder of files. The view must never hold them in memory."""
    view.takes_large_uploads = True  # type: ignore[attr-defined]
    return takes_uploads(view)


def is_upload(environ: Mapping[str, Any]) -> bool:
    media_type = environ.get("CONTENT_TYPE", "").partition(";")[0].strip().lower()
    if environ["REQUEST_METHOD"] != "POST" or media_type != "multipart/form-data":
        return False
    try:
        return getattr(resolve(environ["PATH_INFO"]).func, "takes_uploads", False)
    except Resolver404:
        return False


def limit_bytes(environ: Mapping[str, Any]) -> int:
    if not is_upload(environ):
        return settings.DATA_UPLOAD_MAX_MEMORY_SIZE
    is_large = getattr(resolve(environ["PATH_INFO"]).func, "takes_large_uploads", False)
    return LARGE_UPLOAD_LIMIT_BYTES if is_large else UPLOAD_LIMIT_BYTES


def length_bytes(environ: Mapping[str, Any]) -> int:
    length = str(environ.get("CONTENT_LENGTH", ""))
    return int(length) if length.isdecimal() else 0

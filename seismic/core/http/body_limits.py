"""Limits on the size of a request's body."""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from django.conf import settings
from django.urls import Resolver404, resolve

_View = TypeVar("_View", bound=Callable[..., Any])

UPLOAD_LIMIT_BYTES = 100_000_000


def takes_uploads(view: _View) -> _View:
    """Raises the view's body limit. The view must reject an anonymous request before it reads the files."""
    view.takes_uploads = True  # type: ignore[attr-defined]
    return view


def is_upload(environ: Mapping[str, Any]) -> bool:
    media_type = environ.get("CONTENT_TYPE", "").partition(";")[0].strip().lower()
    if environ["REQUEST_METHOD"] != "POST" or media_type != "multipart/form-data":
        return False
    try:
        return getattr(resolve(environ["PATH_INFO"]).func, "takes_uploads", False)
    except Resolver404:
        return False


def limit_bytes(environ: Mapping[str, Any]) -> int:
    return UPLOAD_LIMIT_BYTES if is_upload(environ) else settings.DATA_UPLOAD_MAX_MEMORY_SIZE


def length_bytes(environ: Mapping[str, Any]) -> int:
    length = str(environ.get("CONTENT_LENGTH", ""))
    return int(length) if length.isdecimal() else 0

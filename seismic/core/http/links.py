"""Absolute URLs, which use the public URL when one is configured."""

from django.conf import settings
from django.http import HttpRequest


def origin(request: HttpRequest) -> str:
    return public_link(request, "/").removesuffix("/")


def public_link(request: HttpRequest, path: str) -> str:
    """Returns an absolute URL that can be given to someone else."""
    return settings.PUBLIC_URL + path if settings.PUBLIC_URL else request.build_absolute_uri(path)

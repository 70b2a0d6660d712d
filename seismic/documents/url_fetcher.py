"""The renderer reads our static files, the photos of the organization in scope, and nothing else."""

import mimetypes
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from django.contrib.staticfiles import finders
from django.core.exceptions import SuspiciousFileOperation
from django.core.files.storage import default_storage
from weasyprint.urls import URLFetcher, URLFetcherResponse

from seismic.documents import pictures

STATIC_URL = f"{pictures.BASE_URL}static/"


class OwnFilesOnly(URLFetcher):
    def __init__(self) -> None:
        # WeasyPrint would otherwise leave out a missing image or font without any error.
        super().__init__(fail_on_errors=True)

    def fetch(self, url: str, headers: Any = None) -> URLFetcherResponse:
        if name := pictures.name_from_url(url):
            with default_storage.open(name) as picture:
                return URLFetcherResponse(url, picture.read(), {"Content-Type": "image/jpeg"})
        try:
            path = url.startswith(STATIC_URL) and finders.find(unquote(url.removeprefix(STATIC_URL)))
        except SuspiciousFileOperation:
            path = None
        if not path:
            raise ValueError(f"{url} is neither a static file nor one of the organization's photos.")
        content_type = mimetypes.guess_type(path)[0] or "application/octet-stream"
        return URLFetcherResponse(url, Path(path).read_bytes(), {"Content-Type": content_type})

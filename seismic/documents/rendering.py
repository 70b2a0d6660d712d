"""HTML to PDF. The renderer reads our static files, the pictures of the organization in scope,
and nothing else.
"""

import gc
import logging
import mimetypes
from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from django.contrib.staticfiles import finders
from django.core.exceptions import SuspiciousFileOperation
from django.core.files.storage import default_storage
from PIL import ImageFile
from weasyprint import CSS, HTML
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import FatalURLFetchingError, URLFetcher, URLFetcherResponse

from seismic.core.editing import Refused
from seismic.documents import pictures
from seismic.documents.pictures import BASE_URL

# Importing WeasyPrint turns this on for the whole process, and half an upload would then pass for a photo.
ImageFile.LOAD_TRUNCATED_IMAGES = False

STATIC_URL = f"{BASE_URL}static/"
STYLESHEETS = ("css/fonts.css", "css/print.css")


class RenderFailed(Exception):
    pass


class MissingCharacters(logging.Handler):
    """WeasyPrint draws a box for a character that no font has, and only logs it."""

    def __init__(self) -> None:
        super().__init__()
        self.characters: dict[str, None] = {}

    def emit(self, record: logging.LogRecord) -> None:
        if str(record.msg).startswith(".notdef") and isinstance(record.args, tuple):
            self.characters[str(record.args[0])] = None


class OwnFilesOnly(URLFetcher):
    def __init__(self) -> None:
        # A document with a missing picture or font must fail, not go out incomplete.
        super().__init__(fail_on_errors=True)

    def fetch(self, url: str, headers: Any = None) -> URLFetcherResponse:
        if name := pictures.name_at(url):
            with default_storage.open(name) as picture:
                return URLFetcherResponse(url, picture.read(), {"Content-Type": "image/jpeg"})
        try:
            path = url.startswith(STATIC_URL) and finders.find(unquote(url.removeprefix(STATIC_URL)))
        except SuspiciousFileOperation:
            path = None
        if not path:
            raise ValueError(f"{url} is neither a static file nor one of the organization's pictures.")
        content_type = mimetypes.guess_type(path)[0] or "application/octet-stream"
        return URLFetcherResponse(url, Path(path).read_bytes(), {"Content-Type": content_type})


def render_pdf(html: str) -> bytes:
    # Layout makes many objects and frees few, so collecting during it only costs time.
    gc.disable()
    missing = MissingCharacters()
    logging.getLogger("weasyprint").addHandler(missing)
    try:
        fonts, stylesheets = _styles()
        page = HTML(string=html, base_url=BASE_URL, url_fetcher=OwnFilesOnly())
        pdf = page.write_pdf(stylesheets=stylesheets, font_config=fonts)
    except FatalURLFetchingError as error:  # a BaseException, which would end the worker's process
        raise RenderFailed(str(error)) from error
    finally:
        gc.enable()
        logging.getLogger("weasyprint").removeHandler(missing)
    if missing.characters:
        raise Refused(
            f"No font on the server has {' '.join(list(missing.characters)[:10])}. Take these out, or "
            "install more fonts (on Debian, fonts-noto-core and fonts-noto-cjk) and restart Shearworks."
        )
    return pdf


def warm_up() -> None:
    """Load fonts and styles before the first job needs them."""
    render_pdf("<h1>Shearworks</h1><p>Ready</p>")


@cache
def _styles() -> tuple[FontConfiguration, list[CSS]]:
    fonts = FontConfiguration()
    sheets = [
        CSS(url=STATIC_URL + name, url_fetcher=OwnFilesOnly(), font_config=fonts) for name in STYLESHEETS
    ]
    return fonts, sheets

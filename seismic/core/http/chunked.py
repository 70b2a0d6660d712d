"""Supports chunked request bodies. They have no Content-Length, without which Django reads no body."""

from collections.abc import Iterable
from io import BytesIO, RawIOBase
from typing import Any
from wsgiref.types import InputStream, StartResponse, WSGIApplication, WSGIEnvironment

from django.core.exceptions import RequestDataTooBig

from seismic.core.http import body_limits


class CountedBody(RawIOBase):
    """An upload of unknown length, with a size limit. Nothing is read until a view has checked the sender."""

    def __init__(self, source: InputStream, limit_bytes: int) -> None:
        self.source = source
        self.remaining = limit_bytes
        self.is_too_large = False

    def readinto(self, buffer: Any) -> int:
        part = self.source.read(len(buffer))
        self.remaining -= len(part)
        # Django stops reading at the declared length, and would treat a truncated body as complete.
        if self.remaining <= 0 and (self.remaining < 0 or self.source.read(1)):
            self.is_too_large = True
            raise RequestDataTooBig("An upload in chunks went over the limit.")
        buffer[: len(part)] = part
        return len(part)


def with_chunked_bodies(application: WSGIApplication) -> WSGIApplication:
    def measure(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if "chunked" in environ.get("HTTP_TRANSFER_ENCODING", "").lower():
            source, limit = environ["wsgi.input"], body_limits.limit_bytes(environ)
            body, length = (
                (CountedBody(source, limit), limit)
                if body_limits.is_upload(environ)
                else _read(source, limit)
            )
            environ |= {"wsgi.input": body, "CONTENT_LENGTH": str(length)}
        return application(environ, start_response)

    return measure


def _read(source: InputStream, limit_bytes: int) -> tuple[BytesIO, int]:
    body = BytesIO()
    # One byte past the limit is enough for the request to be refused.
    while (remaining := limit_bytes + 1 - body.tell()) > 0 and (part := source.read(remaining)):
        body.write(part)
    length = body.tell()
    body.seek(0)
    return body, length

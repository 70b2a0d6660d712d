"""Django reads no body without a Content-Length, and some clients send theirs in chunks with none."""

from collections.abc import Iterable
from io import BytesIO
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment


def with_chunked_bodies(application: WSGIApplication, limit_bytes: int) -> WSGIApplication:
    def measure(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if "chunked" in environ.get("HTTP_TRANSFER_ENCODING", "").lower():
            body = BytesIO()
            # One byte past the limit is enough for the request to be refused.
            while (room := limit_bytes + 1 - body.tell()) > 0 and (part := environ["wsgi.input"].read(room)):
                body.write(part)
            environ["CONTENT_LENGTH"] = str(body.tell())
            body.seek(0)
            environ["wsgi.input"] = body
        return application(environ, start_response)

    return measure

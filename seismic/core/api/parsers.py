"""Parses JSON request bodies, and makes JSON the only response format."""

import json
from collections.abc import Iterable, Mapping
from typing import IO, Any

from rest_framework.exceptions import ParseError
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.parsers import BaseParser
from rest_framework.renderers import BaseRenderer
from rest_framework.request import Request

MAX_DEPTH = 32
TOO_DEEP = f"The JSON is nested too deeply: the limit is {MAX_DEPTH} levels."


def read_object(content: bytes) -> dict[str, Any]:
    """Parses a JSON object. A bare NaN is accepted here, so that the field that rejects it can be named."""
    try:
        body = json.loads(content)
    except RecursionError:
        raise ParseError(TOO_DEEP) from None
    except ValueError as error:
        raise ParseError(f"The body is not valid JSON: {error}") from None
    if not isinstance(body, dict):
        raise ParseError("The body must be a JSON object.")
    # A body with few brackets cannot be nested too deeply, so most bodies need not be walked.
    if content.count(b"{") + content.count(b"[") > MAX_DEPTH and _is_too_deep(body):
        raise ParseError(TOO_DEEP)
    return body


def _is_too_deep(body: dict[str, Any]) -> bool:
    level: list[Any] = [body]
    for _ in range(MAX_DEPTH):
        inner = (each for outer in level for each in (outer.values() if isinstance(outer, dict) else outer))
        if not (level := [each for each in inner if isinstance(each, dict | list)]):
            return False
    return True


class JsonParser(BaseParser):
    media_type = "application/json"

    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> dict[str, Any]:
        return read_object(stream.read())


class AlwaysJson(DefaultContentNegotiation):
    """Ignores the Accept header, so that asking a download route for a PDF is not a 406 error."""

    def select_renderer(
        self, request: Request, renderers: Iterable[BaseRenderer], format_suffix: str | None = None
    ) -> tuple[BaseRenderer, str]:
        renderer = next(iter(renderers))
        return renderer, renderer.media_type

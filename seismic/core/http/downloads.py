"""Responses that a browser saves as a file."""

from collections.abc import Iterable, Sequence

from django.http import HttpResponse
from django.utils.http import content_disposition_header

from seismic.spreadsheets import writing


def csv_response(filename: str, rows: Iterable[Sequence[object]]) -> HttpResponse:
    headers = {
        "Content-Disposition": content_disposition_header(True, filename),
        "Cache-Control": "private, no-cache",
    }
    return HttpResponse(writing.write_csv(rows), writing.CONTENT_TYPE, headers=headers)

"""Reads XLSX, XLS and ODS files in a child process.

Calamine allocates memory for the whole range that a sheet declares, and aborts the process if that fails. A
file of a few kilobytes can declare gigabytes, so Calamine must not run inside a worker or the web server.
"""

import io
import pickle
from collections.abc import Iterator
from functools import partial
from typing import Any

from seismic import isolation
from seismic.spreadsheets.sheets import DAMAGED, Row, Sheet, Unreadable

_MAX_SECONDS = 120
_MAX_MEMORY_BYTES = 2**30
_TOO_LARGE = (
    "This workbook is damaged or too large to read. A stray cell far from the table can cause this. "
    "Copy the table into a new workbook, or save its sheet as CSV."
)


class _DataUnpickler(pickle.Unpickler):
    """Loads data only. A pickle can name any function to call, and the child has read an untrusted file."""

    ALLOWED = {("datetime", "date"), ("datetime", "datetime"), (Unreadable.__module__, "Unreadable")}

    def find_class(self, module: str, name: str) -> Any:
        if (module, name) not in self.ALLOWED:
            raise Unreadable(DAMAGED)
        return super().find_class(module, name)


def read(content: bytes) -> list[Sheet]:
    try:
        output = isolation.run(
            "seismic.spreadsheets.workbook_process",
            content=content,
            seconds=_MAX_SECONDS,
            memory_bytes=_MAX_MEMORY_BYTES,
        )
    except isolation.ChildFailed as error:
        raise Unreadable(_TOO_LARGE) from error
    result = _DataUnpickler(io.BytesIO(output)).load()
    if isinstance(result, Unreadable):
        raise result
    return [
        Sheet(partial(_unpickled_rows, batches), name, is_hidden, merged_down=merges, hidden_rows=hidden)
        for name, is_hidden, merges, hidden, batches in result
    ]


def _unpickled_rows(batches: list[bytes]) -> Iterator[Row]:
    for batch in batches:
        yield from _DataUnpickler(io.BytesIO(batch)).load()

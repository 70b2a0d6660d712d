"""Reads the sheets of an uploaded file. Its type is detected from its content, never from its name."""

from seismic.spreadsheets import delimited, file_types, workbooks
from seismic.spreadsheets.sheets import (
    MAX_BYTES,
    MAX_CELLS,
    MAX_COLUMNS,
    MAX_ROWS,
    MAX_UNPACKED_BYTES,
    Cell,
    Sheet,
    Unreadable,
)

__all__ = [
    "MAX_BYTES",
    "MAX_CELLS",
    "MAX_COLUMNS",
    "MAX_ROWS",
    "MAX_UNPACKED_BYTES",
    "Cell",
    "Sheet",
    "Unreadable",
    "check",
    "read",
]


def check(content: bytes) -> None:
    """Rejects a file that is obviously unreadable, fast enough for a web request. `read` may still fail."""
    if not content:
        raise Unreadable("This file is empty.")
    if len(content) > MAX_BYTES:
        raise Unreadable(
            f"This file is larger than {MAX_BYTES >> 20} MB. "
            "Remove the sheets and columns that are not needed, or split it."
        )
    if file_types.is_workbook(content):
        file_types.check_workbook(content)
    else:
        file_types.check_text(content)
        delimited.check_row_count(content)


def read(content: bytes, *, encoding: str = "") -> list[Sheet]:
    """`encoding` overrides the guess for a text file that is not Unicode."""
    check(content)
    return workbooks.read(content) if file_types.is_workbook(content) else [delimited.read(content, encoding)]

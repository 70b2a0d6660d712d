"""Reads the sheets of an uploaded file. Its type is detected from its content, never from its name."""

from seismic.spreadsheets import delimited, kinds, workbooks
from seismic.spreadsheets.sheets import (
    MOST_BYTES,
    MOST_CELLS,
    MOST_COLUMNS,
    MOST_ROWS,
    MOST_UNPACKED_BYTES,
    Cell,
    Sheet,
    Unreadable,
)

__all__ = [
    "MOST_BYTES",
    "MOST_CELLS",
    "MOST_COLUMNS",
    "MOST_ROWS",
    "MOST_UNPACKED_BYTES",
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
    if len(content) > MOST_BYTES:
        raise Unreadable(
            f"This file is larger than {MOST_BYTES >> 20} MB. "
            "Remove the sheets and columns that are not needed, or split it."
        )
    if kinds.is_workbook(content):
        kinds.check_workbook(content)
    else:
        kinds.check_text(content)
        delimited.check_row_count(content)


def read(content: bytes, *, encoding: str = "") -> list[Sheet]:
    """`encoding` overrides the guess for a text file that is not Unicode."""
    check(content)
    return workbooks.read(content) if kinds.is_workbook(content) else [delimited.read(content, encoding)]

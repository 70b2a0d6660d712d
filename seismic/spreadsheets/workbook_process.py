"""The child process that `workbooks.read` starts. It reads a workbook and writes its sheets, pickled."""

import io
import pickle
import sys
from collections.abc import Iterator
from datetime import time, timedelta
from itertools import islice
from typing import Any

import python_calamine as calamine

from seismic.spreadsheets import compound_files
from seismic.spreadsheets.decoding import without_controls
from seismic.spreadsheets.file_types import PASSWORD_PROTECTED
from seismic.spreadsheets.number_formats import Formatter
from seismic.spreadsheets.sheets import (
    DAMAGED,
    MAX_CELLS,
    MAX_ROWS,
    TOO_MANY_ROWS,
    Cell,
    Merge,
    Row,
    Unreadable,
)
from seismic.spreadsheets.xls_details import XlsDetails
from seismic.spreadsheets.xlsx_details import Details, DisplayOverrides, check_extent


def read_sheets(content: bytes) -> list[tuple[str, bool, list[Merge], list[int], list[bytes]]]:
    details: Details | XlsDetails = Details(content)
    book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(content))
    if content.startswith(compound_files.SIGNATURE):
        details = XlsDetails(content)
    sheets = []
    cells_left = MAX_CELLS
    for metadata in book.sheets_metadata:
        if metadata.typ != calamine.SheetTypeEnum.WorkSheet:
            continue
        overrides, hidden_rows = details.scan(metadata.name)
        sheet = book.get_sheet_by_name(metadata.name)
        if sheet.end:
            check_extent(metadata.name, sheet.end[0] + 1, sheet.end[1] + 1)
        if (cells_left := cells_left - sheet.height * sheet.width) < 0:
            raise Unreadable(f"This workbook has more than {MAX_CELLS:,} cells. Save one sheet as CSV.")
        is_hidden = metadata.visible != calamine.SheetVisibleEnum.Visible
        sheets.append(
            (
                without_controls(metadata.name),
                is_hidden,
                _merged_down(sheet),
                hidden_rows,
                _pickled_batches(_rows(sheet, overrides)),
            )
        )
    if not any(batches for *_, batches in sheets):
        raise Unreadable("This workbook is empty.")
    return sheets


def _merged_down(sheet: calamine.CalamineSheet) -> list[Merge]:
    ranges = sheet.merged_cell_ranges or ()
    return [(top + 1, bottom + 1, left) for (top, left), (bottom, _) in ranges if bottom > top]


def _rows(sheet: calamine.CalamineSheet, overrides: DisplayOverrides) -> Iterator[Row]:
    filled = 0
    for number, cells in _numbered_rows(sheet, overrides):
        if cells.count("") == len(cells):
            continue
        if (filled := filled + 1) > MAX_ROWS:
            raise Unreadable(TOO_MANY_ROWS)
        yield (
            number,
            [
                cell
                if type(cell) is float or (type(cell) is str and cell.isprintable())
                else _clean_cell(cell)
                for cell in cells
            ],
        )


def _numbered_rows(
    sheet: calamine.CalamineSheet, overrides: DisplayOverrides
) -> Iterator[tuple[int, list[Any]]]:
    if sheet.start:
        # Calamine keeps the empty rows above a table, but drops the empty columns to its left.
        margin = [""] * sheet.start[1]
        for number, cells in enumerate(sheet.iter_rows(), 1):
            yield number, _apply_overrides(margin + cells, overrides.pop(number, {}))
    for number in sorted(overrides):
        yield number, _apply_overrides([], overrides[number])


def _apply_overrides(cells: list[Any], overrides: dict[int, str | Formatter]) -> list[Any]:
    for column, override in overrides.items():
        cells += [""] * (column + 1 - len(cells))
        cell = cells[column]
        if isinstance(override, str):
            cells[column] = override
        elif type(cell) in (int, float):
            cells[column] = override(cell) or cell
    return cells


def _clean_cell(cell: Any) -> Cell:
    if isinstance(cell, str):
        return without_controls(cell)
    return str(cell) if isinstance(cell, time | timedelta) else cell


def _pickled_batches(rows: Iterator[Row]) -> list[bytes]:
    """Pickles the rows in batches, which take a fifth of the memory of Python lists."""
    return [pickle.dumps(batch) for batch in iter(lambda: list(islice(rows, 1000)), [])]


def main() -> None:
    result: object
    try:
        result = read_sheets(sys.stdin.buffer.read())
    except Unreadable as refusal:
        result = refusal
    except calamine.PasswordError:
        result = Unreadable(PASSWORD_PROTECTED)
    except MemoryError:
        raise
    # A Rust panic is not a subclass of Exception.
    except BaseException as error:
        if "limit exceeded" in str(error):
            raise MemoryError from error
        result = Unreadable(DAMAGED)
    pickle.dump(result, sys.stdout.buffer)


if __name__ == "__main__":
    main()

"""Writes CSV and XLSX files so that a spreadsheet keeps each value and never runs text as a formula."""

import codecs
import csv
import io
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime
from decimal import Decimal
from itertools import chain, islice
from typing import IO, Any

import xlsxwriter
from xlsxwriter.worksheet import Worksheet

CONTENT_TYPE = "text/csv; charset=utf-8"
XLSX_CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
# Text that already looks escaped is escaped again, so that a reader can always remove one apostrophe.
_LOOKS_LIKE_FORMULA = re.compile(r"'*[=+\-@\t\r]")
_NEEDS_XML_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})|^<(?=r>)")
# Excel has no dates before 1900, and wrongly counts a February 29 in that year.
_FIRST_EXCEL_DAY = date(1900, 3, 1).toordinal()
_INTERNATIONAL_PHONE = re.compile(r"\+[0-9][0-9 ().-]*(,? ?(x|ext\.?) ?[0-9]+)?", re.IGNORECASE)


class _SafeText(str):
    """Text that starts like a formula, but is known not to be one."""


def phone(text: str) -> str:
    """Prepares a phone number for a CSV cell, so that its leading plus sign gets no apostrophe.

    Any other text is returned unchanged, and is escaped as usual.
    """
    if not _INTERNATIONAL_PHONE.fullmatch(text):
        return text
    # Without a space between two of its numbers, a spreadsheet would evaluate +1-510-555-0100 as arithmetic.
    is_arithmetic = not re.search(r"[0-9)] +[0-9(]", text)
    return _SafeText(" ".join(re.split(r"[ .-]+", text)) if is_arithmetic else text)


def escape_formula(text: str) -> str:
    """Puts an apostrophe before text that a spreadsheet would run as a formula."""
    return f"'{text}" if _LOOKS_LIKE_FORMULA.match(text) and not isinstance(text, _SafeText) else text


def unescape_formula(cell: str) -> str:
    return cell.removeprefix("'") if _LOOKS_LIKE_FORMULA.match(cell) else cell


def write_csv(rows: Iterable[Sequence[object]]) -> bytes:
    """Numbers stay numbers, and None is an empty cell. Excel needs the byte order mark to read UTF-8."""
    return b"".join(stream_csv(rows))


def stream_csv(rows: Iterable[Sequence[object]]) -> Iterator[bytes]:
    """Yields the same bytes as `write_csv`, in chunks of about 64 kB."""
    yield codecs.BOM_UTF8
    out = io.StringIO()
    plain, quoting = csv.writer(out), csv.writer(out, quoting=csv.QUOTE_NONNUMERIC)
    for row in rows:
        # Readers drop a space after a separator unless it is in quotes.
        is_indented = any(isinstance(cell, str) and cell.startswith(" ") for cell in row)
        writer = quoting if is_indented else plain
        writer.writerow([escape_formula(cell) if isinstance(cell, str) else cell for cell in row])
        if out.tell() > 65536:
            yield out.getvalue().encode()
            out.seek(0)
            out.truncate()
    yield out.getvalue().encode()


def write_xlsx(
    headings: Sequence[str], rows: Iterable[Sequence[object]], target: IO[bytes], *, sheet_name: str
) -> None:
    """Writes one row at a time. Raises ValueError for what a sheet cannot hold, instead of truncating it."""
    rows = iter(rows)
    first_rows = list(islice(rows, 200))
    with xlsxwriter.Workbook(target, {"constant_memory": True, "remove_timezone": True}) as book:
        sheet = book.add_worksheet(_sheet_name(sheet_name), _ExactSheet)
        formats = {
            "heading": book.add_format({"bold": True, "bottom": 1, "num_format": "@"}),
            # With the text format, 0042 keeps its zeros when someone retypes it.
            "text": book.add_format({"num_format": "@"}),
            "date": book.add_format({"num_format": "yyyy-mm-dd"}),
            "time": book.add_format({"num_format": "yyyy-mm-dd hh:mm:ss"}),
        }
        for column, heading in enumerate(headings):
            sheet.set_column(column, column, _width(heading, column, first_rows))
            sheet.write_string(0, column, heading, formats["heading"])
        row_index = 0
        for row_index, row in enumerate(chain(first_rows, rows), 1):
            for column, cell in enumerate(row):
                if cell is not None and cell != "" and _write_cell(sheet, row_index, column, cell, formats):
                    raise ValueError(
                        f"Row {row_index + 1:,}, column {column + 1} is more than a sheet can hold."
                    )
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, row_index, max(len(headings) - 1, 0))


class _ExactSheet(Worksheet):
    """Corrects XlsxWriter, which misses overlapping escapes and writes text in `<r>` tags as raw XML."""

    @staticmethod
    def _escape_control_characters(data: object) -> str:
        return _NEEDS_XML_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", str(data))


def _sheet_name(name: str) -> str:
    return " ".join(re.sub(r"[\[\]:*?/\\\x00-\x1f]", " ", name).split())[:31].strip("' ") or "Sheet1"


def _width(heading: str, column: int, rows: list[Sequence[object]]) -> int:
    longest = max((len(str(row[column] or "")) for row in rows if column < len(row)), default=0)
    # The heading needs extra room, because the filter button covers part of it.
    return min(max(len(heading) + 4, longest + 2, 12), 50)


def _write_cell(sheet: Worksheet, row: int, column: int, cell: object, formats: dict[str, Any]) -> int:
    """Returns XlsxWriter's status, which is 0 if the whole cell was written."""
    if isinstance(cell, bool):
        return sheet.write_boolean(row, column, cell)
    if isinstance(cell, int | float | Decimal) and math.isfinite(cell):
        return sheet.write_number(row, column, cell)
    if isinstance(cell, date) and cell.toordinal() >= _FIRST_EXCEL_DAY:
        return sheet.write_datetime(
            row, column, cell, formats["time" if isinstance(cell, datetime) else "date"]
        )
    return sheet.write_string(row, column, str(cell), formats["text"])

"""Reads CSV, TSV and other delimited text, row by row."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, islice
from typing import cast

from seismic.spreadsheets.decoding import decode, wide_encoding, without_controls
from seismic.spreadsheets.separators import find_separator, usual_width
from seismic.spreadsheets.sheets import MAX_COLUMNS, MAX_ROWS, TOO_MANY_ROWS, Row, Sheet, Unreadable
from seismic.spreadsheets.writing import unescape_formula

_MAX_LINE_LENGTH = 2**20
_FILLED_ROW = re.compile(rb'(?:[^,;\t| \r\n"]|"[^"]*+")(?:[^"\r\n]++|"[^"]*+")*+')
_SEPARATOR_DECLARATION = re.compile(r'"?sep=([^\w"\r\n ])"?[,;\t]*(?:\r\n|\r|\n)', re.IGNORECASE)
_ESCAPED_FORMULA = re.compile(r"'[=+\-@\t\r]")
_TEXT_FORMULA = re.compile(r'="((?:[^"]|"")*+)"\s*')
_LINE_END = re.compile(r"\r\n|\r|\n")


def check_row_count(content: bytes) -> None:
    if content.count(b"\n" if b"\n" in content[:65536] else b"\r") < MAX_ROWS:
        return
    if wide := wide_encoding(content):
        content = content.decode(wide, "replace").encode()
    # Excel may write a million rows of bare commas below a table, and they do not count.
    filled = _FILLED_ROW.finditer(content.rstrip(b",;\t|\r\n"))
    if next(islice(filled, MAX_ROWS, None), None):
        raise Unreadable(TOO_MANY_ROWS)


def read(content: bytes, legacy_encoding: str) -> Sheet:
    text, encoding = decode(content, legacy_encoding)
    text = without_controls(text)
    if not re.search(r'[^\s,;|"]', text):
        raise Unreadable("This file is empty.")
    for start in range(0, len(text) - _MAX_LINE_LENGTH, _MAX_LINE_LENGTH):
        if not _LINE_END.search(text, start, start + _MAX_LINE_LENGTH):
            raise Unreadable("This file has a line of over a million characters, so it is not a table.")
    if "\r\r\n" in text and text.count("\r\r\n") == text.count("\r\n") > 1:
        # Windows translated these line ends twice.
        text = text.replace("\r\r\n", "\r\n")
    if declared := _SEPARATOR_DECLARATION.match(text):
        # Excel neither shows nor counts the `sep=` line.
        text, separator = text[declared.end() :], declared[1]
        width = usual_width(text[:65536], separator)
    else:
        separator, width = find_separator(text[:65536])
    table = _Table(text.encode(), separator, width, '="' in text or bool(_ESCAPED_FORMULA.search(text)))
    return Sheet(table.rows, separator=separator, encoding=encoding)


@dataclass(frozen=True)
class _Table:
    # UTF-8 bytes take a quarter of the memory that a StringIO would.
    utf8: bytes
    separator: str
    width: int
    # Some cells may be escaped, as ="0042" or with a leading apostrophe.
    has_escaped_cells: bool

    def rows(self) -> Iterator[Row]:
        filled = 0
        for number, cells in self._records():
            if not any(cells):
                continue
            if (filled := filled + 1) > MAX_ROWS:
                raise Unreadable(TOO_MANY_ROWS)
            if len(cells) > MAX_COLUMNS:
                cells = _trim_empty_columns(cells, number)
            if self.has_escaped_cells and ("'" in (joined := "".join(cells)) or '="' in joined):
                cells = [_unescape(cell) for cell in cells]
            yield cast("Row", (number, cells))

    def _lines(self) -> Iterator[str]:
        return io.TextIOWrapper(io.BytesIO(self.utf8), encoding="utf-8", newline="")

    def _records(self) -> Iterator[tuple[int, list[str]]]:
        # The reader is strict, because a lenient one lets an unclosed quote swallow the rows below it.
        reader = csv.reader(self._lines(), delimiter=self.separator, skipinitialspace=True, strict=True)
        numbered_lines = enumerate(self._lines(), 1)
        line_number = 0
        for number in count(1):
            line_number += 1
            try:
                cells = next(reader)
            except StopIteration:
                return
            except csv.Error as error:
                if reader.line_num > line_number:
                    raise _unclosed_quote_error(number) from error
                line = next(line for position, line in numbered_lines if position == line_number)
                cells = self._parse_leniently(line, number)
            if reader.line_num > line_number:
                line_number = reader.line_num
                if self._swallows_rows(cells):
                    raise _unclosed_quote_error(number)
            yield number, cells

    def _parse_leniently(self, line: str, number: int) -> list[str]:
        """Parses a line that has text after a closing quote, such as `"Old" Gym`, as Excel does."""
        reader = csv.reader([line, ""], delimiter=self.separator, skipinitialspace=True)
        try:
            cells = next(reader)
        except csv.Error as error:
            raise Unreadable(f"Row {number:,} has a cell that is too long to read. Shorten it.") from error
        # A stray quote may also be closed by the one that opens a later cell.
        if reader.line_num > 1 or (line.count('"') % 2 and self.separator in "".join(cells)):
            raise _unclosed_quote_error(number)
        return cells

    def _swallows_rows(self, cells: list[str]) -> bool:
        """Whether whole rows seem to have ended up inside one cell.

        Two stray quotes, such as ditto or inch marks, cause that and still make valid CSV.
        """
        inside = "".join(cell for cell in cells if _LINE_END.search(cell))
        if inside.count(self.separator) - inside.count(f"{self.separator} ") < 2:
            return False
        if set(_LINE_END.findall(inside)) != {"\r\n"} and self.utf8.find(b"\r\n", 0, 65536) >= 0:
            # These line breaks differ from the ones that end the file's rows, so they belong in the cell.
            return False
        bare = (cell if _LINE_END.search(cell) else "x" for cell in cells)
        lines = [line for line in _LINE_END.split(self.separator.join(bare)) if line]
        return len(lines) > 1 and all(line.count(self.separator) == self.width - 1 for line in lines)


def _unclosed_quote_error(number: int) -> Unreadable:
    return Unreadable(
        f'Row {number:,} opens a quotation mark (") that is not closed where its cell ends. '
        "Close it or remove it."
    )


def _trim_empty_columns(cells: list[str], number: int) -> list[str]:
    if any(islice(cells, MAX_COLUMNS, None)):
        raise Unreadable(
            f"Row {number:,} has more than {MAX_COLUMNS} columns. Remove the ones that you do not need."
        )
    return cells[:MAX_COLUMNS]


def _unescape(cell: str) -> str:
    if cell.startswith('="') and (formula := _TEXT_FORMULA.fullmatch(cell)):
        return formula[1].replace('""', '"')
    return unescape_formula(cell) if cell.startswith("'") else cell

"""Reads what Calamine omits from an XLSX sheet: error cells, leading zeros, footnotes, hidden rows, size."""

import html
import io
import re
import zipfile
from collections.abc import Iterator
from functools import cache
from xml.etree import ElementTree

from seismic.spreadsheets import number_formats
from seismic.spreadsheets.decoding import without_controls
from seismic.spreadsheets.sheets import MAX_CELLS, MAX_COLUMNS, Unreadable

# This maps a row number and a column index to the text that the cell displays, or to its number format.
DisplayOverrides = dict[int, dict[int, str | number_formats.Formatter]]

_CELL = rb'<(?:\w+:)?c (?=[^>]*?\br="([A-Z]{1,3})(\d+)")'
_FILLED = re.compile(_CELL + rb"[^>]*+(?<!/)>(?!</)")
_ERROR = re.compile(_CELL + rb'[^>]*?\bt="e"[^>]*+(?<!/)>(?:(?!</(?:\w+:)?c>).)*?<(?:\w+:)?v>([^<]+)', re.S)
_NEVER_CALCULATED = re.compile(_CELL + rb'(?![^>]*\bt="str")[^>]*+><f>([^<]+)</f>(?:<v ?/>|<v></v>)?</c>')
_STYLED = _CELL + rb'[^>]*?\bs="(%s)"[^>]*+(?<!/)>'
_SHARED = re.compile(_CELL + rb'[^>]*?\bt="s"[^>]*+><(?:\w+:)?v>(\d+)<')
_INLINE = re.compile(_CELL + rb'[^>]*?\bt="inlineStr"[^>]*+><is>(.*?)</is>', re.S)
_HIDDEN_ROW = re.compile(rb'<(?:\w+:)?row (?=[^>]*?\br="(\d+)")[^>]*?\bhidden="(?:1|true)"')
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_DIMENSION = re.compile(rb'dimension ref="[A-Z]+\d+:([A-Z]{1,3})(\d+)"')


def check_extent(sheet_name: str, rows: int, columns: int) -> None:
    if _is_too_large(rows, columns):
        raise Unreadable(
            f"Sheet “{sheet_name}” extends to row {rows:,} and column {columns:,}. The limit is "
            f"{MAX_COLUMNS} columns and {MAX_CELLS:,} cells. Delete any stray cells far from the table "
            "(Ctrl+End goes to the last cell), or copy the table into a new workbook."
        )


class Details:
    """Scans the XML of an XLSX workbook. It finds nothing in a workbook of another format."""

    def __init__(self, content: bytes) -> None:
        self._parts: dict[str, str] = {}
        self._formatters: dict[bytes, number_formats.Formatter] = {}
        self._superscript_strings: dict[bytes, str] = {}
        if content.startswith(b"PK"):
            self._archive = zipfile.ZipFile(io.BytesIO(content))
            self._parts = self._sheet_parts()
            self._formatters = self._id_styles()
            self._superscript_strings = self._find_superscript_strings()

    def scan(self, sheet_name: str) -> tuple[DisplayOverrides, list[int]]:
        """Returns the cells that are displayed otherwise than stored, and the numbers of the hidden rows."""
        overrides: DisplayOverrides = {}
        hidden: list[int] = []
        if part := self._parts.get(sheet_name):
            self._check_size(sheet_name, part)
            for xml in self._chunks(part):
                hidden += map(int, _HIDDEN_ROW.findall(xml) if b" hidden=" in xml else ())
                for letters, row, override in self._find_overrides(xml):
                    check_extent(sheet_name, int(row), _column_number(letters))
                    overrides.setdefault(int(row), {})[_column_number(letters) - 1] = override
        return overrides, hidden

    def _find_overrides(self, xml: bytes) -> Iterator[tuple[bytes, bytes, str | number_formats.Formatter]]:
        if self._formatters:
            for letters, row, style in re.findall(_STYLED % b"|".join(self._formatters), xml):
                yield letters, row, self._formatters[style]
        for letters, row, index in _SHARED.findall(xml) if self._superscript_strings else ():
            if index in self._superscript_strings:
                yield letters, row, self._superscript_strings[index]
        for letters, row, runs in _INLINE.findall(xml) if b"superscript" in xml else ():
            if b"superscript" in runs:
                yield letters, row, _with_superscripts(runs)
        if b't="e"' in xml:
            for letters, row, error in _ERROR.findall(xml):
                yield letters, row, _text(error)
        if b"<f>" in xml:
            for letters, row, formula in _NEVER_CALCULATED.findall(xml):
                yield letters, row, f"={_text(formula)}"

    def _check_size(self, sheet_name: str, part: str) -> None:
        """Rejects a sheet whose filled cells extend too far.

        A large declared size is not enough to reject it, since that may count cells that are only formatted.
        A sheet that understates its size is stopped by the memory limit.
        """
        with self._archive.open(part) as stream:
            stated = _DIMENSION.search(stream.read(4096))
        if stated and not _is_too_large(int(stated[2]), _column_number(stated[1])):
            return
        rows = columns = 0
        for xml in self._chunks(part):
            if filled := _FILLED.findall(xml):
                rows = max(rows, int(filled[-1][1]))
                columns = max(columns, *(_column_number(letters) for letters, _ in filled))
        check_extent(sheet_name, rows, columns)

    def _chunks(self, part: str, end: bytes = b"row>") -> Iterator[bytes]:
        """Yields the XML about a megabyte at a time, cut after a whole row or other element."""
        rest = b""
        with self._archive.open(part) as stream:
            while more := stream.read(2**20):
                rows, _, last = more.rpartition(end)
                if rows:
                    yield rest + rows
                    rest = b""
                rest += last
        yield rest

    def _elements(self, part: str, path: str) -> list[ElementTree.Element]:
        if part not in self._archive.namelist():
            return []
        return ElementTree.fromstring(self._archive.read(part)).findall(path)

    def _sheet_parts(self) -> dict[str, str]:
        targets = {
            link.get("Id"): "xl/" + link.get("Target", "").removeprefix("/").removeprefix("xl/")
            for link in self._elements("xl/_rels/workbook.xml.rels", "*")
        }
        return {
            sheet.get("name", ""): targets[value]
            for sheet in self._elements("xl/workbook.xml", "{*}sheets/*")
            for key, value in sheet.items()
            if key.endswith("}id") and targets.get(value) in self._archive.namelist()
        }

    def _find_superscript_strings(self) -> dict[bytes, str]:
        """Returns the shared strings that contain a superscript, by their index."""
        part, found, index = "xl/sharedStrings.xml", {}, -1
        for xml in self._chunks(part, b"</si>") if part in self._archive.namelist() else ():
            for runs in re.split(rb"<si[>/ ]", xml)[1:]:
                index += 1
                if b"superscript" in runs:
                    found[b"%d" % index] = _with_superscripts(runs)
        return found

    def _id_styles(self) -> dict[bytes, number_formats.Formatter]:
        """Returns the number format of each cell style that adds zeros to a number."""
        codes = {str(format_id): code for format_id, code in number_formats.BUILT_IN.items()} | {
            each.get("numFmtId", ""): each.get("formatCode", "")
            for each in self._elements("xl/styles.xml", "{*}numFmts/*")
        }
        return {
            b"%d" % index: found
            for index, style in enumerate(self._elements("xl/styles.xml", "{*}cellXfs/*"))
            if (found := number_formats.formatter(codes.get(style.get("numFmtId", ""), "")))
        }


def _is_too_large(rows: int, columns: int) -> bool:
    return columns > MAX_COLUMNS or rows * columns > MAX_CELLS


@cache
def _column_number(letters: bytes) -> int:
    """Returns a column's number: 1 for A, and 27 for AA."""
    return _column_number(letters[:-1]) * 26 + letters[-1] - ord("A") + 1 if letters else 0


def _with_superscripts(runs: bytes) -> str:
    """Returns the text with superscript digits kept as such, so that 12500 with footnote 2 is not 125002."""
    texts = (
        (_text(b"".join(re.findall(rb"<t\b[^>]*>([^<]*)", run))), b'"superscript"' in run)
        for run in runs.split(b"</r>")
    )
    return "".join(
        text.translate(_SUPERSCRIPTS) if is_superscript else text for text, is_superscript in texts
    )


def _text(xml: bytes) -> str:
    return without_controls(html.unescape(xml.decode(errors="replace")))

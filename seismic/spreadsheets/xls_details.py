"""Reads what Calamine omits from an XLS sheet: leading zeros and hidden rows. The records are [MS-XLS]'s."""

import struct
from collections.abc import Iterator

from seismic.spreadsheets import compound_files, number_formats
from seismic.spreadsheets.sheets import MAX_COLUMNS
from seismic.spreadsheets.xlsx_details import DisplayOverrides

_BEGIN, _END, _SHEET, _FORMAT, _STYLE, _ROW = 0x809, 0x0A, 0x85, 0x41E, 0xE0, 0x208
_NUMBER, _PACKED_NUMBER, _PACKED_NUMBERS, _FORMULA = 0x203, 0x27E, 0xBD, 0x06
_HIDDEN = 0x20


class XlsDetails:
    """Scans a workbook of Excel 97 or later. It finds nothing in an older one."""

    def __init__(self, content: bytes) -> None:
        self._stream = compound_files.stream(content, "Workbook")
        self._starts: dict[str, int] = {}
        codes, styles = dict(number_formats.BUILT_IN), []
        for kind, data in self._records(0):
            if kind == _SHEET:
                self._starts[_text(data[7:], data[6])] = _integer(data, 0, size=4)
            elif kind == _FORMAT:
                codes[_integer(data, 0)] = _text(data[4:], _integer(data, 2))
            elif kind == _STYLE:
                styles.append(_integer(data, 2))
        self._formatters = {
            index: found
            for index, format_id in enumerate(styles)
            if (found := number_formats.formatter(codes.get(format_id, "")))
        }

    def scan(self, sheet_name: str) -> tuple[DisplayOverrides, list[int]]:
        """Returns the cells that are displayed otherwise than stored, and the numbers of the hidden rows."""
        overrides: DisplayOverrides = {}
        hidden = []
        for kind, data in self._records(self._starts.get(sheet_name, len(self._stream))):
            if kind == _ROW and _integer(data, 12) & _HIDDEN:
                hidden.append(_integer(data, 0) + 1)
            elif self._formatters and kind in (_NUMBER, _PACKED_NUMBER, _PACKED_NUMBERS, _FORMULA):
                places = range(4, len(data) - 2, 6) if kind == _PACKED_NUMBERS else (4,)
                for column, place in enumerate(places, _integer(data, 2)):
                    if (found := self._formatters.get(_integer(data, place))) and column < MAX_COLUMNS:
                        overrides.setdefault(_integer(data, 0) + 1, {})[column] = found
        return overrides, hidden

    def _records(self, position: int) -> Iterator[tuple[int, bytes]]:
        """Yields the records of one part of the workbook. A chart is a part inside its sheet's."""
        depth = 0
        while position + 4 <= len(self._stream):
            kind, length = struct.unpack_from("<HH", self._stream, position)
            if not (depth := depth + (kind == _BEGIN) - (kind == _END)):
                return
            if depth == 1:
                yield kind, self._stream[position + 4 : position + 4 + length]
            position += 4 + length


def _integer(data: bytes, start: int, size: int = 2) -> int:
    return int.from_bytes(data[start : start + size], "little")


def _text(data: bytes, length: int) -> str:
    """Decodes a string whose first byte says whether each character takes one byte or two."""
    if _integer(data, 0, size=1) & 1:
        return data[1 : 1 + 2 * length].decode("utf-16-le", "replace")
    return data[1 : 1 + length].decode("latin-1")

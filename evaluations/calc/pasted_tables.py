"""Reads pasted tables that mix text and numbers. Ambiguous input is rejected."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from seismic.calc.formatting import as_typed
from seismic.calc.inputs import BadInput, Inputs
from seismic.calc.pasted_tables import rows_of, unquoted

_NUMBER = re.compile(r"(?!\d+(st|nd|rd|th)\b)[#+-]?\.?\d")
_UNITS = re.compile(r"\b(in|ft|sf|lb|kip|ksi|psi|psf|mm|cm|m|kn|kg|ton|percent)(?:s|\d)?\b|(%)")
_UNIT_SPELLINGS = {r"inch(es)?": "in", r"feet|foot": "ft", r"pounds?": "lb", r"met(er|re)s?": "m"}
_BLANK = ("", "-", "–")
Line = tuple[int, list[str]]


@dataclass(frozen=True)
class Column:
    """One column of a pasted table.

    `words` is a regular expression that matches its heading, and `units` lists the units that the heading may
    name. A column that `repeats` takes several cells, and its value is a list.
    """

    name: str
    title: str
    words: str
    units: str = ""
    repeats: bool = False
    is_text: bool = False


@dataclass(frozen=True)
class Table:
    row: type[Inputs]
    columns: tuple[Column, ...]

    @property
    def order(self) -> str:
        return "; ".join(column.title for column in self.columns)

    def read(self, text: str) -> list[dict[str, Any]]:
        return [self.checked(number, row) for number, row in self.cells(text)]

    def cells(self, text: str) -> list[tuple[int, dict[str, Any]]]:
        lines = split_lines(text)
        heading_columns = None
        if lines and is_heading(lines[0][1]):
            heading_columns = self._columns_for_headings(lines.pop(0)[1])
            if not lines:
                raise ValueError("There are headings, but no rows under them.")
        return [(number, self._row(number, cells, heading_columns)) for number, cells in lines]

    def checked(self, number: int, row: dict[str, Any]) -> dict[str, Any]:
        try:
            return self.row.read(row).model_dump(mode="json")
        except BadInput as error:
            name, (message, *_) = next(iter(error.errors.items()))
            title = next((f", {column.title}" for column in self.columns if column.name == name), "")
            message = re.sub(r"^Row (\d+):", r"value \1:", message)
            raise ValueError(f"Line {number}{title}: {message}") from None

    def write(self, rows: Sequence[Mapping[str, Any]]) -> str:
        lines = []
        for row in rows:
            values: list[Any] = []
            for column in self.columns:
                values += (row.get(column.name) or ()) if column.repeats else [row.get(column.name)]
            lines.append("\t".join(_cell_text(value) for value in values).rstrip("\t"))
        return "\n".join(lines)

    def _columns_for_headings(self, headings: list[str]) -> list[Column]:
        """Returns the column under each heading. Columns may be omitted, but not reordered."""
        found, start = [], 0
        for heading in (heading.lower().replace("_", " ") for heading in headings):
            remaining = range(start, len(self.columns))
            index = next(
                (index for index in remaining if re.search(self.columns[index].words, heading)), None
            )
            if index is None:
                raise ValueError(
                    f"The heading “{heading[:30]}” is not expected there. The order is: {self.order}."
                )
            _check_unit(heading, self.columns[index])
            found.append(self.columns[index])
            start = index if self.columns[index].repeats else index + 1
        repeated = [text.lower() for text, column in zip(headings, found, strict=True) if column.repeats]
        numbers = [int(match[0]) for text in repeated if (match := re.search(r"\d{1,3}", text))]
        if numbers != sorted(numbers) or any(re.search("roof|top", text) for text in repeated[:-1]):
            raise ValueError("Put the lowest story's column first.")
        return found

    def _row(self, number: int, cells: list[str], heading_columns: list[Column] | None) -> dict[str, Any]:
        columns = heading_columns or self._columns_by_position(cells)
        if columns[-1].repeats:
            columns = columns + [columns[-1]] * (len(cells) - len(columns))
        if len(cells) > len(columns):
            raise ValueError(f"Line {number} has too many cells. The order is: {self.order}.")
        row: dict[str, Any] = {}
        for column, cell in zip(columns, cells, strict=False):
            if column.repeats:
                row.setdefault(column.name, []).append(cell)
            elif cell not in _BLANK or (cell and column.is_text):
                row[column.name] = cell
        for values in row.values():
            while isinstance(values, list) and values and values[-1] in _BLANK:
                values.pop()
        return row

    def _columns_by_position(self, cells: list[str]) -> list[Column]:
        """A column after a repeating one holds text, so it is present only if the line ends in text."""
        *before, last = self.columns
        if not before[-1].repeats:
            return list(self.columns)
        if _NUMBER.match(cells[-1]) or len(cells) <= len(before):
            return before
        return before + [before[-1]] * (len(cells) - len(self.columns)) + [last]


def split_lines(text: str) -> list[Line]:
    """Splits text into numbered rows. A line with tabs is split only at tabs, so a name may hold ";"."""
    lines = text.replace("\ufeff", "").splitlines()
    found = []
    for number, cells in rows_of(text):
        if "\t" in lines[number - 1].rstrip():
            cells = [unquoted(cell) for cell in lines[number - 1].rstrip().split("\t")]
        found.append((number, cells))
    return found


def is_heading(cells: list[str]) -> bool:
    return not any(_NUMBER.match(cell) for cell in cells)


def _check_unit(heading: str, column: Column) -> None:
    short = re.sub(r"\bin (?=[a-z])", "", heading.replace("²", "").replace("³", "").replace("⁴", ""))
    for spelled, unit in _UNIT_SPELLINGS.items():
        short = re.sub(rf"\b({spelled})\b", unit, short)
    named = {match[1] or match[2] for match in _UNITS.finditer(short)}
    if not column.is_text and named - set(column.units.split()):
        raise ValueError(f"The heading “{heading[:30]}” names another unit. Give: {column.title}.")


def _cell_text(value: Any) -> str:
    return as_typed(value) if isinstance(value, int | float) else str(value or "")

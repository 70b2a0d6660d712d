"""Finds a table's heading row, and matches its headings to fields however they are spelled."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from itertools import islice
from typing import NamedTuple

from seismic.spreadsheets import cells
from seismic.spreadsheets.reading import Cell, Sheet

ROWS_SEARCHED = 40
MAX_HEADING_LENGTH = 100
_FULL_FORMS = {
    "building": "bldg bld blg",
    "year": "yr",
    "number": "no num nbr",
    "construction": "constr const",
    "occupancy": "occu",
    "latitude": "lat",
    "longitude": "long lon lng",
    "stories": "storeys floors",
    "address": "addr",
    "auxiliary": "aux",
    "evaluation": "eval",
    "performance": "perf",
    "height": "ht",
    "description": "desc",
    "labor": "labour",
    "hours": "hrs",
    "": "of the in for deg degrees dd",
}
SHORT_FORMS = {short: full for full, shorts in _FULL_FORMS.items() for short in shorts.split()}
_UNITS = {
    "m2": re.compile(r"\b(m ?2|(sq|square) ?(m|meters?|metres?)|gsm)\b"),
    "sf": re.compile(r"\b(o?g?sf|ft ?2|(sq|square) ?(ft|feet|foot|footage))\b"),
    "m": re.compile(r"\b(m|meters?|metres?)\b"),
    "ft": re.compile(r"\b(ft|feet)\b"),
}


@dataclass(frozen=True)
class Field:
    """A field and the headings that name it. A heading under `maybe` could also name something else."""

    key: str
    label: str
    spellings: Sequence[str] = ()
    maybe: Sequence[str] = ()


class Match(NamedTuple):
    """A field that a heading may name. Matches sort with the best first."""

    is_doubtful: bool
    rank: int
    key: str


def normalize(heading: str) -> tuple[str, str]:
    """Returns a heading in lowercase words, with abbreviations spelled out, and the unit that it names."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", heading[:MAX_HEADING_LENGTH]))
    plain = " ".join(re.findall(r"[^\W_]+", spaced.lower().replace("#", " number ")))
    plain = re.sub(r"\b(19|20)\d\d\b", "", plain)
    unit = next((unit for unit, spelling in _UNITS.items() if spelling.search(plain)), "")
    if unit:
        plain = _UNITS[unit].sub("area" if unit in ("sf", "m2") and "area" not in plain else "", plain)
    words = (SHORT_FORMS.get(word, word) for word in plain.split())
    return " ".join(filter(None, words)), unit


class Vocabulary:
    def __init__(self, fields: Iterable[Field], fillers: Sequence[str] = ()) -> None:
        """`fillers` are words that a heading may include without changing its meaning."""
        self._fillers = fillers
        self._matches: dict[str, list[Match]] = {}
        for field in fields:
            for rank, spelling in enumerate([*field.spellings, *field.maybe]):
                match = Match(rank >= len(field.spellings), rank, field.key)
                self._matches.setdefault(spelling, []).append(match)

    def meanings(self, heading: str, *, forgive_slips: bool = True) -> list[Match]:
        """Returns the fields that the heading may name. `forgive_slips` also accepts a small typo."""
        words = normalize(heading)[0].split()
        for count in range(len(self._fillers) + 1):
            spelling = " ".join(word for word in words if word not in self._fillers[:count])
            if spelling in self._matches:
                return self._matches[spelling]
        if not forgive_slips or len(spelling) < 6:
            return []
        near = get_close_matches(" ".join(words), self._matches, n=1, cutoff=0.9)
        return [Match(True, 99, match.key) for each in near for match in self._matches[each]]

    def heading_row(self, sheet: Sheet) -> tuple[int, int]:
        """Returns how many fields the most likely heading row names, and that row's number."""
        best = (0, 0)
        for number, row in islice(sheet.rows(), ROWS_SEARCHED):
            texts = [cell for cell in row if isinstance(cell, str) and cell]
            known = {found[0].key for text in texts if (found := self.meanings(text, forgive_slips=False))}
            # If no heading is recognized, the first row with several text cells is the best guess.
            if len(known) > best[0] or (not best[1] and len(texts) > 1):
                best = (len(known), number)
        return best


def column_names(row: Sequence[Cell], width: int) -> list[str]:
    """Returns a unique name for every column, including those with a blank or repeated heading."""
    found: dict[str, None] = {}
    for index, cell in enumerate([*row, *[""] * (width - len(row))]):
        name = cells.text(cell)[:MAX_HEADING_LENGTH] or f"Column {column_letters(index)}"
        if name in found:
            name = f"{name[: MAX_HEADING_LENGTH - 20]} (column {column_letters(index)})"
        while name in found:
            name += "'"
        found[name] = None
    return list(found)


def column_letters(index: int) -> str:
    """Returns a column's letters as a spreadsheet shows them: A for index 0, and AA for 26."""
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)

"""Guesses which field each column holds, from its heading and its cells."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from uuid import UUID

from evaluations.imports.reading import words
from evaluations.imports.reading.choices import Findings
from evaluations.imports.reading.fields import CURRENT_WORDS, EXTRA, EXTRA_PREFIX, IGNORE, TARGETS, VOCABULARY
from seismic.spreadsheets import cells, headings
from seismic.spreadsheets.reading import Cell

_KEYWORDS = {"rating": r"\b(rating|sp[lr])\b", "area_sf": r"\barea\b", "status": r"^status$"}


@dataclass
class Column:
    index: int
    heading: str
    examples: list[str]
    is_headed: bool = True
    # `guess` is the field that the heading and cells suggest. `target` is the field after the user's choices
    # are applied.
    guess: str = IGNORE
    target: str = IGNORE

    @property
    def unit(self) -> str:
        return headings.normalize(self.heading)[1]


def guess(columns: list[Column], filled: list[list[Cell]]) -> None:
    """Gives each field to its best column: one that has values, then the most recent, then the best named.

    `filled` holds a sample of each column's nonblank cells.
    """
    candidates = []
    for column in columns:
        if column.heading.lower().startswith(EXTRA_PREFIX):
            column.guess = EXTRA
            continue
        for match in VOCABULARY.meanings(column.heading):
            if not match.is_doubtful or _sample_fits(match.key, filled[column.index]):
                order = (not filled[column.index], match.is_doubtful, -_recency(column.heading), match)
                candidates.append((order, column.index, match.key, column))
    taken = set()
    for _, _, key, column in sorted(candidates, key=lambda candidate: candidate[:2]):
        if key not in taken and column.guess == IGNORE:
            column.guess = key
            taken.add(key)


def warn_of_competing_columns(
    columns: list[Column], filled: list[list[Cell]], row: int, findings: Findings
) -> None:
    """Warns where a column was skipped because another matched the same field, unless the user chose that."""
    by_target = {column.target: column for column in columns}
    for column in columns:
        if column.target != IGNORE or not column.examples or column.heading in findings.choices.mapping:
            continue
        for match in VOCABULARY.meanings(column.heading)[:1]:
            if not (chosen := by_target.get(match.key)) or chosen.guess != match.key:
                continue
            may_be_name = match.key == "name" and chosen.heading.lower() == "name"
            if not match.is_doubtful or (may_be_name and _sample_fits("name", filled[column.index])):
                message = (
                    f"This column is left out, because “{chosen.heading}” is read as {TARGETS[match.key]}. "
                    "Is that the right column?"
                )
                findings.warn(row, column.heading, message)


def warn_of_unread_fields(
    columns: list[Column], filled: list[list[Cell]], row: int, findings: Findings
) -> None:
    """Warns when no column is read as rating, area or status although one may hold it.

    The dashboard depends on these fields, so they must not be skipped silently.
    """
    for key, keywords in _KEYWORDS.items():
        if any(key in (column.target, column.guess) for column in columns):
            continue
        for column in columns:
            is_left_out = column.target in (IGNORE, EXTRA) and column.guess == IGNORE
            has_keyword = is_left_out and re.search(keywords, headings.normalize(column.heading)[0])
            is_undecided = has_keyword and column.heading not in findings.choices.mapping
            if is_undecided and any(_fits(key, cell) for cell in filled[column.index]):
                message = (
                    f"No column is read as {TARGETS[key]}. "
                    "If this is the right column, choose it under Columns."
                )
                findings.warn(row, column.heading, message)
                break


def _recency(heading: str) -> int:
    if CURRENT_WORDS.search(heading):
        return 10_000
    return int(year[0]) if (year := re.search(r"(?<!\d)(19|20)\d\d(?!\d)", heading)) else 9999


def _is_building_id(cell: Cell) -> bool:
    return len(text := cells.text(cell)) == 36 and bool(UUID(text))


_FITS: dict[str, Callable[[Cell], object]] = {
    "name": lambda cell: re.search(r"[^\W\d]{2}", cells.text(cell)),
    "structure": lambda cell: re.search(r"(?i)block|wing|annex|addition|tower|^\w{1,2}$", cells.text(cell)),
    "status": words.status,
    "latitude": lambda cell: abs(cells.degrees(cell, decimal_comma=False)) <= 180,
    "longitude": lambda cell: abs(cells.degrees(cell, decimal_comma=False)) <= 180,
    "area_sf": lambda cell: cells.number_with_unit(cell, decimal_comma=False)[0] > 50,
    "stories_above": lambda cell: cells.number(cell, decimal_comma=False) < 200,
    "stories_below": lambda cell: cells.number(cell, decimal_comma=False) < 50,
    "year_built": cells.year,
    "risk_category": words.risk_category,
    "building_type": words.model_type,
    "rating": lambda cell: not cells.text(cell).isdigit() and words.rating(cell),
    "rating_date": lambda cell: cells.day_order([cell]) != "plain" or cells.year(cell),
    "coordinates": words.point,
    "id": _is_building_id,
}


def _sample_fits(key: str, sample: list[Cell]) -> bool:
    """Whether the sampled cells look like values of this field."""
    if key == "caan":
        # Row numbers do not identify buildings, because the next file would number them differently.
        texts = [cells.text(cell) for cell in sample]
        return (
            not _are_row_numbers(texts)
            and not _sample_fits("id", sample)
            and len(set(texts)) > 0.6 * len(texts)
        )
    return 2 * sum(_fits(key, cell) for cell in sample) > len(sample)


def _fits(key: str, cell: Cell) -> bool:
    try:
        return key not in _FITS or bool(_FITS[key](cell))
    except ValueError:
        return False


def _are_row_numbers(texts: list[str]) -> bool:
    """Whether the values start at 1 and mostly rise by one. Deleted rows may have left gaps."""
    if texts[:1] != ["1"] or not all(re.fullmatch("[1-9][0-9]{0,6}", text) for text in texts):
        return False
    steps = [int(below) - int(above) for above, below in pairwise(texts)]
    return 2 * steps.count(1) >= len(steps)

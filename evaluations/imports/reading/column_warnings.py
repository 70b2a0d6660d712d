"""Warns of columns that are not imported as their headings suggest."""

import re

from evaluations.imports.reading import fitting
from evaluations.imports.reading.choices import Findings
from evaluations.imports.reading.fields import EXTRA, IGNORE, TARGETS, VOCABULARY, is_no_field, words_of
from evaluations.imports.reading.guessing import Column, contradicted_field, generality
from evaluations.imports.reading.heading_words import OTHER_WORDS
from seismic.spreadsheets.reading import Cell

_KEYWORDS = {
    "rating": r"\b(rating|sp[lr]|seismic|risk level)\b",
    "area_sf": r"\barea\b",
    "status": r"^(building )?status$",
}
# A net area is never guessed, but it is suggested where the list has no other.
_MAY_BE_A_FLOOR_AREA = {"plan", "floor", "net", "assignable", "rentable", "usable"}
_NOT_A_FLOOR_AREA = (OTHER_WORDS - _MAY_BE_A_FLOOR_AREA) | {"cost", "price"}


def warn_of_contradicted_headings(
    columns: list[Column], filled: list[list[Cell]], row: int, findings: Findings
) -> None:
    for column in columns:
        is_guessed = column.target == column.guess == EXTRA and column.heading not in findings.choices.mapping
        if is_guessed and (key := contradicted_field(column, filled[column.index])):
            message = (
                f"Values such as “{column.examples[0]}” cannot be read as {TARGETS[key]}, "
                "so this column is kept as an extra field."
            )
            findings.warn(row, column.heading, message)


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
            sample, words = filled[column.index], set(words_of(column.heading))
            is_general = match.key == "caan" and generality("caan", words, sample)
            if is_general or (match.key == "structure" and "block" in words):
                continue
            may_be_name = (
                match.key == "name" and chosen.heading.lower() == "name" and "description" not in words
            )
            if not match.is_doubtful or (may_be_name and fitting.most_fit("name", sample)):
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
            words = words_of(column.heading)
            has_keyword = is_left_out and re.search(keywords, " ".join(words))
            if key == "area_sf" and (is_no_field(column.heading) or _NOT_A_FLOOR_AREA.intersection(words)):
                continue
            is_undecided = has_keyword and column.heading not in findings.choices.mapping
            if is_undecided and any(fitting.fits(key, cell) for cell in filled[column.index]):
                message = (
                    f"No column is read as {TARGETS[key]}. "
                    "If this is the right column, choose it under Columns."
                )
                findings.warn(row, column.heading, message)
                break

"""Decides what becomes of the cells of a column that cannot be read."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any

from evaluations.imports.reading import unknown_words
from evaluations.imports.reading.choices import Findings
from evaluations.imports.reading.fields import EXTRA
from evaluations.imports.reading.guessing import Column
from seismic.spreadsheets import cells
from seismic.spreadsheets.reading import Cell

MAX_EXTRA_LENGTH = 2000
# Without one of these values, a row could be taken for another building.
IDENTIFYING_FIELDS = ("id", "caan", "name", "campus", "structure", "facility")


def ask_about_words(
    column: Column,
    errors: dict[Cell, str],
    all_cells: Sequence[Cell],
    read: Callable[[Cell], Any],
    findings: Findings,
) -> dict[Cell, Any]:
    """Asks about each unknown word. Returns the values of the answered cells, and removes their errors."""
    if column.target not in unknown_words.ANSWERS:
        return {}
    cell_counts, counts = Counter(all_cells), Counter[str]()
    spellings: dict[str, list[Cell]] = {}
    for cell in errors:
        if len((word := cells.text(cell)).casefold()) <= unknown_words.MAX_WORD_LENGTH:
            name = unknown_words.question_name(column.target, word)
            spellings.setdefault(name, []).append(cell)
            counts[name] += cell_counts[cell]
    values = {}
    for name, count in counts.most_common(unknown_words.MAX_QUESTIONS_IN_A_COLUMN):
        answer, first = findings.choices.words.get(name, EXTRA), spellings[name][0]
        word = cells.text(first)
        findings.words.append(unknown_words.WordQuestion(name, word, column.heading, count, answer))
        if answer == EXTRA:
            errors |= dict.fromkeys(spellings[name], errors[first])
            findings.separate_causes.add(_warning(column, first, errors[first]))
        else:
            for cell in spellings[name]:
                values[cell] = read(answer)
                del errors[cell]
    return values


def report(
    column: Column,
    errors: dict[Cell, str],
    row_numbers: Sequence[int],
    all_cells: Sequence[Cell],
    findings: Findings,
) -> None:
    """Reports each unreadable cell. Only one that identifies its building keeps its row out."""
    warnings = {cell: _warning(column, cell, error) for cell, error in errors.items()}
    texts = {cell: cells.text(cell)[:MAX_EXTRA_LENGTH] for cell in errors}
    for number, cell in zip(row_numbers, all_cells, strict=True):
        if cell not in errors:
            continue
        if column.target in IDENTIFYING_FIELDS:
            findings.error(number, column.heading, errors[cell])
        else:
            findings.warn(number, column.heading, warnings[cell])
            findings.kept_cells.setdefault(number, {})[column.heading] = texts[cell]


def _warning(column: Column, cell: Cell, error: str) -> str:
    if len(cells.text(cell)) > MAX_EXTRA_LENGTH:
        return f"{error} Only its first {MAX_EXTRA_LENGTH:,} characters are kept, as an extra field."
    return f"{error} The row is imported without it, and the text is kept as an extra field."

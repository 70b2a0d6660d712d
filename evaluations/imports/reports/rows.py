"""Turns what was read from the reports into the import's table, with a row for each. This is plain Python."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from uuid import UUID

from evaluations.imports.reading import coordinates
from evaluations.imports.reading import table as tables
from evaluations.imports.reading.choices import Findings
from evaluations.imports.reading.columns import Rules
from evaluations.imports.reading.fields import FIELDS
from evaluations.imports.reading.table import Table
from seismic.spreadsheets import cells
from seismic.spreadsheets.reading import Cell, Sheet

HEADING_ROW, FIRST_ROW = 1, 2
# A report is read by American usage unless a value states its own unit, so none of these is asked.
SETTLED = {"area_unit": "sf", "height_unit": "ft", "dates": "month_first", "decimal_mark": "point"}


@dataclass(frozen=True)
class ReportFile:
    """One file, what was read from it, and the user's choices for it."""

    row: int
    name: str
    sha256: str = ""
    # Each field's key has its text, its page and the words around it.
    entries: dict[str, tuple[str, int, str]] = field(default_factory=dict)
    pages: int = 0
    problem: str = ""
    notes: Sequence[str] = ()
    caan_from_name: str = ""
    is_usable_file: bool = False
    is_skipped: bool = False
    chosen_building: UUID | None = None
    is_left_out: bool = False


def to_table(files: Sequence[ReportFile], rules: Rules, findings: Findings) -> Table:
    """Parses the files' entries as a spreadsheet's cells are parsed."""
    keys = [key for key in FIELDS if key in ("name", "caan") or any(key in each.entries for each in files)]
    mapping = {FIELDS[key].label: key for key in keys}
    sheet_rows: list[tuple[int, list[Cell]]] = [(HEADING_ROW, list(mapping))]
    for each in files:
        sheet_rows.append(
            (each.row, [_cell(key, each.entries[key][0]) if key in each.entries else "" for key in keys])
        )
    choices = findings.choices
    findings.choices = choices.model_copy(update={**SETTLED, "mapping": mapping, "heading_row": HEADING_ROW})
    table = tables.read([Sheet(lambda: iter(sheet_rows))], {}, rules, findings, lambda rows: None)
    findings.choices = choices
    for question in SETTLED:
        findings.asked.pop(question, None)
    coordinates.check(table, findings)
    return table


def _cell(key: str, text: str) -> Cell:
    """Settles a date's order and a coordinate's decimal mark by the entry alone.

    A column is read by what all of its cells show, but one firm's habits say nothing of another's.
    """
    with suppress(ValueError):
        if key == "rating_date" and (order := cells.day_order([text])) != "plain":
            return cells.day(text, day_first=order == "day_first")
        if key in ("latitude", "longitude"):
            return cells.degrees(text, decimal_comma="," in text)
    return text

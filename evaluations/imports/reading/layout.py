"""Finds the sheet, heading row and columns of a file that hold the buildings."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import dropwhile, islice

from evaluations.imports.reading import column_warnings, fitting, guessing, heading_rows
from evaluations.imports.reading.choices import Findings
from evaluations.imports.reading.fields import EXTRA, EXTRA_PREFIX, IGNORE, VOCABULARY
from evaluations.imports.reading.guessing import Column
from seismic.spreadsheets import cells, headings
from seismic.spreadsheets.reading import Cell, Sheet, Unreadable

SAMPLE_ROWS = 200
MEASURES = ("area_sf", "height_ft")
NUMBERS = ("latitude", "longitude", "replacement_value", "retrofit_estimate", "occupants")


@dataclass(frozen=True)
class Layout:
    sheet: Sheet
    heading_row: int
    last_heading_row: int
    heading_cells: list[Cell]
    columns: list[Column]
    # This is what the file's columns of numbers show together, or None if they do not show it.
    has_decimal_commas: bool | None
    is_export: bool = False


def find(sheets: Sequence[Sheet], remembered: Mapping[str, str], findings: Findings) -> Layout:
    sheet, heading_row = _sheet_and_row(sheets, findings)
    nearby_rows = dict(islice(dropwhile(lambda row: row[0] < heading_row - 1, sheet.rows()), SAMPLE_ROWS))
    if heading_row not in nearby_rows:
        raise Unreadable(f"Row {heading_row} is empty, so it cannot be the heading row.")
    titles, last_row = _titles(nearby_rows, heading_row, findings)
    sample = [row for number, row in nearby_rows.items() if number > last_row]
    filled = [
        [row[index] for row in sample if index < len(row) and not cells.is_blank(row[index])]
        for index in range(max(map(len, [titles, *sample])))
    ]
    headed = {index for index, title in enumerate(titles) if title != ""}
    columns = [
        Column(index, name, _examples(filled[index]), index in headed)
        for index, name in enumerate(_names(titles, len(filled)))
        if filled[index] or index in headed
    ]
    guessing.guess(columns, filled, sample)
    # What was chosen for “name” or “status” in someone else's list does not apply to an export.
    is_export = guessing.is_export(columns, filled)
    _apply_choices(columns, {} if is_export else remembered, findings)
    column_warnings.warn_of_contradicted_headings(columns, filled, heading_row, findings)
    column_warnings.warn_of_competing_columns(columns, filled, heading_row, findings)
    column_warnings.warn_of_unread_fields(columns, filled, heading_row, findings)
    has_commas = _has_decimal_commas(columns, filled)
    return Layout(sheet, heading_row, last_row, nearby_rows[heading_row], columns, has_commas, is_export)


def _has_decimal_commas(columns: list[Column], filled: list[list[Cell]]) -> bool | None:
    """Asks the measures first, then the other numbers, and last the columns that are no field.

    An ID such as 0107.1 shows nothing, and neither does a list such as 1,2 in a column of words.
    """
    groups = [[column for column in columns if column.target in keys] for keys in (MEASURES, NUMBERS)]
    unread = [column for column in columns if column.target in (EXTRA, IGNORE)]
    for group in (*groups, (column for column in unread if fitting.are_numbers(filled[column.index]))):
        found = cells.decimal_commas(cell for column in group for cell in filled[column.index])
        if found is not None:
            return found
    return None


def _names(titles: list[Cell], width: int) -> list[str]:
    names = headings.column_names(titles, width)
    # An export puts a prefix before an extra field's name, which may itself be as long as a heading.
    for index, text in enumerate(map(cells.text, titles)):
        whole = text[: len(EXTRA_PREFIX) + headings.MAX_HEADING_LENGTH]
        if whole.startswith(EXTRA_PREFIX) and len(whole) > headings.MAX_HEADING_LENGTH and whole not in names:
            names[index] = whole
    return names


def _titles(nearby_rows: Mapping[int, list[Cell]], row: int, findings: Findings) -> tuple[list[Cell], int]:
    """Returns each column's full heading, and the number of the last row that the headings take."""
    titles = heading_rows.with_row_above(nearby_rows.get(row - 1, ()), nearby_rows[row])
    if longer := heading_rows.with_row_below(titles, nearby_rows.get(row + 1, ())):
        findings.note(row + 1, "", "This row is read as part of the headings.")
        return longer, row + 1
    return titles, row


def _examples(filled: list[Cell]) -> list[str]:
    return list(dict.fromkeys(cells.text(cell)[:40] for cell in filled[:20]))[:3]


def _sheet_and_row(sheets: Sequence[Sheet], findings: Findings) -> tuple[Sheet, int]:
    chosen = findings.choices
    found = [(sheet, *VOCABULARY.heading_row(sheet)) for sheet in sheets]
    if not (offered := [each for each in found if chosen.sheet in (None, each[0].name)]):
        raise Unreadable(f"The file has no sheet called “{chosen.sheet}”.")
    sheet, _, row = max(offered, key=lambda each: (each[1] > 1, not each[0].is_hidden, each[1], each[2] > 0))
    if not (row := chosen.heading_row or row or next((number for number, _ in sheet.rows()), 0)):
        raise Unreadable("The sheet has no rows.")
    if others := [f"“{other.name}”" for other, known, _ in found if known > 1 and other is not sheet]:
        message = (
            f"Only the sheet “{sheet.name}” is read. There seem to be buildings in {', '.join(others)} too."
        )
        findings.warn(row, "", message)
    return sheet, row


def _apply_choices(columns: list[Column], remembered: Mapping[str, str], findings: Findings) -> None:
    """Sets each column's target from the user's choice, or else a remembered choice, or else the guess."""
    chosen = findings.choices.mapping
    taken: set[str] = set()
    for column in sorted(
        columns, key=lambda each: (each.heading not in chosen, each.heading not in remembered)
    ):
        target = chosen.get(column.heading) or remembered.get(column.heading) or column.guess
        if target in taken:
            target = IGNORE
        if target == IGNORE and findings.choices.keep_unmatched and column.heading not in chosen:
            target = EXTRA
        column.target = target
        taken |= {target} - {EXTRA, IGNORE}

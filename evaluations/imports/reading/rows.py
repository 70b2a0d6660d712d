"""Collects the rows of a sheet that are buildings."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import zip_longest
from operator import itemgetter

from evaluations.imports.reading.choices import Findings
from evaluations.imports.reading.fields import IGNORE
from evaluations.imports.reading.layout import Layout
from evaluations.imports.reading.row_numbers import sheet_index
from evaluations.imports.reading.skipping import IS_A_TOTAL, Skipper
from seismic.spreadsheets.reading import Cell

REPORT_EVERY = 5000


def collect(
    layout: Layout, findings: Findings, progress: Callable[[int], None]
) -> tuple[list[int], dict[int, tuple[Cell, ...]]]:
    """Returns the buildings' row numbers, and the cells of each imported column by its index."""
    used = [column.index for column in layout.columns if column.target != IGNORE]
    width = max(column.index + 1 for column in layout.columns if column.is_headed or column.index in used)
    # A comma in an unquoted number shifts the rest of its row past the last column.
    last = max(len(layout.heading_cells), width) if layout.sheet.separator else None
    skipper, merged, order = Skipper(layout), _MergedCells(layout, findings), _ColumnOrder(layout)
    hidden, has_merges = set(layout.sheet.hidden_rows), bool(layout.sheet.merged_down)
    # An itemgetter returns a tuple only for several indexes.
    used_cells: Callable[[list[Cell]], tuple[Cell, ...]] = (
        itemgetter(*used) if len(used) > 1 else lambda row: tuple(row[index] for index in used)
    )
    numbers, buildings = [], []
    for number, row in _below_the_headings(layout, width):
        if has_merges:
            merged.start_merges(number, row)
        if order.changes_at(number, row):
            continue
        if (reason := skipper.skip_reason(row)) is not None:
            if reason:
                findings.note(number, "", reason)
            if reason.endswith(IS_A_TOTAL):
                findings.total_rows.append(number)
            continue
        if number in hidden:
            if findings.ask("hidden_rows", "import") == "skip":
                findings.note(number, "", "Skipped: this row is hidden.")
                continue
            findings.warn(
                number, "", "This row is hidden or filtered out in the spreadsheet, but is imported."
            )
        if last and any(row[last:]):
            findings.error(
                number,
                "",
                "This row has more cells than there are headings. "
                "A value that contains a comma may be missing its quotation marks.",
            )
        if order.changed_at and sheet_index(order.changed_at) == sheet_index(number):
            message = f"The columns change order at row {order.changed_at}. Import that table separately."
            findings.error(number, "", message)
        if has_merges:
            merged.fill(number, row)
        numbers.append(number)
        buildings.append(used_cells(row))
        if len(numbers) % REPORT_EVERY == 0:
            progress(len(numbers))
    return numbers, dict(
        zip(used, zip(*buildings, strict=True) if buildings else [()] * len(used), strict=True)
    )


def _below_the_headings(layout: Layout, width: int) -> Iterator[tuple[int, list[Cell]]]:
    for number, row in layout.sheet.rows():
        if number > layout.last_heading_row:
            yield number, row if len(row) >= width else [*row, *[""] * (width - len(row))]


class _ColumnOrder:
    """Detects a second table below the first that has the same headings in a different order."""

    def __init__(self, layout: Layout) -> None:
        self.headings = layout.heading_cells
        self.known = {cell for cell in self.headings if isinstance(cell, str) and cell}
        self.changed_at = 0

    def changes_at(self, number: int, row: list[Cell]) -> bool:
        if 2 * len(self.known.intersection(row)) <= max(len(self.known), 2):
            return False
        pairs = zip_longest(row, self.headings, fillvalue="")
        is_changed = any(cell != heading and cell in self.known for cell, heading in pairs)
        self.changed_at = number if is_changed else 0
        return is_changed


class _MergedCells:
    """Copies a cell that is merged down several rows into each of them, as it appears on the screen."""

    def __init__(self, layout: Layout, findings: Findings) -> None:
        self.findings = findings
        self.columns = {column.index: column for column in layout.columns if column.target != IGNORE}
        self.starts_by_row: dict[int, list[tuple[int, int]]] = defaultdict(list)
        self.active: dict[int, tuple[int, int, Cell]] = {}
        for first, last, index in layout.sheet.merged_down:
            if index in self.columns:
                self.starts_by_row[first].append((last, index))

    def start_merges(self, number: int, row: list[Cell]) -> None:
        for last, index in self.starts_by_row.get(number, ()):
            self.active[index] = (number, last, row[index])

    def fill(self, number: int, row: list[Cell]) -> None:
        for index, (first, last, cell) in self.active.items():
            if not first < number <= last or cell == "":
                continue
            if (column := self.columns[index]).target == "area_sf":
                message = f"This area is merged with the cell in row {first}, so it is counted only there."
                self.findings.warn(number, column.heading, message)
            else:
                row[index] = cell

"""Finds subtotal rows that are not labeled as such, by checking their sums."""

from bisect import bisect
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from evaluations.imports.reading.choices import Findings
from evaluations.imports.reading.row_numbers import sheet_index
from evaluations.imports.reading.skipping import NEVER_SUMMED
from evaluations.imports.reading.table import Table, Values

_DETAILS = {"id", *NEVER_SUMMED} - {"caan"}
SKIPPED = "Skipped as a total: its area is the sum of the rows above, and it has no ID, year or rating."
MAY_BE_A_TOTAL = (
    "This area is the sum of the rows above. If the row is a total and not a building, delete it."
)


def drop(table: Table, findings: Findings) -> None:
    """Removes each row that has no building details, and whose area is the sum of the rows above it."""
    if not table.heading("area_sf") or not any(_DETAILS.isdisjoint(values) for _, values in table.rows):
        return
    totals: set[int] = set()
    for _, rows in groupby(table.rows, key=lambda row: sheet_index(row[0])):
        totals.update(_totals(rows, table.heading("area_sf"), findings))
    for number in totals:
        findings.warn(number, table.heading("area_sf"), SKIPPED)
    if totals:
        table.rows[:] = [row for row in table.rows if row[0] not in totals]


def _totals(rows: Iterable[tuple[int, Values]], heading: str, findings: Findings) -> Iterator[int]:
    group: list[int] = []
    total_sf = buildings = labeled_above = 0
    # A subtotal of one building only repeats its area, so it counts only in a list that has other subtotals.
    subtotals_of_one, has_subtotals, is_past_grand_total = [], False, False
    above: Values = {}
    for number, values in rows:
        if (labeled := bisect(findings.total_rows, number)) != labeled_above:
            has_subtotals |= len(group) > 1 and _has_details(values, group, buildings)
            group, labeled_above = [], labeled
        area_sf = values.get("area_sf", 0)
        if _has_details(values, group, buildings) or (
            "caan" in values and not _is_sum(area_sf, group, total_sf)
        ):
            is_bare = _DETAILS.isdisjoint(values) and not _DETAILS.isdisjoint(above)
            if is_bare and len(group) > 1 and _is_sum(area_sf, group, total_sf):
                findings.warn(number, heading, MAY_BE_A_TOTAL)
            group.append(area_sf)
            total_sf, buildings = total_sf + area_sf, buildings + 1
        elif area_sf and number not in findings.bad_rows and number not in findings.kept_cells:
            if len(group) > 1 and _is_close(area_sf, sum(group), len(group)):
                has_subtotals = True
                yield number
            elif buildings > 1 and _is_close(area_sf, total_sf, buildings):
                is_past_grand_total = True
                yield number
            elif group == [area_sf] and not is_past_grand_total:
                subtotals_of_one.append(number)
            group = []
        above = values
    if has_subtotals:
        yield from subtotals_of_one


def _has_details(values: Values, group: Sequence[int], buildings: int) -> bool:
    """Whether the row has a value that no total has. A total may have its count of buildings as an ID."""
    if not _DETAILS.isdisjoint(values):
        return True
    return "caan" in values and (len(group) < 2 or values["caan"] not in (str(len(group)), str(buildings)))


def _is_sum(area_sf: int, group: Sequence[int], total_sf: int) -> bool:
    return area_sf > 0 and area_sf in (sum(group), total_sf)


def _is_close(area_sf: int, total_sf: int, count: int) -> bool:
    # The sum may be off by half a square foot for each area, because the areas were rounded.
    return 2 * abs(area_sf - total_sf) <= count

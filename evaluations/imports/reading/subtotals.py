"""Finds subtotal rows that are not labeled as such, by checking their sums."""

from evaluations.imports.reading.choices import Findings
from evaluations.imports.reading.skipping import NEVER_SUMMED
from evaluations.imports.reading.table import Table


def drop(table: Table, findings: Findings) -> None:
    """Removes each row that has no building details, and whose area is the sum of the rows above it."""
    group: list[int] = []
    total_sf, buildings, remaining = 0, 0, []
    for number, values in table.rows:
        area_sf = values.get("area_sf", 0)
        if "id" in values or not values.keys().isdisjoint(NEVER_SUMMED):
            group.append(area_sf)
            total_sf, buildings = total_sf + area_sf, buildings + 1
        elif area_sf and number not in findings.bad_rows:
            sums, group = ((sum(group), len(group)), (total_sf, buildings)), []
            # The sum may be off by half a square foot for each area, because the areas were rounded.
            if any(count > 1 and 2 * abs(area_sf - total) <= count for total, count in sums):
                message = (
                    "Skipped as a total: its area is the sum of the rows above, and it has no "
                    "ID, year or rating."
                )
                findings.warn(number, table.heading("area_sf"), message)
                continue
        remaining.append((number, values))
    table.rows[:] = remaining

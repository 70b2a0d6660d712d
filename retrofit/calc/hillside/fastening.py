"""Rows of bolts, side plates or ties along a stretch of wall."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from retrofit.calc.catalog import KINDS, Kind, Part
from retrofit.calc.hillside.results import ScheduleRow
from retrofit.calc.hillside.sheet import Worksheet, count_up, reported_demand
from retrofit.calc.rational import to_fraction
from seismic.calc.formatting import figure

# Each part needs this much room to be installed. The rule is our own, not the chapter's.
MIN_SPACING_IN = {"bolt": 6, "tie": 6, "side_plate": 12}
MAX_SPACING_FT = 6


@dataclass(frozen=True)
class Stretch:
    length_ft: Fraction
    demand_lb: Fraction  # This is at allowable stress.
    fewest: int = 1

    def count(self, part: Part) -> int:
        return max(
            count_up(self.demand_lb / to_fraction(part.capacity)),
            count_up(self.length_ft / MAX_SPACING_FT),
            self.fewest,
        )

    def fits(self, part: Part) -> bool:
        return self.count(part) * MIN_SPACING_IN[part.kind] <= self.length_ft * 12


def schedule_row(
    use: str, place: str, part: Part, stretches: Sequence[Stretch], note: str = ""
) -> ScheduleRow:
    counts = [stretch.count(part) for stretch in stretches]
    demands = (reported_demand(each.demand_lb) / count for each, count in zip(stretches, counts, strict=True))
    return ScheduleRow(
        use=use,
        place=place,
        note=note,
        quantity=sum(counts),
        demand=min(part.capacity, max(demands)),
        hardware=part.hardware,
    )


def fasten(sheet: Worksheet, use: str, place: str, kind: Kind, stretches: Sequence[Stretch]) -> None:
    """Schedules the cheapest row that fits, or else the strongest, with a warning."""
    parts, name = sheet.parts(kind), KINDS[kind].lower()
    if not parts:
        sheet.needs_engineer(f"The catalog has no {name} with a capacity that can be used.")
        sheet.schedule.append(ScheduleRow(use=use, place=place, quantity=1, unit="job"))
        return
    if fitting := [part for part in parts if all(stretch.fits(part) for stretch in stretches)]:
        part = min(fitting, key=lambda each: sheet.cost(each) * sum(one.count(each) for one in stretches))
    else:
        part = max(parts, key=lambda each: each.capacity)
        sheet.needs_engineer(
            f"{place}: even the strongest {name}s would be less than {MIN_SPACING_IN[kind]} in apart."
        )
    sheet.schedule.append(row := schedule_row(use, place, part, stretches))
    demands = ", ".join(dict.fromkeys(figure(stretch.demand_lb) for stretch in stretches))
    formula = "allowable force on each stretch / capacity, rounded up"
    numbers = f"({demands}) / {figure(part.capacity)}"
    sheet.step(f"{place}: {name}s", formula, numbers, row.quantity, "", f"{part.name}; at most 6 ft apart")

"""Overturning of crawlspace walls, and tie-downs for them and for the walls above (6.5.5)."""

from dataclasses import replace
from fractions import Fraction

from retrofit.calc.hillside.lines import Line
from retrofit.calc.hillside.results import ScheduleRow
from retrofit.calc.hillside.sharing import LoadDistribution, LoadedBrace
from retrofit.calc.hillside.sheet import Worksheet
from retrofit.calc.hillside.wall_inputs import LENGTH_TOLERANCE_FT
from retrofit.calc.rational import ZERO, to_fraction, total
from seismic.calc.formatting import figure

MIN_SHEATHED_SHARE, MAX_OPENINGS_SHARE = 0.8, 0.2
USUAL_SHARE, UPHILL_SHARE = 0.1, 0.5
MAY_USE_EXCEPTION = ("downhill_wall", "left_wall", "right_wall")


def exception_tie_down_lb(sheet: Worksheet) -> Fraction:
    sds = sheet.hillside.sds
    return sheet.step(
        "Tie-down under the 80% exception",
        "the greater of 1.6 SDS and 2.5 kips, as an allowable capacity",
        f"1,600 × {figure(sds)}, 2,500",
        max(1600 * to_fraction(sds), Fraction(2500)),
        "lb",
        "6.5.5, exception; only for a wall at least 80% sheathed",
    )


def exception_applies(sheet: Worksheet, line: Line, sharing: LoadDistribution) -> bool:
    if line.key not in MAY_USE_EXCEPTION:
        return False
    openings_ft = to_fraction(line.wall.openings_ft)
    neglected_ft = (
        openings_ft if openings_ft / line.stud_length_ft <= to_fraction(MAX_OPENINGS_SHARE) else ZERO
    )
    sheathed_ft = total(brace.length_ft for brace in sharing.braces)
    share = sheathed_ft / (line.stud_length_ft - neglected_ft)
    applies = share >= to_fraction(MIN_SHEATHED_SHARE)
    sheet.step(
        f"{line.name}: sheathed",
        "panels / (stud wall − openings, if within 20% of it)",
        f"{figure(sheathed_ft)} / ({figure(line.stud_length_ft)} − {figure(neglected_ft)})",
        100 * share,
        "%",
        f"6.5.5: the exception {'applies' if applies else 'needs 80%'}",
    )
    return applies


def with_uplift(
    sheet: Worksheet, line: Line, sharing: LoadDistribution, moment_lb_ft: Fraction
) -> list[LoadedBrace]:
    """Adds each brace's uplift. The moment from above is shared by shear, and no dead load resists it."""
    share = UPHILL_SHARE if line.key == "uphill_wall" else USUAL_SHARE
    # The moment from above acts as if the line's force were applied this much higher.
    extra_height_ft = to_fraction(share) * moment_lb_ft / sharing.force_lb

    def uplift_per_lb(brace: LoadedBrace) -> Fraction:
        return (brace.height_ft + extra_height_ft) / brace.length_ft

    def uplift_lb(brace: LoadedBrace) -> Fraction:
        return brace.force_lb * uplift_per_lb(brace)

    worst = max(sharing.braces, key=lambda brace: brace.stiffness_lb_in * uplift_per_lb(brace))
    sheet.step(
        f"{line.name}: greatest uplift",
        f"(brace's force × h + {share:.0%} of M × brace's share) / b",
        f"({figure(worst.force_lb)} × {figure(worst.height_ft)} + {share} × {figure(moment_lb_ft)} × "
        f"{figure(worst.force_lb / sharing.force_lb)}) / {figure(worst.length_ft)}",
        uplift_lb(worst),
        "lb",
        "6.5.5; no dead load counted",
    )
    return [replace(brace, uplift_lb=uplift_lb(brace)) for brace in sharing.braces]


def tie_down_count(line: Line, sharing: LoadDistribution) -> int:
    """Two per panel, plus one for the downhill corner that a single short panel does not reach."""
    braces = sharing.braces
    is_lone = len(braces) == 1 and braces[0].length_ft < line.stud_length_ft - LENGTH_TOLERANCE_FT
    return 2 * len(braces) + (line.key == "downhill_wall" and is_lone)


def upper_tie_downs(sheet: Worksheet, moment_lb_ft: Fraction) -> None:
    """Ties down the first-story shear walls over the uphill foundation. They share the moment by length."""
    hillside = sheet.hillside
    if hillside.upper_walls is None:
        sheet.warn(
            "not_priced",
            "First-story shear walls over the uphill foundation need tie-downs into it. No such walls were "
            "entered, so those tie-downs are not in the price.",
        )
    if not (hillside.upper_walls and hillside.upper_walls_ft):
        return
    limit_lb = to_fraction(hillside.upper_wall_uplift_lb or 0)
    uplift_lb = to_fraction(UPHILL_SHARE) * moment_lb_ft / to_fraction(hillside.upper_walls_ft)
    uplift_lb = sheet.step(
        "First-story walls: uplift",
        "50% of M / their length" + (", at most their own strength" if limit_lb else ""),
        f"{UPHILL_SHARE} × {figure(moment_lb_ft)} / {figure(hillside.upper_walls_ft)}"
        + (f", {figure(limit_lb)}" if limit_lb else ""),
        min(uplift_lb, limit_lb or uplift_lb),
        "lb",
        "6.5.5",
    )
    demand_lb = sheet.to_allowable("First-story walls: tie-down", uplift_lb)
    item = ScheduleRow(use="Tie-downs", place="First-story walls", quantity=2 * hillside.upper_walls)
    sheet.hold_downs_for(demand_lb, item, "tie_down")

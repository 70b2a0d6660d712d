"""Factory-made shear walls in place of plywood: the six conditions of 6.5.5."""

from fractions import Fraction

from retrofit.calc.hillside.lines import Line
from retrofit.calc.hillside.results import ScheduleRow
from retrofit.calc.hillside.sharing import LoadDistribution, LoadedBrace
from retrofit.calc.hillside.sheet import Worksheet, allowable, count_up, reported_demand
from retrofit.calc.rational import ZERO, to_fraction
from seismic.calc.formatting import figure

MAX_LOAD_RATIO = 1.5


def design(sheet: Worksheet, line: Line, force_lb: Fraction) -> LoadDistribution:
    walls = line.wall.proprietary
    stiffnesses = [to_fraction(wall.stiffness_lb_in) for wall in walls]
    sharing = LoadDistribution.of(
        force_lb, list(zip(line.braces, stiffnesses, strict=True)), line.end_heights_ft
    )
    if not sheet.hillside.proprietary_qualified:
        sheet.needs_engineer(
            "Proprietary walls may be used only if qualified by ICC-ES AC436, FEMA P-795 or ASTM D7989, or "
            "approved as equal. These walls are not marked as qualified."
        )
    for number, (wall, brace) in enumerate(zip(walls, sharing.braces, strict=True), start=1):
        ratio = sheet.step(
            f"{line.name}: proprietary wall {number}",
            "0.7 × force × k / Σ k / allowable shear, at most 1.5",
            f"0.7 × {figure(force_lb)} × {figure(wall.stiffness_lb_in)} / {figure(sharing.stiffness_lb_in)} "
            f"/ {figure(wall.capacity_lb)}",
            allowable(brace.force_lb) / to_fraction(wall.capacity_lb),
            "",
            "6.5.5, conditions 2, 5 and 6",
        )
        load = f"{line.name}: proprietary wall {number} is loaded to {figure(ratio, 3)} times its capacity"
        if ratio > to_fraction(MAX_LOAD_RATIO):
            sheet.needs_engineer(f"{load}, and the limit is 1.5.")
        elif ratio > 1:
            sheet.warn("above_rating", f"{load}: within the chapter's 1.5, but above its rated value.")
    demand_lb = allowable(max(brace.force_lb for brace in sharing.braces))
    sheet.schedule += [
        ScheduleRow(
            use="Proprietary walls",
            place=line.name,
            quantity=len(walls),
            demand=reported_demand(demand_lb),
            allowance="proprietary_wall",
        ),
        ScheduleRow(
            use="Collectors",
            place=line.name,
            quantity=count_up(line.length_ft),
            unit="ft",
            book_code="collector",
        ),
    ]
    return sharing


def load_foundation(sheet: Worksheet, line: Line, braces: list[LoadedBrace], overstrength: float) -> None:
    shear_lb = max(brace.force_lb for brace in braces)
    uplift_lb = max(brace.uplift_lb or ZERO for brace in braces)
    for name, force_lb in (("shear", shear_lb), ("uplift", uplift_lb)):
        sheet.step(
            f"{line.name}: {name} on the foundation",
            f"1.5 × greatest {name} of one wall",
            f"{overstrength} × {figure(force_lb)}",
            to_fraction(overstrength) * force_lb,
            "lb",
            "6.5.5, condition 4; 6.5.3",
        )
    sheet.needs_engineer(
        f"{line.name}: the foundation under proprietary walls must be checked, and may need work."
    )

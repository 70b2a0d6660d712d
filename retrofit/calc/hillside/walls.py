"""The crawlspace walls, line by line (6.5.5)."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from retrofit.calc.hillside import concrete, overturning, proprietary, sheathing, weight
from retrofit.calc.hillside.fastening import Stretch, fasten
from retrofit.calc.hillside.lines import Line
from retrofit.calc.hillside.results import CrawlspaceLine, CrawlspaceWalls, ScheduleRow
from retrofit.calc.hillside.sharing import LoadDistribution, LoadedBrace, check_drift
from retrofit.calc.hillside.sheet import Worksheet, allowable
from retrofit.calc.rational import ZERO, to_fraction
from seismic.calc.formatting import figure

R_WALLS = 4
OVERSTRENGTH = 1.5


@dataclass(frozen=True)
class _Loads:
    shear_lb: Fraction
    moment_lb_ft: Fraction
    tie_down_lb: Fraction


def design(
    sheet: Worksheet, weight_lb: Fraction, levels: Sequence[Fraction], lines: Sequence[Line]
) -> CrawlspaceWalls:
    loads = _Loads(
        sheet.base_shear("Base shear for crawlspace walls", weight_lb, R_WALLS, "6.5.5"),
        weight.overturning_lb_ft(sheet, levels, R_WALLS),
        overturning.exception_tie_down_lb(sheet),
    )
    designed = {line.key: _line(sheet, line, loads) for line in lines}
    if sheet.hillside.assessment.walls_need_retrofit:
        overturning.upper_tie_downs(sheet, loads.moment_lb_ft)
        _warn_of_assumptions(sheet, lines)
    return CrawlspaceWalls(
        base_shear_lb=float(loads.shear_lb),
        downhill_wall_lb=designed["downhill_wall"].force_lb,
        side_wall_lb=max(designed["left_wall"].force_lb, designed["right_wall"].force_lb),
        downhill_connection_lb=designed["downhill_wall"].connection_lb,
        tie_down_lb=float(loads.tie_down_lb),
        overturning_lb_ft=float(loads.moment_lb_ft),
        lines=list(designed.values()),
    )


def _line(sheet: Worksheet, line: Line, loads: _Loads) -> CrawlspaceLine:
    force_lb, connection_lb = _forces(sheet, line, loads.shear_lb)
    forces = CrawlspaceLine(
        key=line.key,
        name=line.name,
        length_ft=float(line.length_ft),
        force_lb=float(force_lb),
        connection_lb=float(connection_lb),
    )
    whole_line = [Stretch(line.length_ft, allowable(connection_lb))]
    if not sheet.hillside.assessment.walls_need_retrofit:
        return forces
    concrete.schedule_anchors(sheet, line)
    if line.is_concrete:
        sheet.needs_engineer(
            f"{line.name}: the concrete's strength for {figure(force_lb)} lb is not checked."
        )
        fasten(sheet, "Sill bolts", line.name, "bolt", whole_line)
        fasten(sheet, "Shear ties", line.name, "tie", whole_line)
        return forces
    sharing = (proprietary if line.wall.proprietary else sheathing).design(sheet, line, force_lb)
    if sharing is None:
        return forces
    check_drift(sheet, line.name, sharing)
    uses_exception = not line.wall.proprietary and overturning.exception_applies(sheet, line, sharing)
    braces = (
        sharing.braces
        if uses_exception
        else overturning.with_uplift(sheet, line, sharing, loads.moment_lb_ft)
    )
    if line.wall.proprietary:
        proprietary.load_foundation(sheet, line, braces, OVERSTRENGTH)
        fasten(sheet, "Shear ties", line.name, "tie", whole_line)
    else:
        _connect(
            sheet, line, sharing, loads.tie_down_lb if uses_exception else _uplift_lb(sheet, line, braces)
        )
    return forces.model_copy(
        update={
            "braces": [brace.to_result() for brace in braces],
            "uses_exception": uses_exception,
            "drift_in": float(sharing.drift_in),
            "drift_limit_in": float(sharing.drift_limit_in),
        }
    )


def _forces(sheet: Worksheet, line: Line, shear_lb: Fraction) -> tuple[Fraction, Fraction]:
    """The force on the line, and the force on its connections."""
    area_sf = sheet.hillside.floor.area_sf
    force_lb = sheet.step(
        f"{line.name}: force",
        "all of V" if line.key == "uphill_wall" else "V × tributary area / floor area",
        f"{figure(shear_lb)} × {figure(line.tributary_sf)} / {figure(area_sf)}",
        shear_lb * (line.tributary_sf / area_sf),
        "lb",
        "6.5.5"
        + ("; concrete in the line takes none of it" if line.wall.concrete_length_ft and line.braces else ""),
    )
    numbers = f"{OVERSTRENGTH} × {figure(force_lb)}"
    label = f"{line.name}: connections"
    connection_lb = sheet.step(
        label, "1.5 × force", numbers, _with_overstrength(force_lb), "lb", "6.5.5, overstrength"
    )
    return force_lb, connection_lb


def _with_overstrength(force_lb: Fraction) -> Fraction:
    return to_fraction(OVERSTRENGTH) * force_lb


def _uplift_lb(sheet: Worksheet, line: Line, braces: Sequence[LoadedBrace]) -> Fraction:
    return sheet.to_allowable(f"{line.name}: tie-down", max(brace.uplift_lb or ZERO for brace in braces))


def _connect(sheet: Worksheet, line: Line, sharing: LoadDistribution, tie_down_lb: Fraction) -> None:
    sheet.to_allowable(f"{line.name}: connections", _with_overstrength(sharing.force_lb))
    stretches = [
        Stretch(each.length_ft, allowable(_with_overstrength(each.force_lb)), 2) for each in sharing.braces
    ]
    fasten(sheet, "Sill bolts", line.name, "bolt", stretches)
    fasten(sheet, "Shear ties", line.name, "tie", stretches)
    count = overturning.tie_down_count(line, sharing)
    sheet.hold_downs_for(
        tie_down_lb, ScheduleRow(use="Tie-downs", place=line.name, quantity=count), "tie_down"
    )


def _warn_of_assumptions(sheet: Worksheet, lines: Sequence[Line]) -> None:
    if names := [line.name.lower() for line in lines if line.is_assumed]:
        sheet.warn(
            "walls_assumed",
            f"No panels were entered for the {', '.join(names)}. Each is assumed to be sheathed wherever "
            "possible, and stepped evenly if it runs down the slope. The actual steps will change the "
            "nailing and the counts.",
        )
    for line in lines:
        if line.is_assumed and line.wall.openings_ft:
            sheet.warn(
                "not_priced",
                f"{line.name}: an opening that splits a panel needs a tie-down on each side. Enter the "
                "panels to have those counted and priced.",
            )
    if sheet.hillside.uphill_wall and sheet.hillside.offsets:
        sheet.warn(
            "not_priced",
            "Where the uphill wall turns at an offset, the return must be sheathed, bolted and tied too. "
            "It is not designed here, and not in the price.",
        )
    sheet.warn(
        "unconfirmed_values",
        "Wall stiffness, drift and each step's share of the force depend on values from outside FEMA P-1100 "
        "chapter 6, which are unconfirmed unless you entered them. The ASCE 7 equations are also "
        "unconfirmed. Each one is marked in the calculations.",
    )

"""Concrete and block walls under the floor (6.5.5)."""

from fractions import Fraction

from retrofit.calc.hillside.lines import Line
from retrofit.calc.hillside.results import ScheduleRow
from retrofit.calc.hillside.sheet import Worksheet, count_up, reported_demand
from retrofit.calc.rational import to_fraction
from seismic.calc.formatting import figure

MAX_UNANCHORED_HEIGHT_FT = 4
ANCHOR_SPACING_FT = 4


def schedule_anchors(sheet: Worksheet, line: Line) -> None:
    """Schedules the anchors that keep a tall concrete wall from falling away from the floor."""
    length_ft = to_fraction(line.wall.concrete_length_ft or 0)
    height_ft = to_fraction(line.wall.concrete_height_ft or 0)
    if height_ft <= MAX_UNANCHORED_HEIGHT_FT:
        return
    count = count_up(length_ft / ANCHOR_SPACING_FT)
    force_plf = _out_of_plane_plf(sheet, line, height_ft)
    label, numbers = f"{line.name}: concrete anchor", f"{figure(force_plf)} × {figure(length_ft)} / {count}"
    formula = "out-of-plane force × length / anchors, at most 4 ft apart"
    force_lb = sheet.step(label, formula, numbers, force_plf * length_ft / count, "lb", "6.5.5")
    demand_lb = reported_demand(sheet.to_allowable(label, force_lb))
    use = "Concrete wall anchors"
    sheet.schedule.append(
        ScheduleRow(use=use, place=line.name, quantity=count, demand=demand_lb, book_code="wall_anchor")
    )


def _out_of_plane_plf(sheet: Worksheet, line: Line, height_ft: Fraction) -> Fraction:
    hillside, label = sheet.hillside, f"{line.name}: concrete out-of-plane force"
    if hillside.concrete_anchorage_plf:
        return sheet.step(
            label, "Fp", "As entered", to_fraction(hillside.concrete_anchorage_plf), "lb/ft", "6.5.5"
        )
    psf = to_fraction(hillside.concrete_wall_psf)
    ka = min(Fraction(2), 1 + line.length_ft / 100)
    coefficient = max(Fraction("0.4") * to_fraction(hillside.sds), Fraction("0.2"))
    return sheet.step(
        label,
        "Fp = (0.4 SDS, at least 0.2) × ka × psf × h / 2; ka = 1 + span / 100, at most 2",
        " × ".join(map(figure, (coefficient, ka, psf, height_ft))) + " / 2",
        coefficient * ka * psf * height_ft / 2,
        "lb/ft",
        "ASCE 7 12.14.7.5, unconfirmed",
    )

"""Plywood for a stud wall: the cheapest nailing that is both strong and stiff enough."""

from collections.abc import Sequence
from fractions import Fraction

from retrofit.calc.catalog import Part
from retrofit.calc.hillside.inputs import Hillside
from retrofit.calc.hillside.lines import Brace, Line
from retrofit.calc.hillside.results import ScheduleRow
from retrofit.calc.hillside.sharing import LoadDistribution, LoadedBrace
from retrofit.calc.hillside.sheet import Worksheet, allowable, count_up, reported_demand
from retrofit.calc.rational import to_fraction, total
from seismic.calc.formatting import figure

MAX_ASPECT_RATIO = 3.5
# Ga of 15/32 in Structural I plywood in kip/in, by nail and edge spacing. The values are from memory of
# SDPWS Table 4.3A, and have not been checked against it.
UNCONFIRMED_GA: dict[tuple[str, float | None], float] = {
    **{("8d", spacing): ga for spacing, ga in {6: 11, 4: 14, 3: 17, 2: 23}.items()},
    **{("10d", spacing): ga for spacing, ga in {6: 16, 4: 20, 3: 22, 2: 28}.items()},
}


def design(sheet: Worksheet, line: Line, force_lb: Fraction) -> LoadDistribution | None:
    """Chooses the nailing. Returns None if there is no usable panel, or no usable nailing in the catalog."""
    hillside = sheet.hillside
    max_aspect = to_fraction(MAX_ASPECT_RATIO)
    panels = [panel for panel in line.braces if panel.height_ft <= max_aspect * panel.length_ft]
    if len(panels) < len(line.braces):
        message = f"{line.name}: a panel over 3.5 times as tall as it is long is neither counted nor priced."
        sheet.warn("panel_too_slender", message)
    nailings = sheet.parts("nailing")
    if not (panels and nailings):
        problem = "the catalog has no nailing that can be used" if panels else "it has no panel"
        sheet.needs_engineer(f"{line.name}: {problem} to carry its {figure(force_lb)} lb.")
        sheet.schedule.append(ScheduleRow(use="Bracing", place=line.name, quantity=1, unit="job"))
        return None
    for part in nailings:
        sharing = _share(hillside, part, force_lb, panels, line)
        is_strong_enough = allowable(_worst_plf(sharing)) <= to_fraction(part.capacity)
        if is_strong_enough and sharing.drift_in <= sharing.drift_limit_in:
            break
    else:
        part = max(nailings, key=lambda each: each.capacity)
        sharing = _share(hillside, part, force_lb, panels, line)
    _record(sheet, line.name, part, sharing)
    return sharing


def _ga(hillside: Hillside, part: Part) -> Fraction:
    unconfirmed = UNCONFIRMED_GA.get((part.nail, part.edge_spacing_in), min(UNCONFIRMED_GA.values()))
    return to_fraction(hillside.sheathing_stiffness_kip_in or unconfirmed)


def _share(
    hillside: Hillside, part: Part, force_lb: Fraction, panels: Sequence[Brace], line: Line
) -> LoadDistribution:
    ga = _ga(hillside, part)
    stiffnesses = [(panel, _stiffness(hillside, panel, ga)) for panel in panels]
    return LoadDistribution.of(force_lb, stiffnesses, line.end_heights_ft)


def _stiffness(hillside: Hillside, panel: Brace, ga: Fraction) -> Fraction:
    """A panel's stiffness in lb/in, from SDPWS's three terms: post bending, shear and tie-down slip."""
    h, b = panel.height_ft, panel.length_ft
    aspect = h / b
    bending = 8 * h * aspect**2 / to_fraction(hillside.post_stiffness_lb)
    return 1 / (bending + aspect / (1000 * ga) + aspect**2 / to_fraction(hillside.tie_down_stiffness_lb_in))


def _aspect_factor(brace: LoadedBrace) -> Fraction:
    return min(Fraction(1), Fraction(5, 4) - brace.height_ft / brace.length_ft / 8)


def _worst(sharing: LoadDistribution) -> LoadedBrace:
    # A brace's force is in proportion to its stiffness, which is a much shorter fraction to compare.
    return max(sharing.braces, key=lambda each: each.stiffness_lb_in / each.length_ft / _aspect_factor(each))


def _worst_plf(sharing: LoadDistribution) -> Fraction:
    worst = _worst(sharing)
    return worst.shear_plf / _aspect_factor(worst)


def _record(sheet: Worksheet, name: str, part: Part, sharing: LoadDistribution) -> None:
    hillside, worst = sheet.hillside, _worst(sharing)
    sheet.step(
        f"{name}: stiffness",
        "Σ k, where 1/k = 8 h^3 / (EA b^2) + h / (1000 Ga b) + h^2 / (kt b^2)",
        f"EA {figure(hillside.post_stiffness_lb)} lb, Ga {figure(_ga(hillside, part))} kip/in, "
        f"kt {figure(hillside.tie_down_stiffness_lb_in)} lb/in",
        sharing.stiffness_lb_in,
        "lb/in",
        "SDPWS Eq. 4.3-1; EA, Ga and kt are unconfirmed unless entered",
    )
    demand_plf = sheet.step(
        f"{name}: worst panel, allowable",
        "0.7 × force × k / Σ k / b / aspect factor",
        f"0.7 × {figure(sharing.force_lb)} × {figure(worst.stiffness_lb_in)} / "
        f"{figure(sharing.stiffness_lb_in)} / {figure(worst.length_ft)} / {figure(_aspect_factor(worst))}",
        allowable(_worst_plf(sharing)),
        "lb/ft",
        "6.5.5; the factor is 1.25 − 0.125 h/b, at most 1",
    )
    area_sf = count_up(total(brace.length_ft * brace.height_ft for brace in sharing.braces))
    sheet.schedule.append(
        ScheduleRow(
            use="Sheathing",
            place=name,
            quantity=area_sf,
            unit="sq ft",
            demand=reported_demand(demand_plf),
            hardware=part.hardware,
            book_code="hillside_sheathing",
        )
    )
    if demand_plf > to_fraction(part.capacity):
        sheet.needs_engineer(
            f"{name}: its worst panel needs {figure(demand_plf, 3)} lb/ft, and the strongest nailing gives "
            f"{figure(part.capacity)}. One face of that nailing is priced, which is not enough."
        )

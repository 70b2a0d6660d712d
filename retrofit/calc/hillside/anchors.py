"""Forces in the anchors that tie the floor to the uphill foundation (6.5.4), and in that foundation."""

from collections.abc import Sequence
from fractions import Fraction

from retrofit.calc.hillside.lines import Line
from retrofit.calc.hillside.results import FoundationForces, Primary, PrimaryAnchor, SpacedAnchors
from retrofit.calc.hillside.sheet import Worksheet
from retrofit.calc.rational import ZERO, to_fraction
from seismic.calc.exact import round_up
from seismic.calc.formatting import figure

R_PRIMARY, R_ROWS, R_FOUNDATION = 2, 1, 4
SECONDARY_SPACING_IN, SHEAR_SPACING_IN = 48, 32
OFFSET_WITH_ANCHOR_FT = 4


def design_rows(
    sheet: Worksheet, weight_lb: Fraction, lines: Sequence[Line]
) -> tuple[SpacedAnchors, SpacedAnchors]:
    """Designs the row of secondary anchors and the row of shear anchors."""
    shear_lb = sheet.base_shear(
        "Base shear for secondary and shear anchors", weight_lb, R_ROWS, "6.5.4.2, 6.5.4.3"
    )
    # An anchor that does both jobs must keep to the closer spacing.
    spacing_in = SHEAR_SPACING_IN if sheet.hillside.combined_anchors else SECONDARY_SPACING_IN
    secondary, sheet.anchor_forces.secondary_lb = _row(sheet, "Secondary", shear_lb, spacing_in, "6.5.4.2")
    left_lb = _left_for_shear_anchors(sheet, shear_lb, lines)
    shear, sheet.anchor_forces.shear_lb = _row(sheet, "Shear", left_lb, SHEAR_SPACING_IN, "6.5.4.3")
    return secondary, shear


def _row(
    sheet: Worksheet, name: str, shear_lb: Fraction, max_spacing_in: int, section: str
) -> tuple[SpacedAnchors, Fraction]:
    """A row of anchors, and the exact force on the most heavily loaded one."""
    floor = sheet.hillside.floor
    length_in = floor.length_ft * 12
    count = round_up(length_in / max_spacing_in)
    numbers = f"{figure(length_in)} in / {max_spacing_in} in"
    sheet.step(f"{name} anchors", "length / maximum spacing, rounded up", numbers, count, "", section)
    area_sf = max(floor.tributary_areas(floor.strip_middles(count)))
    force_lb = sheet.step(
        f"{name} anchor force",
        "V × greatest tributary area / floor area",
        f"{figure(shear_lb)} × {figure(area_sf)} / {figure(floor.area_sf)}",
        shear_lb * area_sf / floor.area_sf,
        "lb",
        section,
    )
    return SpacedAnchors(count=count, spacing_in=float(length_in / count), force_lb=float(force_lb)), force_lb


def _left_for_shear_anchors(sheet: Worksheet, shear_lb: Fraction, lines: Sequence[Line]) -> Fraction:
    wall = next((line for line in lines if line.key == "cross_wall" and line.is_concrete), None)
    if wall is None:
        return shear_lb
    area_sf = sheet.hillside.floor.area_sf
    taken_lb = shear_lb * wall.tributary_sf / area_sf
    sheet.needs_engineer(
        f"The interior concrete wall takes {figure(taken_lb)} lb (R = 1) off the shear anchors. This is "
        "valid only if the wall and its connection to the floor are shown to carry it."
    )
    return sheet.step(
        "Left for the shear anchors",
        "V × (1 − interior concrete wall's area / floor area)",
        f"{figure(shear_lb)} × (1 − {figure(wall.tributary_sf)} / {figure(area_sf)})",
        shear_lb - taken_lb,
        "lb",
        "6.5.5",
    )


def primary(sheet: Worksheet, weight_lb: Fraction, secondary: SpacedAnchors) -> Primary:
    hillside, floor = sheet.hillside, sheet.hillside.floor
    shear_lb = sheet.base_shear("Base shear for primary anchors", weight_lb, R_PRIMARY, "6.5.4.1")
    between = [
        to_fraction(each.at_ft) for each in hillside.offsets if abs(each.offset_ft) >= OFFSET_WITH_ANCHOR_FT
    ]
    places = [ZERO, *between, floor.length_ft]
    formula = "one at each end, and at each offset of 4 ft or more"
    sheet.step("Primary anchors", formula, f"2 + {len(between)}", len(places), "", "6.5.4.1")
    pulls = _out_of_hill(sheet, shear_lb, places)
    chord_lb, minimum_lb = _cross_slope(sheet, shear_lb), _minimum(sheet, shear_lb, secondary)
    conditions = {
        "out-of-hill loading": max(pulls),
        "cross-slope loading": chord_lb,
        "the minimum": minimum_lb,
    }
    governs = max(conditions, key=conditions.__getitem__)
    numbers = ", ".join(map(figure, conditions.values()))
    sheet.step(
        "Primary anchor force", "the greatest of the three", numbers, conditions[governs], "lb", "6.5.4.1"
    )
    forces = sheet.anchor_forces.primary_lb = [max(pull_lb, chord_lb, minimum_lb) for pull_lb in pulls]
    return Primary(
        count=len(places),
        base_shear_lb=float(shear_lb),
        out_of_hill_lb=float(max(pulls)),
        cross_slope_lb=float(chord_lb),
        minimum_lb=float(minimum_lb),
        force_lb=float(max(forces)),
        governs=governs,
        anchors=[
            PrimaryAnchor(
                at_ft=float(at_ft),
                out_of_hill_lb=float(pull_lb),
                force_lb=float(force_lb),
                collector_ft=float(floor.depth_at(at_ft)),
                collector_plf=float(force_lb / floor.depth_at(at_ft)),
            )
            for at_ft, pull_lb, force_lb in zip(places, pulls, forces, strict=True)
        ],
    )


def _out_of_hill(sheet: Worksheet, shear_lb: Fraction, places: list[Fraction]) -> list[Fraction]:
    floor, label, clause = sheet.hillside.floor, "Out-of-hill loading", "6.5.4.1, condition 1"
    if len(places) == 2:
        return [sheet.step(label, "V / 2", f"{figure(shear_lb)} / 2", shear_lb / 2, "lb", clause)] * 2
    return [
        sheet.step(
            f"{label}, at {figure(at_ft)} ft",
            "V × tributary area / floor area",
            f"{figure(shear_lb)} × {figure(area_sf)} / {figure(floor.area_sf)}",
            shear_lb * area_sf / floor.area_sf,
            "lb",
            clause,
        )
        for at_ft, area_sf in zip(places, floor.tributary_areas(places), strict=True)
    ]


def _cross_slope(sheet: Worksheet, shear_lb: Fraction) -> Fraction:
    floor, typed_ft = sheet.hillside.floor, sheet.hillside.center_of_mass_ft
    arm_ft = floor.centroid_ft if typed_ft is None else to_fraction(typed_ft)
    return sheet.step(
        "Cross-slope loading",
        "V × distance to the center of mass / length",
        f"{figure(shear_lb)} × {figure(arm_ft)} / {figure(floor.length_ft)}",
        shear_lb * arm_ft / floor.length_ft,
        "lb",
        "6.5.4.1, condition 2",
    )


def _minimum(sheet: Worksheet, shear_lb: Fraction, secondary: SpacedAnchors) -> Fraction:
    return sheet.step(
        "Minimum primary force",
        "the greater of V / 4 and 3 × secondary force",
        f"{figure(shear_lb)} / 4, 3 × {figure(secondary.force_lb)}",
        max(shear_lb / 4, 3 * sheet.anchor_forces.secondary_lb),
        "lb",
        "6.5.4.1, condition 3",
    )


def foundation(
    sheet: Worksheet, weight_lb: Fraction, main: Primary, shear: SpacedAnchors
) -> FoundationForces:
    """The forces on the foundation. Secondary anchors are left out, as 6.5.2.1 allows."""

    def at_foundation(name: str, force_lb: float, r: int) -> float:
        formula, numbers = "force × its R / 4", f"{figure(force_lb)} × {r} / {R_FOUNDATION}"
        label = f"{name} anchor on the foundation"
        reduced_lb = to_fraction(force_lb) * r / R_FOUNDATION
        return float(sheet.step(label, formula, numbers, reduced_lb, "lb", "6.5.2.1, 6.5.3"))

    shear_lb = sheet.base_shear("Base shear for the foundation", weight_lb, R_FOUNDATION, "6.5.2.1")
    return FoundationForces(
        base_shear_lb=float(shear_lb),
        primary_anchor_lb=at_foundation("Primary", main.force_lb, R_PRIMARY),
        shear_anchor_lb=at_foundation("Shear", shear.force_lb, R_ROWS),
    )

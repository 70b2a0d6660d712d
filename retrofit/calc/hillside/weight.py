"""Seismic weight (6.5.2.2), and the superstructure's overturning moment (6.5.5)."""

from collections.abc import Sequence
from fractions import Fraction

from retrofit.calc.hillside.inputs import Weights
from retrofit.calc.hillside.lines import Line
from retrofit.calc.hillside.sheet import Worksheet
from retrofit.calc.rational import to_fraction, total
from seismic.calc.formatting import figure

USUAL_PSF_PER_STORY = (15, 150)


def level_weights(sheet: Worksheet, lines: Sequence[Line]) -> list[Fraction]:
    """The weight at the base-level floor, at any floor above it, and at the roof."""
    hillside = sheet.hillside
    if hillside.weights:
        levels = _built_up(sheet, hillside.weights, lines)
    else:
        weight_lb, count = to_fraction(hillside.weight_lb or 0), hillside.stories_above_base + 1
        levels = [weight_lb / count] * count
        formula = "W: the base-level floor and above, with half the crawlspace walls"
        sheet.step("Seismic weight", formula, "As entered", weight_lb, "lb", "6.5.2.2")
    psf = total(levels) / hillside.floor.area_sf / hillside.stories_above_base
    if not USUAL_PSF_PER_STORY[0] <= psf <= USUAL_PSF_PER_STORY[1]:
        message = (
            f"The weight comes to {figure(psf, 3)} psf for each story, which is unusual in a wood house."
        )
        sheet.warn("unusual_input", message)
    return levels


def _built_up(sheet: Worksheet, unit: Weights, lines: Sequence[Line]) -> list[Fraction]:
    hillside, floor = sheet.hillside, sheet.hillside.floor
    area_sf, stories = floor.area_sf, hillside.stories_above_base
    stud_sf = total(line.stud_area_sf for line in lines)
    concrete_sf = total(
        to_fraction(line.wall.concrete_length_ft or 0) * to_fraction(line.wall.concrete_height_ft or 0)
        for line in lines
    )

    def weigh(label: str, formula: str, numbers: str, weight_lb: Fraction) -> Fraction:
        return sheet.step(label, formula, numbers, weight_lb, "lb", "6.5.2.2")

    roof = weigh(
        "Roof",
        "area × psf",
        f"{figure(area_sf)} × {figure(unit.roof_psf)}",
        area_sf * to_fraction(unit.roof_psf),
    )
    deck = weigh(
        "Each floor",
        "area × psf",
        f"{figure(area_sf)} × {figure(unit.floor_psf)}",
        area_sf * to_fraction(unit.floor_psf),
    )
    walls = weigh(
        "Each story's walls",
        "perimeter × height × psf + area × partitions",
        f"{figure(floor.perimeter_ft)} × {figure(hillside.story_height_ft)} × {figure(unit.wall_psf)} + "
        f"{figure(area_sf)} × {figure(unit.partition_psf)}",
        floor.perimeter_ft * to_fraction(hillside.story_height_ft) * to_fraction(unit.wall_psf)
        + area_sf * to_fraction(unit.partition_psf),
    )
    below = weigh(
        "Half the crawlspace walls",
        "(stud area × psf + concrete area × psf) / 2",
        f"({figure(stud_sf)} × {figure(unit.crawlspace_wall_psf)} + {figure(concrete_sf)} × "
        f"{figure(hillside.concrete_wall_psf)}) / 2",
        (
            stud_sf * to_fraction(unit.crawlspace_wall_psf)
            + concrete_sf * to_fraction(hillside.concrete_wall_psf)
        )
        / 2,
    )
    base = deck + walls / 2 + below + to_fraction(unit.other_lb)
    levels = [base, *[deck + walls] * (stories - 1), roof + walls / 2]
    weigh(
        "Seismic weight",
        "W = roof + stories × (floor + walls) + half the crawlspace walls + other",
        f"{figure(roof)} + {stories} × ({figure(deck)} + {figure(walls)}) + {figure(below)} + "
        f"{figure(unit.other_lb)}",
        total(levels),
    )
    return levels


def overturning_lb_ft(sheet: Worksheet, levels: Sequence[Fraction], r: int) -> Fraction:
    """The stories above the base-level floor, as a building of their own with a short period (k = 1)."""
    hillside, label = sheet.hillside, "Superstructure's overturning"
    if hillside.overturning_lb_ft is not None:
        return sheet.step(label, "M", "As entered", to_fraction(hillside.overturning_lb_ft), "lb-ft", "6.5.5")
    story_ft = to_fraction(hillside.story_height_ft)
    above = [(weight, index * story_ft) for index, weight in enumerate(levels) if index]
    weight_lb = total(weight for weight, _ in above)
    first_moment = total(weight * height for weight, height in above)
    arm_ft = total(weight * height**2 for weight, height in above) / first_moment
    split = "" if hillside.weights else "; W split equally among floors and roof"
    return sheet.step(
        label,
        "M = SDS × weight above the floor / R × Σ wx hx^2 / Σ wx hx",
        f"{figure(hillside.sds)} × {figure(weight_lb)} / {figure(r)} × {figure(arm_ft)}",
        to_fraction(hillside.sds) * weight_lb / r * arm_ft,
        "lb-ft",
        f"ASCE 7 12.8.3, unconfirmed{split}",
    )

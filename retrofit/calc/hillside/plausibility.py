"""Warns of inputs that are allowed, but that would understate the design if they were a mistake."""

from retrofit.calc.hillside.sheet import Worksheet
from retrofit.calc.rational import to_fraction
from seismic.calc.formatting import figure

# These margins are our own, not the chapter's: a tall stem wall, and halfway to the floor's centroid.
STEM_WALL_FT = 4
MIN_SHARE_OF_ARM = 0.5


def check(sheet: Worksheet) -> None:
    _check_center_of_mass(sheet)
    _check_fall(sheet)
    _check_downhill_concrete(sheet)


def _check_center_of_mass(sheet: Worksheet) -> None:
    typed_ft, middle_ft = sheet.hillside.center_of_mass_ft, sheet.hillside.floor.centroid_ft
    if typed_ft is not None and to_fraction(typed_ft) < to_fraction(MIN_SHARE_OF_ARM) * middle_ft:
        sheet.warn(
            "unusual_input",
            f"The center of mass is {figure(typed_ft)} ft from the uphill foundation, and the floor's middle "
            f"is at {figure(middle_ft)} ft. If that is a mistake, the cross-slope force is too low.",
        )


def _check_fall(sheet: Worksheet) -> None:
    hillside = sheet.hillside
    fall_ft = hillside.fall_ft
    concrete_ft = max(wall.concrete_height_ft or 0 for wall in hillside.walls.values())
    if fall_ft > to_fraction(max(hillside.tallest_wall_ft, concrete_ft)) + STEM_WALL_FT:
        sheet.warn(
            "unusual_input",
            f"The ground falls {figure(fall_ft, 3)} ft under the floor, yet the tallest stud wall is "
            f"{figure(hillside.tallest_wall_ft)} ft. Check both: wall height decides eligibility and drift.",
        )


def _check_downhill_concrete(sheet: Worksheet) -> None:
    hillside = sheet.hillside
    height_ft, fall_ft = hillside.downhill_wall.concrete_height_ft, hillside.fall_ft
    if height_ft and to_fraction(height_ft) < fall_ft - STEM_WALL_FT:
        sheet.warn(
            "unusual_input",
            f"The downhill wall's concrete is {figure(height_ft)} ft tall, where the ground has fallen "
            f"{figure(fall_ft, 3)} ft. The concrete is assumed to reach the floor, so any studs on top of "
            "it get no plywood.",
        )

"""Warnings for houses outside the base shear method's scope, and for inputs that look like mistakes."""

from dataclasses import dataclass

from retrofit.calc.house import CAPACITY_FIELDS, USUAL_WEIGHT_PSF, Dwelling, House
from seismic.calc.quantities import Inches
from seismic.calc.working import Notice
from seismic.calc.writing import figure

CRIPPLE_HEIGHT = Inches(0, 360)
TALLEST_CRIPPLE_WALL_IN = 48
ENGINEER_CODES = frozenset(
    {
        "engineer_required",
        "plywood_does_not_fit",
        "hardware_does_not_fit",
        "review_required",
        "not_priced",
    }
)
# A capacity that was lowered needs no engineer, only a new design.
NOT_FOR_BUILDING_CODES = ENGINEER_CODES | {"capacity_lowered"}
FOUNDATIONS = {
    "concrete": "Poured concrete",
    "block": "Concrete block",
    "brick": "Brick",
    "stone": "Stone",
    "posts": "Posts and piers",
}
# FEMA P-1100 treats a site steeper than 1 in 5 as a hillside.
SLOPES = {"level": "Level", "gentle": "Gentle, up to 1 in 5", "steep": "Steeper than 1 in 5"}

LEAST_PUBLISHED_COEFFICIENT = 0.185  # Standard Plan Set A works out to 0.186.
# These are the strongest common parts: a side plate, 10d nails at 2 in, and an L90 at its catalog rating.
STRONGEST_USUAL = (
    ("bolt_capacity_lb", 1530, "lb per bolt"),
    ("plywood_capacity_plf", 870, "lb per foot of plywood"),
    ("tie_capacity_lb", 925, "lb per tie"),
)
STEEP_SITE = Notice(
    "engineer_required",
    "The ground is steeper than 1 in 5, so the walls will not share the force equally. "
    "Use the hillside method.",
)


@dataclass(frozen=True)
class Conditions:
    """What the contractor saw at the house. None or empty means that it was not recorded."""

    cripple_height_in: float | None = None
    slope: str = ""
    foundation: str = ""


def of_house(house: House) -> list[Notice]:
    return [
        *of_stories(house),
        *of_unit_weight(house),
        *of_coefficient(house.seismic_coefficient),
        *(
            notice
            for kind, name in CAPACITY_FIELDS.items()
            if not getattr(house, kind)
            for notice in of_capacity(name, getattr(house, name))
        ),
    ]


def of_stories(house: Dwelling) -> list[Notice]:
    return [engineer("The house has three stories, and this method covers one or two.")] * (house.stories > 2)


def of_unit_weight(house: Dwelling) -> list[Notice]:
    usual_psf = USUAL_WEIGHT_PSF[min(house.stories, 2)]
    if house.unit_weight_psf > usual_psf or (house.stories <= 2 and house.unit_weight_psf == usual_psf):
        return []
    stories = "one story" if house.stories == 1 else "two stories"
    return [
        unusual(
            f"{figure(house.unit_weight_psf)} psf is lighter than the usual {usual_psf:.0f} psf for "
            f"{stories}. It must cover the whole house, per square foot of first floor."
        )
    ]


def of_coefficient(coefficient: float) -> list[Notice]:
    if coefficient >= LEAST_PUBLISHED_COEFFICIENT:
        return []
    return [unusual(f"A coefficient of {figure(coefficient)} gives less force than the method's 0.2.")]


def of_capacity(field: str, capacity: float) -> list[Notice]:
    return [
        unusual(
            f"{figure(capacity)} {unit} is more than common hardware allows "
            f"(up to {strongest:,}). Check that it is an allowable value, not an ultimate one."
        )
        for name, strongest, unit in STRONGEST_USUAL
        if name == field and capacity > strongest
    ]


def of_foundation(foundation: str) -> list[Notice]:
    if foundation in ("", "concrete"):
        return []
    name = FOUNDATIONS[foundation].lower()
    return [engineer(f"The foundation is {name}, and the bolt capacity applies only to poured concrete.")]


def of_conditions(conditions: Conditions) -> list[Notice]:
    notices = []
    if (height_in := conditions.cripple_height_in or 0) > TALLEST_CRIPPLE_WALL_IN:
        notices.append(
            engineer(
                f"The cripple wall is {figure(height_in)} in tall. Above {TALLEST_CRIPPLE_WALL_IN} in, "
                "overturning must be designed for."
            )
        )
    if 0 < height_in < 12:
        notices.append(unusual(f"The cripple wall is entered as {figure(height_in)} inches, not feet."))
    if conditions.slope == "steep":
        notices.append(STEEP_SITE)
    notices += of_foundation(conditions.foundation)
    if assumed := _assumptions(conditions):
        notices.append(Notice("conditions_assumed", f"Not recorded, and so assumed: {'; '.join(assumed)}."))
    return notices


def _assumptions(conditions: Conditions) -> list[str]:
    unknown = {
        "a cripple wall up to 2 ft tall": conditions.cripple_height_in is None,
        "level ground": not conditions.slope,
        "a poured concrete foundation": not conditions.foundation,
    }
    return [assumption for assumption, is_unknown in unknown.items() if is_unknown]


def engineer(reason: str) -> Notice:
    return Notice("engineer_required", reason)


def unusual(message: str) -> Notice:
    return Notice("unusual_input", message)

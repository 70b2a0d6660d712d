"""A building as weights at heights, and how a base shear is shared among them."""

from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from typing import Annotated

from pydantic import AfterValidator, Field

from seismic.calc.formatting import figure
from seismic.calc.inputs import Inputs
from seismic.calc.quantities import Feet, Number
from seismic.calc.results import Notice
from seismic.calc.tables import interpolate

MAX_FIRST_STORY_FT = 40
MIN_STORY_FT = 6
MAX_LEVELS = 200
HEIGHT = Feet(1, 3000)
WEIGHT = Number(0.001, 10_000_000, "kip")


class Level(Inputs):
    height_ft: Annotated[float, HEIGHT] = Field(description="Above the base; not the height of the story.")
    weight_kip: Annotated[float, WEIGHT]


def check_rising(heights_ft: Iterable[float]) -> None:
    for lower, upper in pairwise(heights_ft):
        if upper <= lower:
            raise ValueError(
                f"{figure(upper)} ft comes after {figure(lower)} ft. List the lowest level first, and "
                "measure each height from the base."
            )


def _check_levels(levels: tuple[Level, ...]) -> tuple[Level, ...]:
    check_rising(level.height_ft for level in levels)
    return levels


Levels = Annotated[
    tuple[Level, ...], Field(min_length=1, max_length=MAX_LEVELS), AfterValidator(_check_levels)
]


def exponent(period_s: float) -> float:
    """Returns the exponent k of ASCE 7 section 12.8.3 and ASCE 41 section 4.4.2.2."""
    return interpolate(period_s, (0.5, 2.5), (1.0, 2.0))


def weighted_heights(levels: Sequence[Level], k: float) -> list[float]:
    return [level.weight_kip * level.height_ft**k for level in levels]


def sums_from_the_top(values: Sequence[float]) -> list[float]:
    """Returns, for each level, the sum of its value and all those above it."""
    return list(accumulate(reversed(values)))[::-1]


def height_notices(heights_ft: Sequence[float]) -> list[Notice]:
    """Warns of heights that look like elevations above a datum, meters, or level numbers."""
    stories = [upper - lower for lower, upper in pairwise([0, *heights_ft])]
    if stories[0] > MAX_FIRST_STORY_FT and len(stories) > 1 and stories[0] > 2.5 * max(stories[1:]):
        message = f"The first story is {figure(stories[0])} ft tall. Measure from the base, not from a datum."
    elif max(stories) < MIN_STORY_FT:
        message = f"No story is as tall as {MIN_STORY_FT} ft. Heights must be in feet, from the base."
    else:
        return []
    return [Notice("unusual_input", message)]

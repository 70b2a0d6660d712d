"""Building levels, whose weights are either entered or added up from a takeoff."""

import math
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from evaluations.calc.cells import KEYWORD, Label
from seismic.calc.formatting import figure
from seismic.calc.inputs import Inputs
from seismic.calc.levels import HEIGHT, MAX_LEVELS, WEIGHT, check_rising
from seismic.calc.quantities import Feet, Number

DIMENSIONS = {"kip": 0, "lb": 0, "plf": 1, "psf": 2, "pcf": 3}


class WeightItem(Inputs):
    description: Label = ""
    unit_weight: Annotated[float, Number(0.001, 10_000_000)]
    unit: Annotated[Literal["kip", "lb", "plf", "psf", "pcf"], KEYWORD]
    count: Annotated[float, Number(-100_000, 100_000)] = Field(
        1, description="A negative count deducts an opening."
    )
    dimensions_ft: tuple[Annotated[float, Feet(0.001, 1_000_000)], ...] = Field(
        (), max_length=3, description="One for plf, two for psf, three for pcf."
    )

    @model_validator(mode="after")
    def _check_dimensions(self) -> Self:
        needed, given = DIMENSIONS[self.unit], len(self.dimensions_ft)
        if given != needed:
            raise ValueError(f"A weight in {self.unit} takes {needed} of the dimensions, not {given}.")
        return self

    @property
    def kip(self) -> float:
        weight = self.unit_weight * self.count * math.prod(self.dimensions_ft)
        return weight if self.unit == "kip" else weight / 1000

    @property
    def working(self) -> str:
        parts = [f"{figure(self.unit_weight, 6)} {self.unit}"]
        parts += [f"{figure(length, 6)} ft" for length in self.dimensions_ft]
        return " × ".join(parts if self.count == 1 else [*parts, figure(self.count, 6)])


class WeighedLevel(Inputs):
    name: Label = ""
    height_ft: Annotated[float, HEIGHT] = Field(
        description="The height above the base, not the story height."
    )
    weight_kip: Annotated[float, WEIGHT] | None = None
    takeoff: tuple[WeightItem, ...] = Field((), max_length=200, description="In place of `weight_kip`.")

    @model_validator(mode="after")
    def _has_one_weight(self) -> Self:
        if (self.weight_kip is None) != bool(self.takeoff):
            raise ValueError("Give the level either a weight_kip or a takeoff, but not both.")
        if not WEIGHT.low <= self.kip <= WEIGHT.high:
            raise ValueError(
                f"The takeoff adds up to {figure(self.kip)} kip, which cannot be a level's weight."
            )
        return self

    @property
    def kip(self) -> float:
        return self.weight_kip or sum(item.kip for item in self.takeoff)


def level_labels(names: list[str]) -> list[str]:
    """Returns each level's label. Unnamed levels are numbered from the lowest, and the top one is Roof."""
    return [
        name or ("Roof" if number == len(names) else str(number))
        for number, name in enumerate(names, start=1)
    ]


def _check_levels(levels: tuple[WeighedLevel, ...]) -> tuple[WeighedLevel, ...]:
    check_rising(level.height_ft for level in levels)
    if len({label.casefold() for label in level_labels([level.name for level in levels])}) < len(levels):
        raise ValueError("Give each level a name of its own, or name none.")
    return levels


WeighedLevels = Annotated[
    tuple[WeighedLevel, ...], Field(min_length=1, max_length=MAX_LEVELS), AfterValidator(_check_levels)
]

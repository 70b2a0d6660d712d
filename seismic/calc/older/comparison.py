"""Compares an older code's force with ASCE 7's for the same building, both at strength level."""

from dataclasses import dataclass
from typing import Annotated

from pydantic import Field

from seismic.calc.asce7 import elf
from seismic.calc.asce7.editions import IMPORTANCE, NAMES
from seismic.calc.asce7.elf import ElfResult
from seismic.calc.asce7.elf_inputs import Design, ElfInputs
from seismic.calc.formatting import figure
from seismic.calc.inputs import BadInput
from seismic.calc.levels import HEIGHT
from seismic.calc.results import Notice, Step

STRENGTH_OVER_ALLOWABLE = 1.4


class Today(Design):
    """An `asce7-elf` request without a weight. The older code's calculation supplies the weight."""

    height_ft: Annotated[float, HEIGHT] = Field()

    def weighing(self, weight_kip: float) -> ElfInputs:
        return ElfInputs.read(self.model_dump() | {"weight_kip": weight_kip})


@dataclass(frozen=True)
class Comparison:
    as_designed_kip: Annotated[float, Field(description="The older force, brought to strength level.")]
    today_kip: float
    ratio: Annotated[
        float,
        Field(description="The as-designed force divided by today's. Under 1, today's code requires more."),
    ]
    steps: list[Step]
    today: ElfResult


def mismatches(today: Today | None, importance: float, floors: int | None = None) -> list[Notice]:
    """Warns where the two sides of the comparison do not seem to describe the same building."""
    if today is None:
        return []
    messages = []
    if (importance > 1) != (IMPORTANCE[today.risk_category] > 1):
        messages.append(
            f"The old I is {figure(importance)}, but today's risk category is {today.risk_category}."
        )
    if floors and not 7 * floors <= today.height_ft <= 25 * (floors + 1):
        messages.append(f"{floors} floors do not fit today's height of {figure(today.height_ft)} ft.")
    return [
        Notice(
            "comparison_mismatch", f"{message} The ratio is valid only if both describe the same building."
        )
        for message in messages
    ]


def compare(allowable_kip: float, weight_kip: float, today: Today | None) -> Comparison | None:
    if today is None:
        return None
    try:
        current = elf.calculate(today.weighing(weight_kip))
    except BadInput as error:
        raise error.inside("today") from None
    as_designed_kip = STRENGTH_OVER_ALLOWABLE * allowable_kip
    ratio = as_designed_kip / current.base_shear_kip
    steps = [
        Step(
            "As designed, at strength level",
            "1.4 V",
            f"1.4 × {figure(allowable_kip)}",
            as_designed_kip,
            "kip",
            "The older code's force is at allowable stress level",
        ),
        Step(
            "As designed over today",
            "1.4 V / today's V",
            f"{figure(as_designed_kip)} / {figure(current.base_shear_kip)}",
            ratio,
            "",
            f"Today: {NAMES[today.standard]}",
        ),
    ]
    return Comparison(as_designed_kip, current.base_shear_kip, ratio, steps, current)

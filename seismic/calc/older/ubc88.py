"""The 1988 Uniform Building Code's base shear, V = Z I C W / Rw."""

from typing import Annotated

from pydantic import Field

from seismic.calc.formatting import figure
from seismic.calc.inputs import Inputs
from seismic.calc.levels import WEIGHT
from seismic.calc.older.comparison import Comparison, Today, compare, mismatches
from seismic.calc.quantities import Number
from seismic.calc.results import Notice, Result, Step

CLAUSE = "UBC 1988"
C_MAX = 2.75
MIN_C_OVER_RW = 0.075
ZONES = {0.075: "Zone 1", 0.15: "Zone 2A", 0.2: "Zone 2B", 0.3: "Zone 3", 0.4: "Zone 4"}
OCCUPANCIES = {1.0: "Standard", 1.25: "Essential or hazardous"}


class UbcInputs(Inputs):
    """An allowable-stress force. Add `today` to compare with ASCE 7."""

    z: Annotated[float, Number(0.01, 1)]
    importance: Annotated[float, Number(0.5, 2)]
    rw: Annotated[float, Number(1, 15)]
    soil_factor: Annotated[float, Number(0.5, 3)]
    period_s: Annotated[float, Number(0.01, 20, "s")]
    weight_kip: Annotated[float, WEIGHT]
    c: Annotated[float, Number(0.05, 5)] | None = Field(
        None, description="Overrides the formula for C and its limits."
    )
    today: Today | None = None


class UbcResult(Result):
    c: float
    coefficient: float = Field(description="V / W")
    weight_kip: float
    base_shear_kip: float
    comparison: Comparison | None


def calculate(inputs: UbcInputs) -> UbcResult:
    steps = [Step("Coefficient", "C", "", inputs.c, "", "As entered")] if inputs.c else _coefficient(inputs)
    c = float(steps[-1].value)
    coefficient = inputs.z * inputs.importance * c / inputs.rw
    base_shear_kip = coefficient * inputs.weight_kip
    factors = f"{figure(inputs.z)} × {figure(inputs.importance)} × {figure(c)} / {figure(inputs.rw)}"
    product = f"{figure(coefficient)} × {figure(inputs.weight_kip)}"
    steps += [
        Step("Share of the weight", "V / W = Z I C / Rw", factors, coefficient, "", CLAUSE),
        Step("Base shear", "V = (V / W) W", product, base_shear_kip, "kip", CLAUSE),
    ]
    return UbcResult(
        c=c,
        coefficient=coefficient,
        weight_kip=inputs.weight_kip,
        base_shear_kip=base_shear_kip,
        comparison=compare(base_shear_kip, inputs.weight_kip, inputs.today),
        steps=steps,
        warnings=[
            *mismatches(inputs.today, inputs.importance),
            *([] if inputs.c or c == C_MAX else [_UNCONFIRMED]),
        ],
    )


def _coefficient(inputs: UbcInputs) -> list[Step]:
    uncapped = 1.25 * inputs.soil_factor / inputs.period_s ** (2 / 3)
    floor = MIN_C_OVER_RW * inputs.rw
    numbers = f"1.25 × {figure(inputs.soil_factor)} / {figure(inputs.period_s)}^(2/3)"
    return [
        Step("Coefficient", "C = 1.25 S / T^(2/3)", numbers, uncapped, "", f"{CLAUSE} (unconfirmed)"),
        Step(
            "Coefficient, limited",
            "C at most 2.75, and at least 0.075 Rw",
            f"max(min({figure(uncapped)}, 2.75), {figure(floor)})",
            max(min(uncapped, C_MAX), floor),
            "",
            f"{CLAUSE}; the floor is unconfirmed",
        ),
    ]


_UNCONFIRMED = Notice(
    "unconfirmed_value",
    "The formula for C and its floor are unconfirmed. If the drawings state C, enter it.",
)

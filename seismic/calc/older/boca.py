"""The BOCA code's base shear, V = 2.5 Av I K C S W, as a University of Oklahoma course teaches it."""

import math
from typing import Annotated, Self

from pydantic import Field, model_validator

from seismic.calc.formatting import figure
from seismic.calc.inputs import Inputs
from seismic.calc.levels import WEIGHT
from seismic.calc.older.comparison import Comparison, Today, compare, mismatches
from seismic.calc.quantities import Feet, Inches, Number, Whole
from seismic.calc.results import Notice, Result, Step

CLAUSE = "BOCA, from course notes"
SLAB_PSF_PER_INCH = 12.5
ZONES = {0.05: "Zone 0", 0.1: "Zone 1", 0.15: "Oklahoma", 0.2: "Zone 2", 0.3: "Zone 3", 0.4: "Zone 4"}
OCCUPANCIES = {1.0: "Residential", 1.25: "Over 300 people", 1.5: "Hospital"}
STRUCTURES = {
    0.8: "Moment frame",
    0.87: "Special frame",
    1.0: "Steel",
    1.5: "Concrete",
    2.0: "Not a building",
    2.5: "Tank",
    4.0: "Masonry shear wall, zone 2",
}
SOILS = {1.0: "S1, rock or gravel", 1.2: "S2, stiff clay over 200 ft", 1.5: "S3, clay over 30 ft"}


class Takeoff(Inputs):
    """A concrete building's weight from its slabs."""

    length_ft: Annotated[float, Feet(1, 2000)]
    width_ft: Annotated[float, Feet(1, 2000)]
    floors: Annotated[int, Whole(1, 200)]
    slab_in: Annotated[float, Inches(1, 48)]


class BocaInputs(Inputs):
    """An allowable-stress force. Give `weight_kip` or `takeoff`; add `today` to compare with ASCE 7."""

    av: Annotated[float, Number(0.01, 1)]
    importance: Annotated[float, Number(0.5, 2)]
    k: Annotated[float, Number(0.1, 5)]
    soil_factor: Annotated[float, Number(0.5, 3)]
    period_s: Annotated[float, Number(0.01, 20, "s")]
    weight_kip: Annotated[float, WEIGHT] | None = None
    takeoff: Takeoff | None = None
    c_max: Annotated[float, Number(0.01, 1)] = Field(0.12, description="The cap on C, which is unconfirmed.")
    cs_max: Annotated[float, Number(0.01, 1)] = Field(
        0.14, description="The cap on C S, which is unconfirmed."
    )
    today: Today | None = None

    @model_validator(mode="after")
    def _check_weight(self) -> Self:
        if self.takeoff:
            self.forbid("weight_kip", because="Leave it out when a takeoff is given.")
        else:
            self.require("weight_kip", because="Give the weight, or a takeoff.")
        return self


class BocaResult(Result):
    c: float
    coefficient: float = Field(description="V / W")
    weight_kip: float
    base_shear_kip: float
    comparison: Comparison | None


def calculate(inputs: BocaInputs) -> BocaResult:
    steps = _weight_steps(inputs.takeoff) if inputs.takeoff else []
    weight_kip = inputs.weight_kip or float(steps[-1].value)
    uncapped = 1 / (15 * math.sqrt(inputs.period_s))
    c = min(uncapped, inputs.c_max)
    c_s = min(c * inputs.soil_factor, inputs.cs_max)
    coefficient = 2.5 * inputs.av * inputs.importance * inputs.k * c_s
    base_shear_kip = coefficient * weight_kip
    factors = " × ".join(map(figure, (2.5, inputs.av, inputs.importance, inputs.k, c_s, weight_kip)))
    capped = f"{CLAUSE}; the cap is unconfirmed"
    c_max, cs_max = figure(inputs.c_max), figure(inputs.cs_max)
    steps += [
        Step(
            "Coefficient",
            f"C = 1 / (15 √T), at most {c_max}",
            f"1 / (15 √{figure(inputs.period_s)}) = {figure(uncapped)}",
            c,
            "",
            capped,
        ),
        Step(
            "With the soil",
            f"C S, at most {cs_max}",
            f"{figure(c)} × {figure(inputs.soil_factor)}",
            c_s,
            "",
            capped,
        ),
        Step("Base shear", "V = 2.5 Av I K (C S) W", factors, base_shear_kip, "kip", CLAUSE),
    ]
    return BocaResult(
        c=c,
        coefficient=coefficient,
        weight_kip=weight_kip,
        base_shear_kip=base_shear_kip,
        comparison=compare(base_shear_kip, weight_kip, inputs.today),
        steps=steps,
        warnings=[
            *mismatches(inputs.today, inputs.importance, inputs.takeoff.floors if inputs.takeoff else None),
            *([_CAP_GOVERNS] if c_s < uncapped * inputs.soil_factor else []),
        ],
    )


def _weight_steps(takeoff: Takeoff) -> list[Step]:
    floor_psf = 2 * SLAB_PSF_PER_INCH * takeoff.slab_in
    floor_kip = takeoff.length_ft * takeoff.width_ft * floor_psf / 1000
    plan = f"{figure(takeoff.length_ft)} × {figure(takeoff.width_ft)} × {figure(floor_psf)} / 1,000"
    return [
        Step(
            "Floor load",
            "2 × 12.5 psf × slab inches",
            f"2 × 12.5 × {figure(takeoff.slab_in)}",
            floor_psf,
            "psf",
            "The slab, doubled for columns and walls",
        ),
        Step("One floor", "length × width × floor load", plan, floor_kip, "kip", CLAUSE),
        Step(
            "Weight",
            "W = (floors + roof) × one floor",
            f"({takeoff.floors} + 1) × {figure(floor_kip)}",
            (takeoff.floors + 1) * floor_kip,
            "kip",
            CLAUSE,
        ),
    ]


_CAP_GOVERNS = Notice(
    "unconfirmed_value",
    "A cap on C or C S governs. The caps are unconfirmed for this code, and you can change them.",
)

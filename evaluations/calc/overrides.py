"""Table values that were not confirmed against the standard, which an evaluator may replace."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from evaluations.calc.cells import KEYWORD
from seismic.calc.inputs import Inputs
from seismic.calc.quantities import Number, Whole

_FACTOR = Number(0.5, 12)
_PSI = Number(1, 5000, "psi")
_PART = Number(0.01, 1.5)
OVERRIDES = {
    "story_limit": Whole(0, 200),
    "gap_percent": Number(0.01, 10),
    "column_shear_ms": _FACTOR,
    "brace_ms": _FACTOR,
    "precast_ms": _FACTOR,
    "axial_ms": _FACTOR,
    "flexure_ms": _FACTOR,
    "anchorage_factor": _FACTOR,
    "concrete_limit_psi": _PSI,
    "reinforced_masonry_limit_psi": _PSI,
    "unreinforced_clay_limit_psi": _PSI,
    "unreinforced_concrete_limit_psi": _PSI,
    **{
        f"{sheathing}_limit_plf": Number(1, 5000, "plf")
        for sheathing in ("structural_panels", "diagonal_boards", "steel_sheet", "other_sheathing")
    },
    "column_shear_limit_psi": _PSI,
    "prestress_limit_psi": _PSI,
    "drift_limit": Number(0.001, 0.1),
    "brace_limit_ratio": _PART,
    "flexure_limit_ratio": _PART,
    "axial_limit_ratio": _PART,
    "gravity_limit_ratio": _PART,
}


class Override(Inputs):
    name: Annotated[str, KEYWORD] = Field(description=f"One of {', '.join(OVERRIDES)}.")
    value: Annotated[float, Number(0, 5000)]

    @model_validator(mode="after")
    def _is_in_range(self) -> Self:
        if self.name not in OVERRIDES:
            raise ValueError("Nothing has this name. The working gives each name beside its value.")
        OVERRIDES[self.name].read(self.value)
        return self

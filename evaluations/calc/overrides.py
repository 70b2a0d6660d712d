"""Table values that were not confirmed against the standard, which an evaluator may replace."""

import re
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from evaluations.calc.cells import KEYWORD
from seismic.calc.inputs import Inputs
from seismic.calc.quantities import Number, Whole

_FACTOR = Number(0.5, 12)
_PSI = Number(1, 5000, "psi")
_PLF = Number(1, 5000, "plf")
_FRACTION = Number(0.01, 1.5)
_RANGES_AND_LABELS: dict[str, tuple[Number, str]] = {
    "story_limit": (Whole(0, 200), "story limit"),
    "gap_percent": (Number(0.01, 10), "gap percent"),
    "wall_ms": (_FACTOR, "wall Ms"),
    "unreinforced_wall_ms": (_FACTOR, "unreinforced wall Ms"),
    "column_shear_ms": (_FACTOR, "column shear Ms"),
    "brace_ms": (_FACTOR, "brace Ms"),
    "precast_ms": (_FACTOR, "precast Ms"),
    "axial_ms": (_FACTOR, "axial Ms"),
    "flexure_ms": (_FACTOR, "flexure Ms"),
    "anchorage_factor": (_FACTOR, "anchorage factor"),
    "concrete_limit_psi": (_PSI, "concrete wall limit"),
    "reinforced_masonry_limit_psi": (_PSI, "reinforced masonry limit"),
    "unreinforced_clay_limit_psi": (_PSI, "unreinforced clay limit"),
    "unreinforced_concrete_limit_psi": (_PSI, "unreinforced concrete limit"),
    "structural_panels_limit_plf": (_PLF, "structural panels limit"),
    "diagonal_boards_limit_plf": (_PLF, "diagonal boards limit"),
    "steel_sheet_limit_plf": (_PLF, "steel sheet limit"),
    "other_sheathing_limit_plf": (_PLF, "other sheathing limit"),
    "column_shear_limit_psi": (_PSI, "column shear limit"),
    "prestress_limit_psi": (_PSI, "prestress limit"),
    "drift_limit": (Number(0.001, 0.1), "drift limit"),
    "brace_limit_ratio": (_FRACTION, "brace limit ratio"),
    "flexure_limit_ratio": (_FRACTION, "flexure limit ratio"),
    "axial_limit_ratio": (_FRACTION, "axial limit ratio"),
    "gravity_limit_ratio": (_FRACTION, "gravity limit ratio"),
}
OVERRIDES = {name: quantity for name, (quantity, _) in _RANGES_AND_LABELS.items()}
LABELS = {name: label for name, (_, label) in _RANGES_AND_LABELS.items()}
_BY_LABEL = {label.lower().replace(" ", "_"): name for name, label in LABELS.items()}
_KEY_IN_TEXT = re.compile(rf"\b({'|'.join(OVERRIDES)})\b( = [\d.]*\d)?")


def with_override_labels(text: str) -> str:
    """Replaces each override's API key in a result's text with its label, for pages and the rating form."""

    def with_label(match: re.Match[str]) -> str:
        name, value = match.groups()
        return f"{LABELS[name]}{value} {OVERRIDES[name].unit}".rstrip() if value else f"“{LABELS[name]}”"

    return _KEY_IN_TEXT.sub(with_label, text)


def _from_label(value: Any) -> Any:
    return _BY_LABEL.get(value.strip('“”"'), value) if isinstance(value, str) else value


class Override(Inputs):
    name: Annotated[str, BeforeValidator(_from_label), KEYWORD] = Field(
        description=f"One of {', '.join(OVERRIDES)}."
    )
    value: Annotated[float, Number(0, 5000)]

    @model_validator(mode="after")
    def _check_name_and_range(self) -> Self:
        if self.name not in OVERRIDES:
            raise ValueError("No override has this name. The calculations show each name beside its value.")
        OVERRIDES[self.name].read(self.value)
        return self

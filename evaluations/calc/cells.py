"""Pydantic types for the cells of the input tables."""

import re
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field

from seismic.calc.levels import MAX_LEVELS
from seismic.calc.quantities import Feet, Inches, Number, Whole

_DIRECTIONS = {"ns": "NS", "northsouth": "NS", "ew": "EW", "eastwest": "EW"}


def _one_line(text: str) -> str:
    line = " ".join(text.split())
    if not line.isprintable():
        raise ValueError("It contains a character that cannot be stored.")
    return line


def _direction(value: Any) -> Any:
    return _DIRECTIONS.get(re.sub(r"[\s/–-]", "", value.lower()), value) if isinstance(value, str) else value


def _keyword(value: Any) -> Any:
    return re.sub(r"[\s-]+", "_", value.strip().lower()) if isinstance(value, str) else value


def _bar(value: Any) -> Any:
    return value.strip().removeprefix("#") if isinstance(value, str) else value


KEYWORD = BeforeValidator(_keyword)
Label = Annotated[str, Field(max_length=80), AfterValidator(_one_line)]
Direction = Annotated[Literal["NS", "EW"], BeforeValidator(_direction)]
Story = Annotated[int, Whole(1, MAX_LEVELS), Field(description="1 is the lowest.")]
Count = Annotated[int, Whole(1, 10_000)]
Span = Annotated[float, Feet(1, 3000)]
Thickness = Annotated[float, Inches(1, 240)]
Area = Annotated[float, Number(0.01, 10_000_000, "in²")]
Inertia = Annotated[float, Number(1, 10_000_000, "in⁴")]
Modulus = Annotated[float, Number(1, 10_000_000, "in³")]
Bar = Annotated[int, Whole(2, 11), BeforeValidator(_bar)]
Spacing = Annotated[float, Inches(1, 240)]

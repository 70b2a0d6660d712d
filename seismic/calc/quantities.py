"""Annotations that give an input its range and unit, and read it from a number or from typed text."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any

from pydantic_core import core_schema

from seismic.calc.formatting import as_typed, feet_and_inches
from seismic.calc.parsing import NUMBER_HELP, read_inches, read_number, read_slope


@dataclass(frozen=True)
class Number:
    low: float
    high: float
    unit: str = ""

    json_type = "number"

    def read(self, value: object) -> float:
        if type(value) in (int, float) and self.low <= value <= self.high:  # type: ignore[operator]
            return float(value)  # type: ignore[arg-type]
        if isinstance(value, str):
            # The comparison uses floats, because the exact fraction 0.01 is just under the float limit 0.01.
            value = float(self.from_text(value))
        if isinstance(value, bool) or not isinstance(value, int | float | Fraction) or value != value:
            raise ValueError(NUMBER_HELP)
        if not self.low <= value <= self.high:
            limits = f"{self.plain(self.low)} to {self.plain(self.high)} {self.unit}"
            raise ValueError(f"Must be from {limits.strip()}.")
        return float(value)

    def from_text(self, text: str) -> Fraction:
        return read_number(text.strip().removesuffix(self.unit))

    def plain(self, value: float) -> str:
        return as_typed(value)

    def to_text(self, value: float) -> str:
        return self.plain(value)

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> dict[str, Any]:
        return {"type": self.json_type, "minimum": self.low, "maximum": self.high}


@dataclass(frozen=True)
class Whole(Number):
    json_type = "integer"

    def read(self, value: object) -> int:
        number = super().read(value)
        if not number.is_integer():
            raise ValueError("Must be a whole number.")
        return int(number)


@dataclass(frozen=True)
class Year(Whole):
    def plain(self, value: float) -> str:
        return f"{value:.0f}"


@dataclass(frozen=True)
class Feet(Number):
    unit: str = "ft"

    def from_text(self, text: str) -> Fraction:
        return read_inches(text, bare_unit_in=12) / 12

    def to_text(self, value: float) -> str:
        is_short_decimal = round(value, 4) == value
        is_whole_inches = round(value * 12) / 12 == value
        return feet_and_inches(value) if is_whole_inches and not is_short_decimal else as_typed(value)


@dataclass(frozen=True)
class Inches(Number):
    unit: str = "in"

    def from_text(self, text: str) -> Fraction:
        return read_inches(text, bare_unit_in=1)


@dataclass(frozen=True)
class Slope(Number):
    """Rise over run."""

    def read(self, value: object) -> float:
        if isinstance(value, str) and self.from_text(value) > self.high:
            raise ValueError(f"Must be at most {self.plain(self.high)}. For a percentage, add the % sign.")
        return super().read(value)

    def from_text(self, text: str) -> Fraction:
        return read_slope(text)

    def to_text(self, value: float) -> str:
        ratio = Fraction(value).limit_denominator(1000)
        is_repeating = round(value, 6) != value and float(ratio) == value
        return f"{ratio.numerator} in {ratio.denominator}" if is_repeating else self.plain(value)


@dataclass(frozen=True)
class Amount(Number):
    """An exact decimal, such as money. It is text in JSON."""

    places: int = 2

    def read(self, value: object) -> Decimal:  # type: ignore[override]
        text = str(value).strip().removeprefix("$") if isinstance(value, str | Decimal) else value
        amount = Decimal(repr(super().read(text)))
        if amount != round(amount, self.places):
            raise ValueError(f"Use at most {self.places} decimal places.")
        return round(amount, self.places)

    def to_text(self, value: float) -> str:
        return self.plain(float(value))

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> dict[str, Any]:
        return {"type": ["string", "number"], "description": f"From {self.low} to {self.high:,}."}

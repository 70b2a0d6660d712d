"""Helpers for working in fractions, so that every count is rounded from exact arithmetic."""

from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache

from seismic.calc.exact import exact

ZERO = Fraction(0)
MAX_DENOMINATOR = 1_000_000
# This keeps every digit of any float from 0.001 up. Without a limit, a length such as 1e-300 ft would make
# the fractions so long that one design would take seconds.
MAX_PLACES = 20


def to_fraction(value: Fraction | float) -> Fraction:
    """Like `exact`, but also recovers ratios such as a slope of 2 in 7 or a length of 8 ft 3.1 in.

    A ratio is used only if it converts back to the very same float.
    """
    return _from_float(value) if isinstance(value, (float, int)) else value


def total(values: Iterable[Fraction]) -> Fraction:
    """A sum that is a Fraction even when it is empty, so that dividing it never gives a float."""
    return sum(values, ZERO)


@lru_cache(maxsize=4096)
def _from_float(value: float) -> Fraction:
    decimal = exact(value)
    ratio = decimal.limit_denominator(MAX_DENOMINATOR)
    return ratio if float(ratio) == value else round(decimal, MAX_PLACES)

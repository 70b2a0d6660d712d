"""Exact arithmetic for counts and money."""

from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction
from functools import lru_cache

CENT = Decimal("0.01")


@lru_cache(maxsize=4096)
def exact(value: float) -> Fraction:
    """Returns the fraction that a float stands for: 0.2 is 1/5, and 25 ft 8 in is 77/3 ft."""
    if value == int(value):
        return Fraction(int(value))
    as_typed = Fraction(*Decimal(repr(value)).as_integer_ratio())
    if as_typed.denominator <= 1_000_000:
        return as_typed
    # Inches and their fractions, down to 1/64 in, may have no finite decimal form in feet.
    in_sixty_fourths = Fraction(round(value * 768), 768)
    return in_sixty_fourths if float(in_sixty_fourths) == value else as_typed


def round_up(value: Fraction, step: int = 1) -> int:
    """Returns the smallest multiple of `step` that is not below `value`."""
    return -(-value.numerator // (value.denominator * step)) * step


def cents(amount: Decimal) -> Decimal:
    """Rounds to the cent, half up. This is the only rounding rule for money."""
    return amount.quantize(CENT, rounding=ROUND_HALF_UP)

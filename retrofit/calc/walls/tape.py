"""Lengths as a tape measure shows them."""

from fractions import Fraction

from seismic.calc.formatting import feet_and_inches, figure


def distance(feet: float) -> str:
    """Formats a distance in feet and inches, to the nearest inch."""
    return feet_and_inches(round(feet * 12) / 12)


def inches(length_in: float) -> str:
    """Formats inches like 31 1/4, or as a decimal if the length is not a whole number of sixteenths."""
    whole, part = divmod(Fraction(length_in), 1)
    if part.denominator > 16:
        return figure(length_in)
    return " ".join(str(each) for each in (whole, part) if each) or "0"

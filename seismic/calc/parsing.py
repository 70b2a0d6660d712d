"""Parses numbers and lengths as people type them. Ambiguous text is rejected, never guessed at."""

import math
import re
from fractions import Fraction

MAX_TEXT_LENGTH = 40
NUMBER_HELP = "Enter a number, such as 1,200 or 0.2."
LENGTH_HELP = "Enter a length, such as 25, 25.5, 25'6\" or 25 ft 6 in."
SLOPE_HELP = "Enter a slope, such as 1 in 3, 1/3, 35% or 0.35."

# A comma must group thousands: 1,5 and 0,200 could be decimals.
_DECIMAL = r"(?:[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?|\d+(?:\.\d*)?|\.\d+)"
_AMOUNT = rf"(?:(?:\d+[ -])?\d+/[1-9]\d*|{_DECIMAL})"
_FEET = r"(?:'|feet|foot|ft\.?)"
_INCHES = r"(?:\"|inches|inch|in\.?)"
_NUMBER = re.compile(rf"[+-]?{_DECIMAL}(?:e[+-]?\d{{1,2}})?", re.ASCII)
_BARE = re.compile(_AMOUNT, re.ASCII)
_INCHES_ONLY = re.compile(rf"({_AMOUNT}) ?{_INCHES}", re.ASCII)
_FEET_AND_INCHES = re.compile(rf"({_AMOUNT}) ?{_FEET}(?: ?-? ?({_AMOUNT}) ?{_INCHES}?)?", re.ASCII)
_RISE_AND_RUN = re.compile(rf"({_DECIMAL}) ?(in|/|:) ?({_DECIMAL})", re.ASCII)
_PERCENT = re.compile(rf"({_DECIMAL}) ?(?:%|percent)", re.ASCII)
_DEGREES = re.compile(rf"({_DECIMAL}) ?(?:°|deg|degrees)", re.ASCII)
# Phones turn typed quotes into curly ones.
_PLAIN_MARKS = str.maketrans(
    {"’": "'", "‘": "'", "′": "'", "”": '"', "“": '"', "″": '"', "−": "-"}
    | {"½": " 1/2 ", "¼": " 1/4 ", "¾": " 3/4 "}
)


def read_number(text: str) -> Fraction:
    plain = _normalize(text, NUMBER_HELP)
    if not _NUMBER.fullmatch(plain):
        raise ValueError(NUMBER_HELP)
    return Fraction(plain.replace(",", ""))


def read_inches(text: str, *, bare_unit_in: int) -> Fraction:
    """Returns a length in inches. A number with no unit is multiplied by `bare_unit_in`."""
    plain = _normalize(text, LENGTH_HELP).replace("''", '"')
    sign = -1 if plain.startswith("-") else 1
    plain = plain.removeprefix("-")
    if "e" in plain and _NUMBER.fullmatch(plain) and not plain.startswith("-"):
        return sign * read_number(plain) * bare_unit_in
    if _BARE.fullmatch(plain):
        return sign * _amount(plain) * bare_unit_in
    if match := _INCHES_ONLY.fullmatch(plain):
        return sign * _amount(match[1])
    if match := _FEET_AND_INCHES.fullmatch(plain):
        feet, inches = _amount(match[1]), _amount(match[2] or "0")
        if inches and feet.denominator != 1:
            raise ValueError("The feet before the inches must be a whole number.")
        if inches >= 12:
            raise ValueError("The inches after the feet must be under 12.")
        return sign * (feet * 12 + inches)
    raise ValueError(LENGTH_HELP)


def read_slope(text: str) -> Fraction:
    """Returns rise over run, from a decimal, a ratio, a percentage or an angle."""
    plain = _normalize(text, SLOPE_HELP)
    if _NUMBER.fullmatch(plain):
        return read_number(plain)
    if match := _PERCENT.fullmatch(plain):
        return _amount(match[1]) / 100
    if (match := _DEGREES.fullmatch(plain)) and _amount(match[1]) < 90:
        return round(Fraction(math.tan(math.radians(_amount(match[1])))), 4)
    if (match := _RISE_AND_RUN.fullmatch(plain)) and (run := _amount(match[3])):
        # Grading plans write the run first, so 3:1 usually means 1 in 3.
        if match[2] == ":" and _amount(match[1]) > run:
            raise ValueError("That could be read either way. Give the rise first, as in “1 in 3”.")
        return _amount(match[1]) / run
    raise ValueError(SLOPE_HELP)


def _normalize(text: str, help_text: str) -> str:
    plain = " ".join(text.translate(_PLAIN_MARKS).lower().split())
    if len(plain) > MAX_TEXT_LENGTH:
        raise ValueError(help_text)
    return plain


def _amount(text: str) -> Fraction:
    whole, *fraction = map(Fraction, re.split("[ -]", text.replace(",", "")))
    # Text such as 25 11/2 is probably a typo for 25 ft 1 1/2 in, so it is rejected.
    if fraction and fraction[0] >= 1:
        raise ValueError(LENGTH_HELP)
    return whole + sum(fraction)

"""Applies the number formats that give an ID its zeros, such as 0000, 0000.0 and "B-"000."""

import re
from collections.abc import Callable

# This returns the text that a number is displayed as, or None to keep the number as it is.
Formatter = Callable[[float], str | None]

BUILT_IN = {2: "0.00"}
# These set a color, a locale or spacing, and display nothing.
_INVISIBLE = re.compile(r"\[(?![<>=])[^\]]*\]|[_*].")
_TOKEN = re.compile(r'"[^"]*"|\\.|.', re.S)


def formatter(code: str) -> Formatter | None:
    """Returns a function that displays a number in this format, or None if the format is not one for IDs."""
    tokens = _TOKEN.findall(_INVISIBLE.sub("", code[:100]).split(";")[0].lstrip("#"))
    if any(len(token) == 1 and token not in "0.-/() " for token in tokens) or tokens.count(".") > 1:
        return None
    point = tokens.index(".") if "." in tokens else len(tokens)
    digits, decimals = tokens[:point].count("0"), tokens[point:].count("0")
    if tokens == list("0.00"):
        return _with_trailing_zero
    if digits < 2:
        return None
    literals = [token.strip('"') if token[0] == '"' else token[-1] for token in tokens]
    places = [index for index, token in enumerate(tokens) if token == "0"]

    def display(number: float) -> str | None:
        # A number that the format would round is a measurement, and keeps all of its digits.
        if not 0 <= number < 1e15 or round(number, decimals) != number:
            return None
        figures = f"{number:.{decimals}f}".replace(".", "").zfill(len(places))
        overflow, parts = len(figures) - len(places), literals.copy()
        for index, figure in zip(places, figures[overflow:], strict=True):
            parts[index] = figure
        parts[places[0]] = figures[: overflow + 1]
        return "".join(parts).strip()

    return display


def _with_trailing_zero(number: float) -> str | None:
    """Tells 107.10 from 107.1. Most cells in this format are measurements, so the others stay numbers."""
    return f"{number:.2f}" if number > 0 and number % 1 and round(number, 1) == number else None

"""Parses a cell as a latitude or longitude."""

import contextlib
import re

from seismic.spreadsheets.numbers import normalized_text, number, parse
from seismic.spreadsheets.sheets import Cell
from seismic.spreadsheets.words import cell_error

_PART = r"([0-9]++(?:[.,][0-9]++)?)"
_HEMISPHERE = r"(north|south|east|west|[NSEW])?"
_ANGLE = re.compile(
    rf"{_HEMISPHERE} ?([-+]?) ?{_PART} ?(?:°|º|˚|degrees|deg\.?|d|:)?"
    rf"(?: ?{_PART} ?(?:'|min|:)?(?: ?{_PART} ?(?:\"|''|sec)?)?)? ?{_HEMISPHERE}",
    re.IGNORECASE,
)
_DECIMAL = re.compile(r"-?[0-9]{1,3}\.[0-9]+")


def degrees(cell: Cell, *, decimal_comma: bool) -> float:
    """Returns decimal degrees, negative for south and west. The caller checks a latitude's narrower range."""
    if not isinstance(cell, str):
        value = number(cell, decimal_comma=decimal_comma)
    elif not decimal_comma and _DECIMAL.fullmatch(cell):
        value = float(cell)
    else:
        value = _angle(cell, decimal_comma)
    if abs(value) > 180:
        raise cell_error(cell, "is not between −180 and 180 degrees")
    return value


def _angle(cell: str, decimal_comma: bool) -> float:
    angle = _ANGLE.fullmatch(normalized_text(cell))
    if not angle:
        with contextlib.suppress(ValueError):
            # It may still be a number, such as 3.69951E+01 or (122.06).
            return number(cell, decimal_comma=decimal_comma)
    if not angle or (angle[1] and angle[6]):
        raise cell_error(cell, "is not a latitude or longitude")
    if angle[4] and re.search("[0-9]s$", angle[0]):
        raise cell_error(cell, "ends in an “s” that could mean either seconds or south")
    hemisphere = (angle[1] or angle[6] or "")[:1].upper()
    if (angle[2], hemisphere) in {("-", "N"), ("-", "E"), ("+", "S"), ("+", "W")}:
        raise cell_error(cell, "has a sign that contradicts its N, S, E or W")
    parts = [parse(part, cell, decimal_comma) for part in angle.group(3, 4, 5) if part]
    if any(part >= 60 for part in parts[1:]) or any(part % 1 for part in parts[:-1]):
        raise cell_error(cell, "is not in degrees, minutes and seconds")
    value = sum(part / 60**place for place, part in enumerate(parts))
    return -value if angle[2] == "-" or hemisphere in ("S", "W") else value

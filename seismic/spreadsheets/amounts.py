"""Parses a cell as an amount of dollars or a count of people."""

import re
from decimal import Decimal

from seismic.calc.exact import cents
from seismic.spreadsheets import numbers
from seismic.spreadsheets.sheets import Cell
from seismic.spreadsheets.words import cell_error

MAX_AMOUNT = 10**15
_SCALES = {
    "thousand": (1000, r"k|thousands?"),
    "million": (1_000_000, r"m|mm|mil|mn|millions?"),
    "billion": (1_000_000_000, r"b|bn|billions?"),
}
_SCALE_WORD = "|".join(f"(?P<{name}>{words})" for name, (_, words) in _SCALES.items())
_SCALE_OF_CELL = re.compile(rf"(?<=[0-9]) ?(?:{_SCALE_WORD})\.?$", re.IGNORECASE)
_SCALE_OF_HEADING = re.compile(
    rf"(?<![^\W_])(?<!per )(?<![0-9],)(?:{_SCALE_WORD}|(?:x ?)?(?P<zeros>1?(?:,?000){{1,3}})'?s?)(?![^\W_])",
    re.IGNORECASE,
)
_DOLLARS = re.compile(r" ?(?:dollars|usd)$", re.IGNORECASE)
_PEOPLE = re.compile(r"(?<=[0-9]) ?(?:people|persons?|occupants?)$", re.IGNORECASE)
_RANGE = re.compile(
    r"[0-9][a-z]* ?(?:-|—|to) ?\$?[0-9]|\+$|^[<>≤≥]|^(?:over|under|up to) | or \w+$", re.IGNORECASE
)


def scale_of(heading: str) -> int:
    """Returns the multiplier that a heading states, as “Value ($M)” and “Cost, $000s” do, or else 1."""
    if not (found := _SCALE_OF_HEADING.search(_spaced(heading))):
        return 1
    if found["zeros"]:
        return int(1000 ** found["zeros"].count("000"))
    # A lone B more often names an option, as in “Estimate B”.
    if found[0].lower() == "b" and not re.search(r"\$ ?b|b ?\$", heading, re.IGNORECASE):
        return 1
    return _SCALES[str(found.lastgroup)][0]


def without_scale(heading: str) -> str:
    return _SCALE_OF_HEADING.sub(" ", _spaced(heading)) if scale_of(heading) > 1 else heading


def digits(cell: Cell) -> Cell:
    """Returns the cell without its words, so that “1,2 million” can show which decimal mark a column uses."""
    return _SCALE_OF_CELL.sub("", _DOLLARS.sub("", cell.strip())) if isinstance(cell, str) else cell


def dollars(cell: Cell, *, decimal_comma: bool, scale: int = 1) -> Decimal:
    return cents(amount(cell, decimal_comma=decimal_comma, scale=scale))


def amount(cell: Cell, *, decimal_comma: bool, scale: int = 1) -> Decimal:
    """Returns the amount unrounded. A cell with a scale of its own, such as 1.2M, does not take `scale`."""
    if isinstance(cell, str) and not cell.isdigit():
        written = _DOLLARS.sub("", _one_number(cell))
        if "€" in written or "£" in written:
            raise cell_error(cell, "is not in dollars")
        if found := _SCALE_OF_CELL.search(written):
            written, scale = written[: found.start()], _SCALES[str(found.lastgroup)][0]
        number = numbers.parse(written, cell, decimal_comma)
    else:
        number = numbers.number(cell, decimal_comma=decimal_comma)
    if abs(number) * scale > MAX_AMOUNT:
        raise cell_error(cell, "is too large an amount")
    return Decimal(repr(number)) * scale


def people(cell: Cell, *, decimal_comma: bool, scale: int = 1) -> int:
    """Returns the count to the nearest person, since a list may give an average or a full-time equivalent."""
    if isinstance(cell, str) and not cell.isdigit():
        if "$" in cell:
            raise cell_error(cell, "is not a number of people")
        number = numbers.parse(_PEOPLE.sub("", _one_number(cell)), cell, decimal_comma)
    else:
        number = numbers.number(cell, decimal_comma=decimal_comma)
    if not 0 <= number < MAX_AMOUNT:
        raise cell_error(cell, "is not a number of people")
    return int(number * scale + 0.5)


def _one_number(cell: str) -> str:
    written = numbers.normalized_text(cell)
    if _RANGE.search(written):
        raise cell_error(cell, "is a range, not one number")
    return written


def _spaced(heading: str) -> str:
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading).replace("’", "'")

"""Parses a cell as a number, with or without a unit."""

import math
import re
from collections.abc import Iterable

from seismic.calc.parsing import read_inches
from seismic.spreadsheets.sheets import Cell
from seismic.spreadsheets.words import cell_error, text

_TO_ASCII = str.maketrans("−–‐‑’′″”０１２３４５６７８９．，－", "----''\"\"0123456789.,-")
_CURRENCY = r"(?:(?:US)?\$|USD|[€£])"
_FORMATTED_NUMBER = re.compile(
    rf"(?P<sign>[-+]?) ?(?:{_CURRENCY} ?)?(?P<open>\(?) ?(?:{_CURRENCY} ?)?(?P<late_sign>-?)"
    rf"(?P<digits>[0-9.,](?:[0-9.,' ]*[0-9.,])?)(?P<power>[eE][-+]?[0-9]{{1,3}})?"
    rf" ?(?:{_CURRENCY})? ?(?P<close>\)?)"
)


def _digits_pattern(group: str, point: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}([{group} '])\d{{3}}(?:\1\d{{3}})*|[1-9]\d?(?:[{group}]\d\d)+[{group}]\d{{3}}"
    return re.compile(rf"(?:{grouped}|\d+)(?:[{point}]\d*)?|[{point}]\d+")


# These two are keyed by whether the decimal mark is a comma.
_DIGITS = {False: _digits_pattern(",", "."), True: _digits_pattern(".", ",")}
_TO_PLAIN = {False: str.maketrans("", "", ", '"), True: str.maketrans(",", ".", ". '")}
_UNAMBIGUOUS_DECIMAL = re.compile(r"-?[0-9]+([.,])(?:[0-9]{1,2}|[0-9]{4,})")
_UNITS = {
    "sf": r"(?:[gan]|og)?sf|s\.f|sq(?:uare|\.)? ?(?:ft|feet|foot)|ft\^?[2²]",
    "m2": r"m\^?[2²]|sq(?:uare|\.)? ?(?:m|meters?|metres?)|㎡",
    "ft": r"ft|feet|foot|'",
    "m": r"m|meters?|metres?",
}
_UNIT = re.compile(
    r"(?<=[0-9.)]) ?(?:{})\.?$".format("|".join(f"(?P<{unit}>{names})" for unit, names in _UNITS.items())),
    re.IGNORECASE,
)
# The M in 1.2M or $5m does not mean meters.
_MILLIONS = re.compile(r"[0-9]M$|[$€£]")
# This does not match 1'050, where the apostrophe separates thousands.
_FEET_AND_INCHES = re.compile(r"[0-9] ?(?:'|f[eot]+\.?) ?-? ?[0-9](?![0-9]{2})", re.IGNORECASE)


def normalized_text(cell: Cell) -> str:
    """Returns the cell's text, with variant digits, dashes and quote marks replaced by their ASCII forms."""
    written = text(cell)
    if len(written) > 100:
        raise cell_error(cell, "is too long to be a number")
    return written if written.isascii() else written.translate(_TO_ASCII)


def number(cell: Cell, *, decimal_comma: bool) -> float:
    if isinstance(cell, str):
        if _is_plain(cell, decimal_comma):
            return float(cell)
        return parse(normalized_text(cell), cell, decimal_comma)
    if isinstance(cell, int | float) and not isinstance(cell, bool) and math.isfinite(cell):
        return float(cell)
    raise cell_error(cell, "is not a number")


def number_with_unit(cell: Cell, *, decimal_comma: bool) -> tuple[float, str]:
    """Returns the number and its unit: "sf", "m2", "ft", "m", or "" if the cell names none."""
    if not isinstance(cell, str) or _is_plain(cell, decimal_comma):
        return number(cell, decimal_comma=decimal_comma), ""
    written = normalized_text(cell)
    if (unit := _UNIT.search(written)) and not _MILLIONS.search(written):
        return parse(written[: unit.start()], cell, decimal_comma), unit.lastgroup or ""
    if _FEET_AND_INCHES.search(written):
        return _parse_feet_and_inches(written, cell, decimal_comma), "ft"
    return parse(written, cell, decimal_comma), ""


def decimal_commas(cells: Iterable[Cell]) -> bool | None:
    """Whether a column's values use a decimal comma, or None if they do not show it.

    If they disagree, the majority wins, so that the other cells are reported as errors.
    """
    votes = {False: 0, True: 0}
    for cell in set(cells):
        if not isinstance(cell, str) or ("," not in cell and "." not in cell):
            continue
        if decimal := _UNAMBIGUOUS_DECIMAL.fullmatch(cell):
            votes[decimal[1] == ","] += 1
        else:
            with_comma, with_point = _can_parse(cell, True), _can_parse(cell, False)
            if with_comma != with_point:
                votes[with_comma] += 1
    return votes[True] > votes[False] if any(votes.values()) else None


def parse(written: str, cell: Cell, decimal_comma: bool) -> float:
    """Parses `written`, the part of the cell that should be a number. An error quotes the whole cell."""
    parts = _FORMATTED_NUMBER.fullmatch(written)
    if not parts or bool(parts["open"]) != bool(parts["close"]):
        raise cell_error(cell, "is not a number")
    if not _DIGITS[decimal_comma].fullmatch(parts["digits"]):
        if _DIGITS[not decimal_comma].fullmatch(parts["digits"]):
            example = "comma, as in 1.234,5" if decimal_comma else "point, as in 1,234.5"
            raise cell_error(cell, f"is not a number written with a decimal {example}")
        raise cell_error(cell, "is not a number")
    signs = parts["sign"] + parts["open"] + parts["late_sign"]
    value = float(parts["digits"].translate(_TO_PLAIN[decimal_comma]) + (parts["power"] or ""))
    if len(signs) > 1 or not math.isfinite(value):
        raise cell_error(cell, "is not a number")
    return -value if value and signs in ("-", "(") else value


def _parse_feet_and_inches(written: str, cell: Cell, decimal_comma: bool) -> float:
    if decimal_comma:
        written = re.sub(r"[.,](?=\d)", lambda mark: "." if mark[0] == "," else ",", written)
    try:
        return float(read_inches(written, bare_unit_in=12) / 12)
    except ValueError as error:
        raise cell_error(cell, "is not a length in feet and inches, with the inches under 12") from error


def _is_plain(cell: str, decimal_comma: bool) -> bool:
    digits = cell.removeprefix("-")
    if not decimal_comma:
        digits = digits.replace(".", "", 1)
    return digits.isdigit() and digits.isascii() and len(digits) < 100


def _can_parse(cell: str, decimal_comma: bool) -> bool:
    # In degrees, minutes and seconds, only the last part can have decimals.
    last_part = re.split("[°º'′]", cell.strip("NSEW°º'′\"″ "))[-1]
    try:
        number_with_unit(last_part, decimal_comma=decimal_comma)
    except ValueError:
        return False
    return True

"""Parses a cell as a date or a year."""

import re
from collections.abc import Iterable
from datetime import date, datetime, timedelta
from typing import Literal

from seismic.spreadsheets.sheets import Cell
from seismic.spreadsheets.words import cell_error, text

_MONTH_NAMES = "january february march april may june july august september october november december"
_MONTHS = {
    spelled: month
    for month, name in enumerate(_MONTH_NAMES.split(), 1)
    for spelled in (name, name[:4], name[:3])
}
_YEARS = range(1000, 2200)
# These are Excel's day numbers for 1927 to 2099. A smaller number is more likely a year or a count than a
# date.
_SERIALS = range(10_000, 73_051)
_SERIAL_ZERO = date(1899, 12, 30)

_ISO = re.compile(r"[12][0-9]{3}-[0-9]{2}-[0-9]{2}")
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? ")
_TIME = re.compile(
    r"(?:,? (?:at )?|(?<=\d)t|(?<=\d{4}):)(?:[01]?\d|2[0-3])(?::[0-5]\d(?::[0-5]\d(?:[.,]\d+)?)?| ?[ap]m)"
    r"(?: ?[ap]\.?m\.?)?(?: ?(?:z|utc|gmt|[a-z]{1,3}t))?(?: ?[-+]\d\d(?::?\d\d)?)?$"
)
_COMPACT = re.compile(r"(\d{4})(\d\d)(\d\d)(?:t?(?:[01]\d|2[0-3])[0-5]\d(?:[0-5]\d)?z?)?(?:\.0)?")
_SERIAL = re.compile(r"(\d{5})(?:[.,]\d+)?")
_YEAR = re.compile(r"(\d{4})(?:[.,]0+)?|([12])[,. '’](\d{3})(?:[.,]0+)?")
_FILLER = re.compile(r"(?<=\d)(?:st|nd|rd|th)\b|\bof\b")
_PARTS = re.compile(r"(\d{1,4}+|[a-z]++)[-–/., ]*(\d{1,2}+|[a-z]++)[-–/., '’]*(\d{1,4})\.?")
_MONTH_AND_YEAR = re.compile(r"([a-z]+|\d\d?)[-/., ]+(\d{4})|(\d{4})[-/](0\d)")


def day(cell: Cell, *, day_first: bool) -> date:
    """Returns the cell's date.

    `day_first` says how to read 03/04/2020. A date that is valid only in the other order is rejected.
    """
    if isinstance(cell, date):
        return cell.date() if isinstance(cell, datetime) else cell
    by_month, by_day = _possible_dates(cell)
    if found := by_day if day_first else by_month:
        return found
    if by_month or by_day:
        raise cell_error(cell, f"is not a date with the {'day' if day_first else 'month'} first")
    raise cell_error(cell, "is not a date with a day, month and year")


def day_order(cells: Iterable[Cell]) -> Literal["day_first", "month_first", "ambiguous", "mixed", "plain"]:
    """Returns the order of day and month that a column's dates prove.

    The result is "plain" if no date depends on the order. Cells that are not dates are skipped.
    """
    readings = [_possible_dates(cell) for cell in set(cells) if isinstance(cell, str)]
    month_first = any(by_month and not by_day for by_month, by_day in readings)
    day_first = any(by_day and not by_month for by_month, by_day in readings)
    if month_first:
        return "mixed" if day_first else "month_first"
    if day_first:
        return "day_first"
    return "ambiguous" if any(by_month != by_day for by_month, by_day in readings) else "plain"


def year(cell: Cell) -> int:
    if isinstance(cell, str) and len(cell) == 4 and cell.isdecimal() and int(cell) in _YEARS:
        return int(cell)
    if isinstance(cell, date):
        # A year typed into a cell that is formatted as a date becomes a day in about 1905, because Excel
        # takes it for a day number.
        serial = cell.toordinal() - _SERIAL_ZERO.toordinal()
        if 1800 <= serial <= 2100:
            raise cell_error(
                cell, f"may be the year {serial} formatted as a date. Enter the year as a number"
            )
        return cell.year
    if (found := _year_in(text(cell).lower())) in _YEARS:
        return found
    raise cell_error(cell, "is not a four-digit year")


def _year_in(written: str) -> int:
    """Returns the year that the text gives, or 0 if it gives none for certain."""
    if plain := _YEAR.fullmatch(written):
        return int(plain[1] or plain[2] + plain[3])
    if partial := _MONTH_AND_YEAR.fullmatch(written):
        month, year_number = partial[1] or partial[4], int(partial[2] or partial[3])
        # 1906-08 could mean the years 1906 to 1908.
        could_be_span = bool(partial[4]) and int(month) > year_number % 100
        return year_number if _date(str(year_number), month, "1") and not could_be_span else 0
    # Only a year that is written in full is certain: 6/28/19 may be in 1919, and 41200 may be an area or a
    # typo.
    found = next(filter(None, _possible_dates(written)), None)
    return found.year if found and str(found.year) in written and not _SERIAL.fullmatch(written) else 0


def _possible_dates(cell: Cell) -> tuple[date | None, date | None]:
    """Returns the date read with the month first and with the day first. An invalid reading is None."""
    if isinstance(cell, str) and _ISO.fullmatch(cell):
        return _same_in_both_orders(_date(cell[:4], cell[5:7], cell[8:]))
    written = text(cell).lower()
    if len(written) > 80:
        return None, None
    if ":" in written or "m" in written:
        written = _TIME.sub("", written)
    if compact := _COMPACT.fullmatch(written):
        return _same_in_both_orders(_date(*compact.groups()))
    if (serial := _SERIAL.fullmatch(written)) and int(serial[1]) in _SERIALS:
        return _same_in_both_orders(_SERIAL_ZERO + timedelta(int(serial[1])))
    parts = _PARTS.fullmatch(_FILLER.sub("", _WEEKDAY.sub("", written)))
    return _from_parts(*parts.groups()) if parts and not _lacks_separator(parts) else (None, None)


def _lacks_separator(parts: re.Match[str]) -> bool:
    """Whether two numbers have no separator between them. “June 2019” must not be read as June 20, 2019."""
    return any(
        parts.end(at) == parts.start(at + 1) and (parts[at] + parts[at + 1]).isdigit() for at in (1, 2)
    )


def _from_parts(first: str, second: str, third: str) -> tuple[date | None, date | None]:
    if first.isalpha():
        return _same_in_both_orders(_date(third, first, second))
    if len(first) == 4:
        return _same_in_both_orders(_date(first, second, third))
    if second.isalpha():
        return _same_in_both_orders(_date(third, second, first))
    return _date(third, first, second), _date(third, second, first)


def _same_in_both_orders(found: date | None) -> tuple[date | None, date | None]:
    return found, found


def _date(year_text: str, month_text: str, day_text: str) -> date | None:
    try:
        month_and_day = _MONTHS.get(month_text) or int(month_text), int(day_text)
        if len(year_text) == 2:
            recent = date(2000 + int(year_text), *month_and_day)
            return recent if recent <= date.today() else recent.replace(year=recent.year - 100)
        return date(int(year_text), *month_and_day) if int(year_text) in _YEARS else None
    except ValueError:
        return None

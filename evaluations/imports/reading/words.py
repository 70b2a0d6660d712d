"""Parses ratings, building types and similar values as building lists spell them. Unclear ones are errors."""

import re
import unicodedata
from collections.abc import Collection
from datetime import date
from typing import NamedTuple

from seismic.calc.building_types import BUILDING_TYPES
from seismic.spreadsheets import cells
from seismic.spreadsheets.reading import Cell

LEVELS = ("I", "II", "III", "IV", "V", "VI", "VII")
_LEVELS = {
    spelling: level for n, level in enumerate(LEVELS, 1) for spelling in (level.lower(), str(n), f"0{n}")
}
_OLD_WORDS = {"good": "good", "fair": "fair", "poor": "poor", "very poor": "very_poor"}
# These two give the levels that each word may accompany, as in “V (Poor)” or “V Serious”.
_LEVELS_FOR_OLD_WORD = {"good": LEVELS[:4], "fair": LEVELS[2:4], "poor": LEVELS[4:6], "very_poor": LEVELS[5:]}
_LEVELS_FOR_DESCRIPTION = {
    "acceptable": LEVELS[:4],
    "serious": LEVELS[4:5],
    "severe": LEVELS[5:6],
    "dangerous": LEVELS[6:],
}
_UNRATED = {"none", "nr", "not rated", "unrated", "not yet rated", "no rating", "pending", "not evaluated"}
_LEVEL_PREFIX = re.compile(r"\b(seismic|performance|level|spl|spr|rating|category|cat)(\b|(?=\d))")
_TYPES = {code.lower(): code for code in BUILDING_TYPES}
_TYPE_CODE = re.compile(r"\b(?:urm|(?:w|s|c|pc|rm|cfs)[- ]?\d)a?\b")
_UNCERTAIN_TYPE = re.compile(r"\b(not|non|formerly|was|or|possibly|maybe)\b|[?&+]")
_MONTH_OF_A_YEAR = re.compile(r"([A-Za-z]+|\d\d?)[-/., ]+\d{4}|\d{4}[-/]0\d")
_DEGREES = r"(-?[0-9]{1,3}\.[0-9]+)"
_LAYER_POINT = re.compile(rf"POINT ?\({_DEGREES} {_DEGREES}\)", re.IGNORECASE)
_POINT_AFTER_ADDRESS = re.compile(rf"\({_DEGREES}, ?{_DEGREES}\)$")
STATUSES = {
    "in_use": ("in use", "active", "occupied", "open", "in service", "existing"),
    "exempt": ("exempt", "exempted"),
    "vacated": ("vacated", "vacant", "unoccupied", "closed"),
    "demolished": ("demolished", "razed"),
}
_STATUSES = {spelling: status for status, spellings in STATUSES.items() for spelling in spellings}


class RatingValue(NamedTuple):
    level: str
    old_word: str

    def __str__(self) -> str:
        return self.level or self.old_word.replace("_", " ").capitalize()


class RatingDate(NamedTuple):
    year: int
    day: date | None


def rating(cell: Cell) -> RatingValue | None:
    """Parses a level or an older word. An older word is kept as it is, because it matches no single level."""
    text = cells.identifier(cell)
    # NFKC turns a one-character Roman numeral, such as Ⅴ, into ordinary letters.
    if (plain := _plain(re.sub(r"(?<=\d)[.,]0+$", "", unicodedata.normalize("NFKC", text)))) in _UNRATED:
        return None
    words = _LEVEL_PREFIX.sub("", plain).split()
    levels = [_LEVELS[word] for word in words if word in _LEVELS]
    rest = " ".join(word for word in words if word not in _LEVELS)
    if levels and levels[0] in _LEVELS_FOR_DESCRIPTION.get(rest, ()):
        rest = ""
    old_word = _OLD_WORDS.get(rest, "")
    if len(levels) > 1 or (rest and not old_word) or not words or re.search(r"^[-<>~]|[?+]", text):
        raise ValueError(f"“{text}” is not a rating. Give one level from I to VII, or 1 to 7.")
    if levels and old_word and levels[0] not in _LEVELS_FOR_OLD_WORD[old_word]:
        raise ValueError(f"The level and the word in “{text}” disagree.")
    return RatingValue(levels[0], "") if levels else RatingValue("", old_word)


def rating_or_status(cell: Cell) -> RatingValue | str | None:
    found = _STATUSES.get(_plain(cells.text(cell)), "in_use")
    return rating(cell) if found == "in_use" else found


def point(cell: Cell) -> tuple[float, float]:
    """Parses a latitude and longitude from one cell, as a web map or an open data portal writes them."""
    text = cells.text(cell)
    # A map layer writes the longitude first.
    if layer_point := _LAYER_POINT.fullmatch(text):
        return float(layer_point[2]), float(layer_point[1])
    if after_address := _POINT_AFTER_ADDRESS.search(text[-80:]):
        return float(after_address[1]), float(after_address[2])
    parts = re.split("[,;]", text.strip("()")) if re.search("[,;]", text) else text.split()
    if len(parts) != 2 or not all(re.search("[.°]", part) for part in parts):
        raise ValueError(f"“{text[:60]}” is not a latitude and a longitude, such as 36.99, -122.06.")
    latitude, longitude = (cells.degrees(part.strip(), decimal_comma=False) for part in parts)
    return latitude, longitude


def rating_date(
    cell: Cell, *, day_first: bool, today: date, stored: Collection[RatingDate] = ()
) -> RatingDate:
    """Parses a rating's date or year.

    For a month without a day, only the year is kept. A future date is an error, unless it is among the
    `stored` ones.
    """
    text = "" if isinstance(cell, date) else cells.text(cell)
    if re.fullmatch(r"\d{4}(\.0)?", text, re.ASCII):
        found = RatingDate(int(text[:4]), None)
    elif _MONTH_OF_A_YEAR.fullmatch(text):
        found = RatingDate(cells.year(cell), None)
    else:
        day = cells.day(cell, day_first=day_first)
        found = RatingDate(day.year, day)
    if found.year < 1900 or ((found.day or date(found.year, 1, 1)) > today and found not in stored):
        raise ValueError(
            f"A rating cannot be dated {found.day or found.year}. The date must be between 1900 and today."
        )
    return found


def model_type(cell: Cell) -> str:
    """Returns the ASCE 41 type whose code the text contains, or "" unless there is clearly just one."""
    text = cells.text(cell).lower()
    codes = {re.sub("[- ]", "", code) for code in _TYPE_CODE.findall(text)}
    # Words of doubt count only near the start, because a type's full name may contain them further on.
    is_uncertain = _UNCERTAIN_TYPE.search(" ".join(text.split()[:3])) or "?" in text
    return _TYPES.get(codes.pop(), "") if len(codes) == 1 and not is_uncertain else ""


def risk_category(cell: Cell) -> str:
    text = cells.identifier(cell)
    level = _LEVELS.get(re.sub(r"\b(risk|category|cat|rc)\b", "", _plain(text)).strip())
    if level not in LEVELS[:4]:
        raise ValueError(f"“{text}” is not a risk category from I to IV.")
    return str(level)


def status(cell: Cell) -> str:
    if found := _STATUSES.get(_plain(cells.text(cell))):
        return found
    raise ValueError(
        f"“{cells.text(cell)}” is not a status. Use one of these: in use, exempt, vacated or demolished."
    )


def is_recommended(cell: Cell) -> bool:
    match = re.fullmatch("(not )?(recommended|required|needed)", _plain(cells.text(cell)))
    return not match[1] if match else cells.yes_no(cell)


def _plain(text: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", text.lower()))

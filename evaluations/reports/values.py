"""Turns an entry's words into a cell that the import can read, or refuses them."""

import re
from collections.abc import Callable, Hashable
from contextlib import suppress
from datetime import date
from typing import NamedTuple

from evaluations.imports.reading import words
from evaluations.reports import labels
from seismic.spreadsheets import cells

MAX_ENTRY_LENGTH = 200

STREET = re.compile(
    r"\d+[\w-]* (?:\S+ ){0,5}(?:road|rd|street|st|avenue|ave|drive|dr|way|lane|ln|boulevard|blvd|circle|"
    r"court|plaza|place|loop|mall|parkway|highway|terrace)\b|\d.*, [a-z]{2}\.? \d{5}\b",
    re.IGNORECASE,
)
CITY = re.compile(r"[A-Za-z .]+,? (?:[A-Z]{2}|California),? \d{5}(?:-\d{4})?")
_EMPTY_BOXES = "☐□❑❏○◯◻\uf0a8\uf06f\uf071\uf0a1"
_MARKED_BOXES = "☒☑⊠■●◉◼✓✔✗✘\uf0fe\uf0fd\uf078\uf0fc"
BOX = re.compile(rf"(?P<marked>[{_MARKED_BOXES}]|\[ ?[xX] ?\]|\([xX]\))|[{_EMPTY_BOXES}]|\[[ _]?\]|\( \)")
_BLANKS = {"", "none", "not given", "not applicable", "not rated", "on issue", "not yet rated", "pending"}
_ASIDE = re.compile(r" ?\([^()]*\)")
_ABOUT = re.compile(r"^(?:approx(?:imately|\.)?|about|circa|ca?\.|[~±≈]) ?| ?(?:±|\+/-)", re.IGNORECASE)
_COUNTS = ("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
_CAAN = r"#? ?([A-Za-z]{0,4}-?\d(?:[\w.-]{0,20}\w)?)"


class Value(NamedTuple):
    """Two spellings of the same value have equal `meaning`."""

    key: str
    text: str
    meaning: Hashable


def is_blank(text: str) -> bool:
    return cells.is_blank(text) or text.lower().strip("_.-–— ") in _BLANKS


def marked_choices(text: str) -> str:
    """Returns the choices whose boxes are marked, or the text itself if it has no boxes."""
    if not (boxes := list(BOX.finditer(text))):
        return text
    choices = BOX.sub("\0", text).split("\0")
    if choices[0].strip() and choices[-1].strip():
        return text  # There is no telling whether each box is before its choice or after it.
    choices = choices[:-1] if choices[0].strip() else choices[1:]
    return " or ".join(each.strip() for box, each in zip(boxes, choices, strict=True) if box["marked"])


def parse(key: str, text: str, label: str = "") -> list[Value]:
    """Returns the values in an entry, which are none if it is not a value of this field."""
    spellings = [text]
    # A remark in parentheses is dropped, unless it may be another rating or limit the entry.
    asides = " ".join(_ASIDE.findall(text))
    is_rival = key == "rating" and re.search(r"\b[IV]+\b|\?", asides)
    if not (labels.has_limiting_aside(text) or is_rival or key == "building_type"):
        spellings.append(_ASIDE.sub("", text).strip())
    for spelling in spellings:
        if 0 < len(spelling) <= MAX_ENTRY_LENGTH and not spelling.endswith(":"):
            with suppress(ValueError):
                return _PARSERS.get(key, _words)(key, spelling, label)
    return []


def _matching(pattern: str, text: str) -> re.Match[str]:
    if not (match := re.fullmatch(pattern, text, re.IGNORECASE)):
        raise ValueError(text)
    return match


def _words(key: str, text: str, label: str) -> list[Value]:
    is_sentence = len(text.split()) > 6 and (text[0].islower() or re.search(r"[a-z]{5}\.$", text))
    if is_sentence or labels.is_any_label(text):
        raise ValueError(text)
    return [Value(key, text, labels.simplified(text))]


def _address(key: str, text: str, label: str) -> list[Value]:
    if "@" in text or len(text) < 4 or ("address" not in label.lower() and not STREET.match(text)):
        raise ValueError(text)
    return _words(key, text, label)


def _caan(key: str, text: str, label: str) -> list[Value]:
    # In a header block the next label ends the entry, so there it may be any text.
    both = re.fullmatch(r"(.{1,40}?) Auxiliary CAAN(?: (.{1,40}))?", text)
    caan, auxiliary = (both or _matching(rf"{_CAAN}(?:, auxiliary (.+))?", text)).groups()
    found = {key: caan} | ({"auxiliary_caan": auxiliary} if auxiliary else {})
    return [Value(each, number, number.lower().lstrip("0")) for each, number in found.items()]


def _rating(key: str, text: str, label: str) -> list[Value]:
    if not (rating := words.rating(text)):
        raise ValueError(text)
    return [Value(key, text, str(rating))]


def _basis(key: str, text: str, label: str) -> list[Value]:
    _matching(
        r"(?=.{4,70}$).*(tier|fema|154|asce|screening|judge?ment|analysis|review|code|benchmark).*(?<!\.)",
        text,
    )
    tiers = tuple(re.findall(r"tier ?(\d)", text.lower()))
    # A row of choices reads as a list with nothing between its items.
    if len(tiers) > 1 and not re.search(r"[&,/+]| and ", text):
        raise ValueError(text)
    return [Value(key, text, tiers or labels.simplified(text))]


def _date(key: str, text: str, label: str) -> list[Value]:
    with suppress(ValueError):
        return [Value(key, text, words.rating_date(text, day_first=False, today=date.max))]
    return [Value(key, text, words.rating_date(text, day_first=True, today=date.max))]


def _policy_name(key: str, text: str, label: str) -> list[Value]:
    """A name has a few words, and may be followed by its meaning. A legend has several names."""
    name = re.split(r" ?[(:]| [-–—] |,? (?=[$<>])", text)[0]
    _matching(r"(?!\$[\d,.]+ ?[a-z]*$)(?!.* or )[^\s=;]+( [^\s=;]+){0,4}(?<!\.)", name)
    if (
        labels.is_any_label(text)
        or text.lower().count("priority") > 1
        or re.fullmatch(r"[\d,.]{3,}|see .*", name, re.IGNORECASE)
    ):
        raise ValueError(text)
    cell = text if re.match(r" ?[(:]", text[len(name) :]) else name
    return [Value(key, cell, labels.simplified(name).removeprefix("priority "))]


def _yes_or_no(key: str, text: str, label: str) -> list[Value]:
    answer = match[1] if (match := re.match(r"(yes|no) ?[,.;:–—-] ", text, re.IGNORECASE)) else text
    return [Value(key, answer, words.is_recommended(answer))]


def _area(key: str, text: str, label: str) -> list[Value]:
    text, label = _ABOUT.sub("", text), label.lower()
    number, unit = cells.number_with_unit(text, decimal_comma=False)
    if (
        number <= 0
        or "$" in text
        or unit not in ("", "sf", "m2")
        or re.search("thousand|000|ksf|acre", label)
    ):
        raise ValueError(text)
    if not unit and re.search(r"\b(m[2²]?|sq\.? ?m|met(er|re)s)(?!\w)", label):
        text, unit = f"{text} m2", "m2"
    elif not unit and re.search(r"\b(o?g?sf|ft[2²]?|feet|footage)\b", label):
        text += " sq ft"
    return [Value(key, text, (number, unit or "sf"))]


def _count(key: str, text: str, label: str) -> list[Value]:
    pattern = (
        rf"(\d\d?|{'|'.join(_COUNTS)})(?:[ -]stor(?:y|ies))?(?:,? (?:\+|plus|and|with) (?:a )?basement)?"
    )
    written = _matching(pattern, text)[1].lower()
    count = _COUNTS.index(written) if written in _COUNTS else int(written)
    return [Value(key, str(count), count)]


def _year(key: str, text: str, label: str) -> list[Value]:
    # The University of California's form has the year and the code in one entry.
    text = re.sub(r"(?i)^(code:? .*?)[,;]? (built:? \d{4})$", r"\2 \1", text)
    both = re.fullmatch(r"built:? (\d{4})[,;]?(?: code:? ?(.*))?", text, re.IGNORECASE)
    year = cells.year(both[1] if both else _ABOUT.sub("", text))
    code = _words("original_code", both[2], label) if both and both[2] and not is_blank(both[2]) else []
    return [Value(key, str(year), year), *code]


def _risk_category(key: str, text: str, label: str) -> list[Value]:
    return [Value(key, text, words.risk_category(text))]


def _model_type(key: str, text: str, label: str) -> list[Value]:
    is_one_way = re.search(r"\b(longitudinal|transverse|north|east|n-?s|e-?w)\b", text, re.IGNORECASE)
    if (
        (key == "building_type" and is_one_way)
        or not (code := words.model_type(text))
        or len(text.split()) > 14
    ):
        raise ValueError(text)
    return [Value(key, text, code)]


def _degrees(key: str, text: str, label: str) -> list[Value]:
    _matching(r".*\d[.°º].*", text)
    if (
        text[0].isdigit()
        and text[-1] not in "NSEW"
        and (side := re.search(r"\(°? ?(W|S|West|South)\)", label))
    ):
        text += f" {side[1][0]}"
    return [Value(key, text, round(cells.degrees(text, decimal_comma=False), 4))]


def _coordinates(key: str, text: str, label: str) -> list[Value]:
    named = re.fullmatch(r"lat\w*:? (.*?),? lon\w*:? (.*)", text, re.IGNORECASE)
    latitude, longitude = words.point(f"{named[1]}, {named[2]}" if named else text.replace("/", ","))
    return _degrees("latitude", f"{latitude:.6f}", label) + _degrees("longitude", f"{longitude:.6f}", label)


# Any other field's entry is taken as it is written.
_PARSERS: dict[str, Callable[[str, str, str], list[Value]]] = {
    "caan": _caan,
    "auxiliary_caan": _caan,
    "address": _address,
    "rating": _rating,
    "rating_basis": _basis,
    "rating_date": _date,
    "priority": _policy_name,
    "cost_band": _policy_name,
    "further_evaluation": _yes_or_no,
    "area_sf": _area,
    "stories_above": _count,
    "stories_below": _count,
    "year_built": _year,
    "risk_category": _risk_category,
    "type_north_south": _model_type,
    "type_east_west": _model_type,
    "building_type": _model_type,
    "latitude": _degrees,
    "longitude": _degrees,
    "coordinates": _coordinates,
}
# Almost any words could be one of these, so only their position shows that they are the entry.
FREE_TEXT = {"name", "structure", "campus", "address", "original_code", "priority", "cost_band"}

"""Reduces ids, names and addresses to keys that are equal however they are spelled."""

import re
from functools import lru_cache

from evaluations.imports.reading.table import Values

Identity = tuple[str, str, str]
_WORD = re.compile(r"[^\W_]+")
_DECIMAL = re.compile(r"[0-9]+\.[0-9]+")
_ABBREVIATIONS = {
    "avenue": "ave",
    "av": "ave",
    "boulevard": "blvd",
    "circle": "cir",
    "court": "ct",
    "drive": "dr",
    "highway": "hwy",
    "lane": "ln",
    "parkway": "pkwy",
    "place": "pl",
    "road": "rd",
    "street": "st",
    "terrace": "ter",
    "north": "n",
    "south": "s",
    "east": "e",
    "west": "w",
    "northeast": "ne",
    "northwest": "nw",
    "southeast": "se",
    "southwest": "sw",
}


def identity(values: Values) -> Identity:
    """Returns what the register keeps unique among the buildings that have a CAAN."""
    return (
        values.get("campus", "").lower(),
        values.get("caan", "").lower(),
        values.get("structure", "").lower(),
    )


def name_of(values: Values) -> str:
    return " ".join(values.get("name", "").casefold().replace("’", "'").split())


def has_own_name(values: Values) -> bool:
    """Whether there is a name, other than an address or an id that stands in for one."""
    return values.get("name", "") not in ("", values.get("address"), values.get("caan"))


def words(text: str) -> list[str]:
    return _WORD.findall(text.casefold())


@lru_cache(maxsize=4096)
def place_key(text: str) -> str:
    """Returns a key for an address or a facility. It is equal for “1 Elm St.” and “1 ELM STREET”."""
    return " ".join([_ABBREVIATIONS.get(word, word) for word in words(text)])


def without_zeros(caan: str) -> str:
    """Returns what is left of a CAAN such as 0042 or 0107.10 after a spreadsheet treats it as a number."""
    if caan.isdigit():
        return caan.lstrip("0")
    return caan.rstrip("0").removesuffix(".").lstrip("0") if _DECIMAL.fullmatch(caan) else caan


def describe(building: Values) -> str:
    parts = (building.get(key) for key in ("name", "facility", "campus", "caan", "address"))
    return ", ".join(dict.fromkeys(filter(None, parts)))

"""Spells out a heading whose words are abbreviated or run together, as a database writes them."""

import re
import tomllib
from collections.abc import Iterable
from importlib.resources import files

from seismic.spreadsheets.headings import MAX_HEADING_LENGTH, SHORT_FORMS

_DATA = tomllib.loads(files(__package__).joinpath("heading_words.toml").read_text("utf-8"))
NEUTRAL_WORDS = frozenset(_DATA["neutral"].split())
OTHER_WORDS = frozenset(_DATA["other"].split())
TAKE_ANY_PREFIX: list[str] = _DATA["take_any_prefix"]
TAKE_AN_OWNER: list[str] = _DATA["take_an_owner"]
OWNER_WORDS = frozenset(_DATA["owners"].split())
_ABBREVIATIONS = {short: full for full, shorts in _DATA["abbreviations"].items() for short in shorts.split()}
_UNIT_WORDS = ("sq", "square", "ft", "feet", "foot", "footage", "sf", "meters", "metres")
# Words part at a capital letter or a number, except in OGSF50 and WGS84.
_WORD_BREAK = re.compile(
    r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})"
    r"|(?i:(?<=[a-z]{3})(?<!gsf)(?<!wgs)(?=\d)|(?<=\d)(?=[a-z]{3}))"
)
MAX_WORD_LENGTH = 14


class Speller:
    def __init__(self, spellings: Iterable[str]) -> None:
        words = {word for spelling in spellings for word in spelling.split()}
        words.update(NEUTRAL_WORDS, OTHER_WORDS, _ABBREVIATIONS, SHORT_FORMS, _UNIT_WORDS)
        self._words = {word for word in words if len(word) > 1}

    def spell_out(self, heading: str) -> str:
        """Returns the heading in lowercase, with its words apart and in full. Punctuation is kept."""
        spaced = _WORD_BREAK.sub(" ", heading[: 2 * MAX_HEADING_LENGTH]).lower()
        # Alone, ST is a state.
        if spaced.strip(". ") in ("st", "add", "cons"):
            return spaced
        return re.sub(
            "[a-z]+",
            lambda letters: " ".join(_ABBREVIATIONS.get(word, word) for word in self._split(letters[0])),
            spaced,
        )

    def _split(self, letters: str) -> list[str]:
        """Returns the fewest known words that make up these letters, or else the letters as they are."""
        splits: dict[int, list[str]] = {0: []}
        for end in range(2, len(letters) + 1):
            starts = range(max(0, end - MAX_WORD_LENGTH), end)
            if found := [
                [*splits[start], letters[start:end]]
                for start in starts
                if start in splits and letters[start:end] in self._words
            ]:
                splits[end] = min(found, key=len)
        return splits.get(len(letters), [letters])

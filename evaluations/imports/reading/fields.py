"""The fields that a column can be imported as, and how a heading is matched to one."""

import re
import tomllib
from functools import lru_cache
from importlib.resources import files

from evaluations.imports.reading.heading_words import (
    NEUTRAL_WORDS,
    OTHER_WORDS,
    OWNER_WORDS,
    TAKE_AN_OWNER,
    TAKE_ANY_PREFIX,
    Speller,
)
from seismic.spreadsheets import amounts
from seismic.spreadsheets.headings import Field, Match, Vocabulary, normalize

EXTRA, IGNORE = "extra", "ignore"
EXTRA_PREFIX = "extra: "

# A heading may add these without changing its meaning: a format, a range or a standard's edition.
_ANNOTATION = re.compile(
    r"[(\[] ?([ymd/.-]{4,}|y(es)?/no?|(i|1) ?(-|–|to) ?(vii|7)|sp[lr]|wgs ?84|nad ?83|decimal( degrees)?|n"
    r"|official|original|fema[ p\d-]*|optional|required|column [a-z]+) ?[)\]]|(?<=41)-\d\d\b",
    re.IGNORECASE,
)
# These headings match no field: a measure in inches or acres, a rate and a share.
_NOT_A_FIELD = re.compile(
    r"[(\[]in\.?[)\]]|[ _]in$|%|/ ?(sq|square|gross|[aon]?g?sf|ft|m2|m²)"
    r"|\$.*(sq|sf\b)|(sq|sf\b).*\$"
    r"|(?<![a-z])(per[ _](sq|square|gross|[aon]?g?sf|ft|foot|m2|m²|student|person|floor)"
    r"|(psf|rates?|percent(age)?|acres?)(?![a-z]))"
)
_COUNT = re.compile(r"(#|no|num|number)[\W_]*(of)?[\W_]*(buildings|bldgs)", re.IGNORECASE)
# A heading that ends in “id” names an ID whatever its prefix. “Number” also ends a phone's or a permit's.
_ID = re.compile(
    r"(.+ )?(id|uid|caan)( number)?"
    r"|(.+ )?(building|structure|asset|facility|school|site|property|parcel|inventory) (number|key)"
)
_LOOKUPS = {"campus", "category", "rating", "status"}
_NOT_AN_OWNER = (OTHER_WORDS | _LOOKUPS) - {"site", "state", "city", "county", "agency", "new", "tax"}
_SUPERSEDED = {"old", "former", "previous", "prior", "legacy", "parent", "alternate", "auxiliary", "adjacent"}
MAX_PREFIX_WORDS = 3
LOOSE_RANK = 100
THOUSANDS = re.compile(r"(\bx ?|\b)(1,?000|000)'?s?\b|\bthousands?\b", re.IGNORECASE)
CURRENT_WORDS = re.compile(r"current|final|existing|\bas[- ]is\b", re.IGNORECASE)


class _Headings(Vocabulary):
    def meanings(self, heading: str, *, forgive_slips: bool = True) -> list[Match]:
        if is_no_field(heading):
            return []
        if (unscaled := amounts.without_scale(heading[:200])) != heading[:200]:
            found = self.meanings(unscaled, forgive_slips=False)
            if found and found[0].key in ("replacement_value", "retrofit_estimate"):
                return found
        plain = spell_out(THOUSANDS.sub(" ", _ANNOTATION.sub(" ", heading[:200])))
        if found := self._exactly(plain):
            return found
        if found := self._in_each_part(plain):
            return found
        if CURRENT_WORDS.search(plain):
            plain = CURRENT_WORDS.sub(" ", plain)
            if found := [match for match in self._exactly(plain) if not match.is_doubtful]:
                return found
        words = normalize(plain)[0].split()
        if found := self._loosely(words):
            return [Match(True, LOOSE_RANK + match.rank, match.key) for match in found]
        # One character makes “year rebuilt” or “address 2” something else, so neither is a slip.
        is_other = OTHER_WORDS.intersection(words) or CURRENT_WORDS.search(heading) or "2" in words
        return super().meanings(plain) if forgive_slips and not is_other else []

    def _exactly(self, heading: str) -> list[Match]:
        return super().meanings(heading, forgive_slips=False)

    def _in_each_part(self, heading: str) -> list[Match]:
        """Matches a heading that names its field twice, as “Name/Description” and “Floor Area (GFA)” do."""
        first, *others = [self._exactly(part) for part in re.split(r"[/(]", heading)]
        return [
            match
            for match in first
            if others and all(match.key in (each.key for each in other) for other in others)
        ]

    def _loosely(self, words: list[str]) -> list[Match]:
        """Matches a heading that adds neutral words or a prefix to one of a field's spellings."""
        if _ID.fullmatch(" ".join(words)):
            # “District Building ID” is a building's, and “Building Permit ID” is not.
            owner = [word for word in words if word not in ("id", "uid", "number", "key")][-1:]
            is_other = _NOT_AN_OWNER.intersection(owner) or _SUPERSEDED.intersection(words)
            return [] if is_other else [Match(True, 0, "caan")]
        rest = " ".join(word for word in words if word not in NEUTRAL_WORDS)
        if found := [match for match in self._exactly(rest) if not match.is_doubtful]:
            return found
        for count in range(1, MAX_PREFIX_WORDS + 1):
            prefix, spelling = set(words[:count]), " ".join(words[count:])
            if (spelling in TAKE_ANY_PREFIX and OTHER_WORDS.isdisjoint(prefix)) or (
                spelling in TAKE_AN_OWNER and prefix - NEUTRAL_WORDS <= OWNER_WORDS
            ):
                return self._exactly(spelling)
        return []


_DATA = tomllib.loads(files(__package__).joinpath("fields.toml").read_text("utf-8"))
FIELDS = {key: Field(key, **entry) for key, entry in _DATA.items()}
_SPELLER = Speller(spelling for field in FIELDS.values() for spelling in (*field.spellings, *field.maybe))
VOCABULARY = _Headings(
    FIELDS.values(), fillers=("building", "number", "uc", "ucop", "approx", "estimated", "usd")
)
TARGETS = {key: field.label for key, field in FIELDS.items()} | {
    EXTRA: "Keep as an extra field",
    IGNORE: "Leave out",
}


@lru_cache(maxsize=2000)
def spell_out(heading: str) -> str:
    return _SPELLER.spell_out(heading)


def is_no_field(heading: str) -> bool:
    return bool(_NOT_A_FIELD.search(spell_out(heading)) or _COUNT.search(heading[:200]))


def words_of(heading: str) -> list[str]:
    return normalize(spell_out(heading))[0].split()

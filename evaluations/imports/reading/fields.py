"""The fields that a column can be imported as, and how a heading is matched to one."""

import re
import tomllib
from importlib.resources import files

from seismic.spreadsheets.headings import Field, Match, Vocabulary

EXTRA, IGNORE = "extra", "ignore"
EXTRA_PREFIX = "extra: "

# A heading may add these without changing its meaning: a format, a range or a standard's edition.
_ANNOTATION = re.compile(
    r"[(\[] ?([ymd/.-]{4,}|y(es)?/no?|(i|1) ?(-|–|to) ?(vii|7)|sp[lr]|wgs ?84|nad ?83|decimal( degrees)?|n"
    r"|official|optional|required|column [a-z]+) ?[)\]]|(?<=41)-\d\d\b",
    re.IGNORECASE,
)
# These headings match no field: a measure in inches, and a house number without its street.
_NOT_A_FIELD = re.compile(r"[(\[]in\.?[)\]]|[ _]in$|^street[ _](no\.?|num|number|#)$", re.IGNORECASE)
THOUSANDS = re.compile(r"(\bx ?|\b)(1,?000|000)'?s?\b|\bthousands?\b", re.IGNORECASE)
CURRENT_WORDS = re.compile(r"current|final|existing|\bas[- ]is\b", re.IGNORECASE)


class _Headings(Vocabulary):
    def meanings(self, heading: str, *, forgive_slips: bool = True) -> list[Match]:
        if _NOT_A_FIELD.search(heading):
            return []
        plain = THOUSANDS.sub(" ", _ANNOTATION.sub(" ", heading[:200]))
        found = super().meanings(_RUN_TOGETHER.get(plain.upper(), plain), forgive_slips=forgive_slips)
        if found or not CURRENT_WORDS.search(plain):
            return found
        unqualified = super().meanings(CURRENT_WORDS.sub(" ", plain), forgive_slips=False)
        return [match for match in unqualified if not match.is_doubtful]


_DATA = tomllib.loads(files(__package__).joinpath("fields.toml").read_text("utf-8"))
FIELDS = {key: Field(key, **entry) for key, entry in _DATA.items()}
# Databases run the words of a heading together, as in YEARBUILT or BLDGNAME.
_RUN_TOGETHER = {
    short.replace(" ", "").upper(): spelling
    for field in FIELDS.values()
    for spelling in reversed(field.spellings)
    for short in (spelling, spelling.replace("year", "yr").replace("building", "bldg"), f"bldg {spelling}")
}
VOCABULARY = _Headings(FIELDS.values(), fillers=("building", "number", "uc", "ucop", "approx", "estimated"))
TARGETS = {key: field.label for key, field in FIELDS.items()} | {
    EXTRA: "Keep as an extra field",
    IGNORE: "Leave out",
}

"""Recognizes the ways that estimators write the price book's units."""

import re
import unicodedata

# Each spelling is in lowercase, without spaces or periods. Units of another size, such as a yard or a box,
# are not here, because their prices would have to be converted.
SPELLINGS = {
    "each": "each ea pc pcs pce piece pieces unit units item no nr count ct",
    "ft": "ft foot feet ' ′ lf lft linft lnft linfoot linfeet linearft linearfoot linearfeet linealft "
    "linealfoot linealfeet runningft runningfoot runningfeet",
    "sq ft": "sqft sf sft ft2 ft^2 sqfoot sqfeet squareft squarefoot squarefeet",
    "job": "job ls lumpsum lump lot project",
}
_UNITS = {spelling: unit for unit, spellings in SPELLINGS.items() for spelling in spellings.split()}


def standard_unit(text: str) -> str:
    """Returns the price book's name for a unit such as “EA” or “per lin. ft.”, or else the text itself."""
    plain = re.sub(r"^(\$ ?)?(per\b|/)", "", unicodedata.normalize("NFKC", text).casefold().strip())
    return _UNITS.get(re.sub(r"[\s./_-]", "", plain), text)

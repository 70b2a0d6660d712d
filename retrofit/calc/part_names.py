"""Reads sizes and the anchor type out of a part's name, and keeps the name consistent with the fields."""

import re
from collections.abc import Iterator
from typing import Literal

from retrofit.calc.catalog import Hardware
from retrofit.calc.walls.tape import inches
from seismic.calc.parsing import read_inches

AnchorType = Literal["screw", "expansion", "adhesive", "unknown"]

_NAIL = re.compile(r"\b((?:6|8|10|12|16)d)\b", re.IGNORECASE)
# Edge spacings run from 2 to 6 in, which distinguishes them from field spacings, studs and thicknesses.
_SPACING = r"([2-6](?:\.\d+|[ -][13]/[24])?)(?!\d|/(?!12))"
_EDGE_SPACING = re.compile(
    rf"(?:\bat |@ ?){_SPACING}(?! ?(?:ft|feet|'|x|×))"
    rf"|(?<![\d/.]){_SPACING} ?(?:\"|in\.?) ?(?:o\.?c|on center)",
    re.IGNORECASE,
)
_ROD = re.compile(r"^(\d/\d|\d(?: \d/\d)?) ?(?:\"|in\b)")
# The first pattern that matches wins, so that a "screw anchor, no epoxy" is a screw.
_ANCHOR_TYPES: dict[AnchorType, str] = {
    "screw": r"screw|titen|\bthd|tapcon|\bkh-ez|wedge-bolt",
    "expansion": r"wedge|expansion|sleeve|strong.?bolt|kwik.?bolt|trubolt|power.?stud",
    "adhesive": r"epox|adhesive|thread|\brods?\b|\bbolts?\b|\brfb",
}


def name_matching_fields(part: Hardware) -> str:
    """The part's name, with any nail size, spacing or rod diameter corrected to match the part's fields."""
    name = part.name
    for match, figure in sorted(_contradictions(part), key=lambda each: -each[0].start()):
        start, end = match.span(match.lastindex or 0)
        name = name[:start] + figure + name[end:]
    return name


def nailing_name(part: Hardware) -> str:
    """The part's name, with the nail size and spacing added if the name leaves either out."""
    name = name_matching_fields(part)
    if not part.nail or (_NAIL.search(name) and _EDGE_SPACING.search(name)):
        return name
    return f"{name}, {part.nail} nails at {inches(part.edge_spacing_in or 0)} in"


def anchor_type(bolt: Hardware) -> AnchorType:
    found = (kind for kind, words in _ANCHOR_TYPES.items() if re.search(words, bolt.name, re.IGNORECASE))
    return next(found, "unknown")


def is_plain_bolt(bolt: Hardware) -> bool:
    """Whether the name gives only a size and washers, rather than a specific product."""
    sized = r"[\d/ ]+ in bolt(?: with (?:mudsill plate and )?plate washer)?"
    return re.fullmatch(sized, bolt.name) is not None


def _contradictions(part: Hardware) -> Iterator[tuple[re.Match[str], str]]:
    if part.nail and (match := _NAIL.search(part.name)) and match[1].lower() != part.nail:
        yield match, part.nail
    rod_in = part.rod_in if part.kind == "bolt" else None
    for pattern, size_in in ((_EDGE_SPACING, part.edge_spacing_in), (_ROD, rod_in)):
        if (
            size_in
            and (match := pattern.search(part.name))
            and _differs(match[match.lastindex or 0], size_in)
        ):
            yield match, inches(size_in)


def _differs(stated: str, size_in: float) -> bool:
    try:
        return abs(read_inches(stated, bare_unit_in=1) - size_in) > 0.001
    except ValueError:
        return False

"""Tests whether a sample of a column's cells looks like the values of a field."""

import re
from collections.abc import Callable, Sequence
from itertools import pairwise
from uuid import UUID

from evaluations.imports.reading import words
from seismic.spreadsheets import amounts, cells
from seismic.spreadsheets.reading import Cell

# Fewer cells than this may just be mistyped, so they do not outweigh a clear heading.
MIN_CELLS_TO_CONTRADICT = 3
_STRUCTURE = re.compile(r"(?i)block|wing|annex|addition|tower|north|south|east|west|main|original|^\w{1,2}$")
_USE = re.compile(
    r"(?i)academic|admin|apartment|assembly|athletic|church|classroom|commercial|dorm|dwelling|educat|family"
    r"|government|gym|hospital|hotel|housing|industrial|\blab|library|medical|mixed|office|parking|recreation"
    r"|research|residen|retail|school|station|storage|utility|warehouse"
)
_MATERIAL = re.compile(r"(?i)wood|timber|steel|concrete|masonry|brick|frame|tilt|adobe")
_REMARK = re.compile(
    r"(?i)\b(is|are|was|were|has|have|not|see|per|asks|needs|received|submitted|issued|pending|required"
    r"|completed?|approved)\b"
)
_CODE_EDITION = re.compile(r"(?i)\b[uic]bc\b")
# “5 Avenue” and “1st Ave S” are only streets.
_WHOLE_ADDRESS = re.compile(
    r"(?i)\d+(-\d+)?[a-z]? (?!(avenue|ave|street|st|road|rd|place|pl|drive|dr)\W*$)\w"
)
_GEOMETRY = re.compile(r"(?i)(multi)?(point|polygon) ?\(")
_YES_OR_NO = {"yes", "no", "y", "n", "true", "false"}
_DIRECTION = re.compile(r"(?i)([ns]|north|south)?\W?([ew]|east|west)?\.?")


def fits(key: str, cell: Cell) -> bool:
    try:
        return key not in _FITS or bool(_FITS[key](cell))
    except ValueError:
        return False


def most_fit(key: str, sample: Sequence[Cell]) -> bool:
    if key == "caan":
        return are_ids(sample)
    # A year that is the same all the way down is the list's own.
    if key == "year_built" and len(sample) > 5 and len(set(sample)) == 1:
        return False
    known = [cell for cell in sample if cell not in (0, "0")] or sample
    return 2 * sum(fits(key, cell) for cell in known) > len(known)


def contradicts(key: str, sample: Sequence[Cell]) -> bool:
    """Whether the cells show that a column is not the field that its heading clearly names."""
    if key == "building_type":
        return most_fit("use", sample) and not any(fits(key, c) or fits("construction", c) for c in sample)
    if len(sample) < MIN_CELLS_TO_CONTRADICT:
        return False
    if key in ("use", "facility", "campus", "address", "construction"):
        return all(cells.text(cell).lower() in _YES_OR_NO for cell in sample)
    return key in _READS and not any(_can_read(key, cell) for cell in sample)


def are_names(sample: Sequence[Cell]) -> bool:
    """Whether descriptions are names. A remark is long, reads as a sentence, or recurs."""
    return share_distinct(sample) > 0.6 and sum(map(_is_title, map(cells.text, sample))) > 0.7 * len(sample)


def are_whole_addresses(sample: Sequence[Cell]) -> bool:
    return 2 * sum(bool(_WHOLE_ADDRESS.match(cells.text(cell))) for cell in sample) > len(sample)


def are_numbers(sample: Sequence[Cell]) -> bool:
    return all(_can_read("area_sf", cell) for cell in sample)


def are_codes(sample: Sequence[Cell]) -> bool:
    return all(re.fullmatch(r"\S*\d\S*", cells.text(cell)) for cell in sample)


def share_distinct(sample: Sequence[Cell]) -> float:
    return len(set(sample)) / len(sample) if sample else 0


def _is_title(text: str) -> bool:
    long_words = [word for word in text.split() if len(word) > 3]
    is_capitalized = 2 * sum(word[0].islower() for word in long_words) <= len(long_words)
    return len(text.split()) <= 7 and is_capitalized and not _REMARK.search(text)


def are_ids(sample: Sequence[Cell], *, may_count_rows: bool = False) -> bool:
    texts = [cells.text(cell) for cell in sample]
    return (
        share_distinct(sample) > 0.6
        # Row numbers do not identify buildings, because the next file would number them differently.
        and (may_count_rows or not _are_row_numbers(texts))
        and not most_fit("id", sample)
        and all(len(text) <= 40 and not _CODE_EDITION.search(text) for text in texts)
    )


def _are_row_numbers(texts: list[str]) -> bool:
    """Whether the values start at 0 or 1 and mostly rise by one. Deleted rows may have left gaps."""
    if texts[0] not in ("0", "1") or not all(re.fullmatch("0|[1-9][0-9]{0,6}", text) for text in texts):
        return False
    steps = [int(below) - int(above) for above, below in pairwise(texts)]
    return 2 * steps.count(1) >= len(steps)


def _can_read(key: str, cell: Cell) -> bool:
    try:
        _READS[key](cell)
    except ValueError:
        return False
    return True


def _has_words(cell: Cell) -> bool:
    text = cells.text(cell)
    return bool(re.search(r"[^\W\d]{2}", text)) and text.lower() not in _YES_OR_NO


def _is_address(cell: Cell) -> bool:
    text = cells.text(cell)
    return bool(re.search(r"\d.* [^\W\d]|[^\W\d]{2}.* \d", text)) and not _GEOMETRY.match(text)


def _has_comma(cell: Cell) -> bool:
    """The file's decimal mark is not known yet, so each cell is read with the mark that it shows."""
    return bool(cells.decimal_commas([cell]))


def _number(cell: Cell) -> float:
    is_grouped = isinstance(cell, str) and bool(re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", cell))
    return cells.number_with_unit(cell, decimal_comma=is_grouped or _has_comma(cell))[0]


def _degrees(cell: Cell) -> bool:
    # A map's projected coordinates are in feet or meters, and far larger.
    if abs(cells.degrees(cell, decimal_comma="," in str(cell))) > 360:
        raise ValueError
    return True


def _dollars(cell: Cell) -> object:
    return amounts.dollars(cell, decimal_comma=_has_comma(amounts.digits(cell)), scale=1)


def _people(cell: Cell) -> bool:
    return amounts.people(cell, decimal_comma=_has_comma(cell)) >= 0


# These raise a ValueError for a cell that cannot be a value of the field.
_READS: dict[str, Callable[[Cell], object]] = {
    **dict.fromkeys(("area_sf", "height_ft"), _number),
    **dict.fromkeys(("latitude", "longitude"), _degrees),
    **dict.fromkeys(("replacement_value", "retrofit_estimate"), _dollars),
    **dict.fromkeys(("stories_above", "stories_below"), _number),
    "year_built": lambda cell: cells.text(cell) in ("0", "9999") or cells.year(cell),
    "occupants": _people,
    "risk_category": words.risk_category,
    "rating": words.rating_or_status,
}
# These are true for a cell that is a likely value of the field.
_FITS: dict[str, Callable[[Cell], object]] = _READS | {
    **dict.fromkeys(("name", "facility", "campus"), _has_words),
    "address": _is_address,
    "original_code": lambda cell: _CODE_EDITION.search(cells.text(cell)),
    "house_number": lambda cell: re.fullmatch(r"\d+([- /&]+\d+)* ?[A-Za-z]?", cells.text(cell)),
    "house_number_suffix": lambda cell: len(cells.text(cell)) <= 3,
    **dict.fromkeys(("street_prefix", "street_suffix"), lambda cell: _DIRECTION.fullmatch(cells.text(cell))),
    "street_type": lambda cell: cells.text(cell).rstrip(".").isalpha() and not fits("street_prefix", cell),
    "structure": lambda cell: _STRUCTURE.search(cells.text(cell)),
    "use": lambda cell: _USE.search(cells.text(cell)),
    "construction": lambda cell: _MATERIAL.search(cells.text(cell)),
    "status": words.status,
    "area_sf": lambda cell: _number(cell) > 50,
    "height_ft": lambda cell: 0 < _number(cell) < 2000,
    "stories_above": lambda cell: _number(cell) < 200,
    "stories_below": lambda cell: _number(cell) < 50,
    "year_built": cells.year,
    "building_type": words.model_type,
    "rating": lambda cell: not cells.text(cell).isdigit() and words.rating(cell),
    "rating_date": lambda cell: cells.day_order([cell]) != "plain" or cells.year(cell),
    "coordinates": words.point,
    "id": lambda cell: len(text := cells.text(cell)) == 36 and UUID(text),
}

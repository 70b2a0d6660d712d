"""Joins headings that take two rows: a group above its parts, wrapped words, or a row of units."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import zip_longest

from evaluations.imports.reading.fields import VOCABULARY
from seismic.spreadsheets import cells, headings
from seismic.spreadsheets.reading import Cell

_HINT = re.compile(r"[(\[].*[)\]]|[ymd/.-]{4,}|year|date|text|deg(rees)?|°|no\.?|count|y/n", re.IGNORECASE)
# Under one of these, “Name” or “Area” is not the building's.
_OTHER_GROUP = re.compile(r"owners?|contact|mailing|lot|land|parcel|site", re.IGNORECASE)
_LABEL = re.compile(r"\D+|\D*(19|20)\d\d\D*")


def with_row_above(above: Sequence[Cell], heading_cells: Sequence[Cell]) -> list[Cell]:
    """Joins the row above to the headings.

    That row may just be a title, so it is used only where it gives a heading its meaning or its unit.
    """
    joined = []
    has_groups = sum(cell != "" for cell in above) > 1
    for top, group, heading in _pair_by_column(above, heading_cells):
        both = f"{group if heading else top} {heading}".strip()
        is_needed = _is_unit(top) or (_field(both) and not _field(heading))
        joined.append(both if is_needed or (has_groups and _is_of_another(group, heading)) else heading)
    return list(joined)


def with_row_below(heading_cells: Sequence[Cell], below: Sequence[Cell]) -> list[Cell] | None:
    """Joins the row below to the headings, or returns None if that row is a building."""
    joined: list[Cell] = []
    continues = []
    columns = _pair_by_column(heading_cells, [("" if cells.is_blank(each) else each) for each in below])
    is_certain = _only_divides_groups(columns)
    for heading, group, part in columns:
        if not part:
            joined.append(heading)
            continue
        is_hint = bool(_HINT.fullmatch(part)) and not _is_unit(part)
        is_value = re.search(r"\d", part) and not _has_unit(part) and not is_certain
        if (_field(heading) == "name" and not is_hint) or is_value:
            return None
        both = f"{group} {part}".strip()
        continues.append(is_hint or _is_unit(part) or bool(_field(both) or _field(part)))
        is_whole = _field(both) or _is_of_another(group, part)
        joined.append(both if is_whole else heading if is_hint else part if _field(part) else both)
    return joined if is_certain or 2 * sum(continues) > len(continues) else None


def _only_divides_groups(columns: list[tuple[str, str, str]]) -> bool:
    """Whether the lower row only subdivides headings that span several columns.

    It must hold only words or years, such as 2012 and 2023 under Rating.
    """
    parts = [(group, part) for _, group, part in columns if part]
    widths = Counter(group for group, _ in parts)
    are_labels = all(_LABEL.fullmatch(part) or _has_unit(part) for _, part in parts)
    return bool(parts) and not columns[0][2] and are_labels and min(widths.values()) > 1


def _pair_by_column(upper: Sequence[Cell], lower: Sequence[Cell]) -> list[tuple[str, str, str]]:
    """Returns each column's upper cell, the merged cell that may span it, and its lower cell."""
    pairs = [(cells.text(top), cells.text(bottom)) for top, bottom in zip_longest(upper, lower, fillvalue="")]
    columns, group = [], ""
    for top, bottom in pairs:
        group = top or group
        columns.append((top, group, bottom))
    return columns


def _field(heading: str) -> str:
    found = VOCABULARY.meanings(heading, forgive_slips=False)
    return found[0].key if found and not found[0].is_doubtful else ""


def _is_of_another(group: str, heading: str) -> bool:
    is_general = headings.normalize(heading)[0] in ("name", "address", "area", "size")
    return is_general and bool(_OTHER_GROUP.fullmatch(group))


def _has_unit(text: str) -> bool:
    words, unit = headings.normalize(text)
    return bool(unit) and not re.search(r"\d", words)


def _is_unit(text: str) -> bool:
    words, unit = headings.normalize(text)
    return bool(unit) and words in ("", "area")

"""Lists what a row says and what a building has, so that a row that changes nothing is a subset."""

from collections.abc import Hashable, Iterator, Sequence

from evaluations.imports.planning.evidence import point_of
from evaluations.imports.planning.keys import name_of, without_zeros
from evaluations.imports.planning.pairing import Contents
from evaluations.imports.reading.table import Values

_COMPARED_APART = frozenset(
    ("id", "fallback_name", "extra", "latitude", "longitude", "rating", "rating_date", "rating_basis")
)
_BOOKKEEPING = frozenset(("current_rating_id", "site__latitude", "site__longitude"))


def of_row(values: Values) -> Contents:
    items = set(_plain_items(values))
    if "fallback_name" in values and values.keys().isdisjoint(("caan", "address")):
        items.add(("known as", name_of({"name": values["fallback_name"]})))
    if rated := values.get("rating"):
        when = values.get("rating_date")
        rating = ("rating", rated.level or rated.old_word, when.year if when else None)
        items.add((*rating, when.day if when else None))
        if "rating_basis" in values:
            items.add((*rating, values["rating_basis"]))
    return frozenset(items)


def of_building(building: Values, ratings: Sequence[Values]) -> Contents:
    """The current rating must come first. A row may give a rating with less of its date than is stored."""
    items = {*_plain_items(building), ("priority", building["priority"] or building["lapsed_priority"])}
    items.add(("known as", name_of(building)))
    last_undated = next((each for each in ratings if not each["year"]), None)
    for each in ratings:
        level, basis = each["level"] or each["old_word"], " ".join(each["basis"].split())
        if each["year"]:
            items.update(("rating", level, each["year"], last) for last in (None, each["rated_on"], basis))
        if each is ratings[0] or each is last_undated:
            items.update(("rating", level, None, last) for last in (None, basis))
    return frozenset(items)


def ignoring_zeros(items: Contents, caan: str) -> Contents:
    return items - {("caan", caan)} | {("caan", without_zeros(caan.lower()))}


def _plain_items(values: Values) -> Iterator[Hashable]:
    # Reading a cell collapses its whitespace, and a workbook keeps only 15 digits.
    for key, value in values.items():
        if value is None or value == "" or key in _COMPARED_APART or key in _BOOKKEEPING:
            continue
        if isinstance(value, str):
            yield key, " ".join(value.split())
        else:
            yield key, f"{value:.14g}" if isinstance(value, float) else value
    for name, text in values.get("extra", {}).items():
        yield "extra", name, " ".join(str(text).split())
    if point := point_of(values):
        yield "point", f"{point[0]:.14g} {point[1]:.14g}"

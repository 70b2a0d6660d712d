"""Matches the rows that need no weighing, which in most files is all of them."""

from collections.abc import Hashable, Iterable
from typing import TypeVar

from evaluations.imports.planning.candidates import Finder, key_of
from evaluations.imports.planning.evidence import MEASURES, changed_facts, is_common_name
from evaluations.imports.planning.keys import without_zeros
from evaluations.imports.reading.table import Values

Item = TypeVar("Item")
Rows = list[tuple[int, Values]]


def match(rows: Rows, finder: Finder) -> dict[int, Values]:
    """Matches each row that has one possible building and no rival for it, and that changes little."""
    matched = {}
    with_caan: Rows = []
    others: Rows = []
    for number, values in rows:
        if building := finder.by_id.get(values.get("id")):
            if _changes_little(values, building, 2) or not _is_doubtful(values, building, finder):
                matched[number] = building
        else:
            (with_caan if "caan" in values else others).append((number, values))
    claimed = {building["id"] for building in matched.values()}
    # A row with a CAAN may have the better claim to a building that another row only names.
    found = _by_caan(with_caan, finder) if with_caan else _by_name(others, finder) if others else ()
    for number, values, building in found:
        if building["id"] not in claimed and values.get("structure", "") == building["structure"]:
            matched[number] = building
    return matched


def _by_caan(rows: Rows, finder: Finder) -> Iterable[tuple[int, Values, Values]]:
    buildings = _unique(((each["campus"], each["caan"].lower()), each) for each in finder.register)
    has_campuses = any(each["campus"] for each in finder.register) or any(
        "campus" in each for _, each in rows
    )
    for key, row in _unique(
        ((each.get("campus", ""), each["caan"].lower()), (n, each)) for n, each in rows
    ).items():
        if not row:
            continue
        number, values = row
        building = buildings.get(key)
        if has_campuses and "campus" not in values:
            short = without_zeros(values["caan"].lower())
            found = finder.by_number.get(short, ()) if finder.rows_by_number[short] == 1 else ()
            building = found[0] if len(found) == 1 and found[0]["caan"] == values["caan"] else None
        if building and (
            _changes_little(values, building, 2)
            or (values.get("name") == building["name"] and not _is_doubtful(values, building, finder))
        ):
            yield number, values, building


def _by_name(rows: Rows, finder: Finder) -> Iterable[tuple[int, Values, Values]]:
    buildings = _unique((_name_and_place(each), each) for each in finder.register)
    for key, row in _unique((_name_and_place(values), (number, values)) for number, values in rows).items():
        if not row:
            continue
        number, values = row
        is_placed = "address" in values or "facility" in values
        building = buildings.get(key) if is_placed else _only_namesake(values, finder)
        if building and _changes_little(values, building, 1):
            yield number, values, building


def _name_and_place(values: Values) -> tuple[str, ...]:
    name = values.get("name") or values.get("fallback_name", "")
    return name, values.get("campus", ""), values.get("facility", ""), values.get("address", "")


def _only_namesake(values: Values, finder: Finder) -> Values | None:
    key = key_of(values)
    found = finder.by_key.get(key, [])
    is_alone = len(found) == 1 and finder.rows_by_key[key] == 1 and finder.kinds_of_key == {"name"}
    return found[0] if is_alone and not is_common_name(key[1]) else None


def _changes_little(values: Values, building: Values, limit: int) -> bool:
    changed = changed_facts(values, building)
    return len(changed) <= limit and MEASURES.issuperset(changed)


def _is_doubtful(values: Values, building: Values, finder: Finder) -> bool:
    candidate = finder.weigh(values, building)
    return not candidate or candidate.is_doubtful


def _unique(keyed: Iterable[tuple[Hashable, Item]]) -> dict[Hashable, Item | None]:
    """Returns the item of each key, or None for a key that several items have."""
    items: dict[Hashable, Item | None] = {}
    for key, item in keyed:
        items[key] = None if key in items else item
    return items

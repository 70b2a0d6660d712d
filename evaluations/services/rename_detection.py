"""Detects which cost bands or priorities an edit renamed, by comparing the lists before and after."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from seismic.buildings.spelling import fold

Row = Mapping[str, Any]


def find(before: Sequence[Row], after: Sequence[Row], *, keeps_places: bool) -> dict[str, str]:
    """Maps each old name to its new name. A row of `after` may have `renamed_from`, or an empty name.

    With `keeps_places`, a row that matches no other way is paired with the old row at the same position.
    """
    old_rows = dict(enumerate(before))
    new_rows = {index: row for index, row in enumerate(after) if row["name"]}
    stated = {index for index, row in new_rows.items() if "renamed_from" in row}
    # Each test takes an index into each list. The most reliable come first, and no row is paired twice.
    tests: list[Callable[[int, int], bool]] = [
        lambda old, new: new in stated and after[new]["renamed_from"] == before[old]["name"],
        lambda old, new: old == new and _have_same_details(before[old], after[new]),
        lambda old, new: before[old]["name"] == after[new]["name"],
        lambda old, new: fold(before[old]["name"]) == fold(after[new]["name"]),
        lambda old, new: _have_same_details(before[old], after[new]),
        lambda old, new: old == new and keeps_places,
    ]
    found = {}
    for test in tests:
        for new in [index for index in new_rows if test is tests[0] or index not in stated]:
            if (old := next((index for index in old_rows if test(index, new)), None)) is not None:
                found[old_rows.pop(old)["name"]] = new_rows.pop(new)["name"]
    return {old: new for old, new in found.items() if old != new}


def _have_same_details(old: Row, new: Row) -> bool:
    """Returns whether the rows have the same range or meaning. Two empty meanings do not count as a match."""
    details = {key: value for key, value in old.items() if key != "name"}
    return any(details.values()) and all(new.get(key) == value for key, value in details.items())

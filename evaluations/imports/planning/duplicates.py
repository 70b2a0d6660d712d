"""Finds the rows of a file that repeat each other, and tells apart the structures that share an id."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import count

from evaluations.imports.planning import contents
from evaluations.imports.planning.keys import Identity, identity, name_of, place_key, without_zeros
from evaluations.imports.reading.choices import Findings
from evaluations.imports.reading.table import Table, Values

MAX_STRUCTURE_LENGTH = 80
MAX_LISTED = 5
_WANTED = "Another row takes this building's present CAAN. Change the two in separate imports."


def settle_repeated_rows(table: Table, findings: Findings) -> None:
    """Asks once about the rows that are equal in every cell, and rejects the rows that contradict each other.

    Equal rows are assumed to be one building: that counts no area twice, and a later import can add the rest.
    """
    groups, cells = _equal_rows(table, findings)
    copies = {number for numbers in groups for number in numbers[1:]}
    _reject_contradictions(
        {number: each for number, each in table.rows if number not in copies}, table, findings
    )
    if not groups:
        return
    answer = findings.ask("repeated_rows", "once")
    listed = "; ".join(_list_rows(numbers) for numbers in groups[:MAX_LISTED])
    more = f"; and {len(groups) - MAX_LISTED:,} more sets" if len(groups) > MAX_LISTED else ""
    findings.reasons["repeated_rows"] = f"These are equal: {listed}{more}."
    report = findings.warn if findings.choices.repeated_rows is None else findings.note
    rows = dict(table.rows)
    for first, *others in groups:
        values = rows[first]
        is_one = "id" in values or ("caan" in values and "structure" in values) or first in findings.bad_rows
        if answer == "each" and not is_one:
            copies.difference_update(others)
            outcome = "It is a building of its own, as you chose."
        else:
            outcome = "They count as one building."
        for number in others:
            where = "every cell" if cells.get(number) == cells.get(first) else "every column that is read"
            report(number, "", f"This row is equal to row {first} in {where}. {outcome}")
    table.rows[:] = [row for row in table.rows if row[0] not in copies]


def _equal_rows(table: Table, findings: Findings) -> tuple[list[list[int]], dict[int, Hashable]]:
    """Returns the groups of equal rows, and the cells of each row in them."""
    rows = dict(table.rows)
    # Each step is slower than the one before, and sees only the rows that are still alike.
    alike = _groups(
        (values.get("caan") or (values.get("name"), values.get("address"), values.get("area_sf")), number)
        for number, values in table.rows
        if number not in findings.bad_rows
    )
    alike = _groups((contents.of_row(rows[number]), number) for numbers in alike for number in numbers)
    if not (group_of := {number: index for index, numbers in enumerate(alike) for number in numbers}):
        return [], {}
    # Columns that are left out count too, so the sheet is read again. They do not outweigh an ID, since a
    # list may repeat a building for each of its departments.
    cells = {number: _tidy(row) for number, row in table.layout.sheet.rows() if number in group_of}
    keys = {
        number: (group, "caan" in rows[number] or cells.get(number)) for number, group in group_of.items()
    }
    return sorted(_groups((keys[number], number) for number in sorted(keys))), cells


def _tidy(cells: Sequence[object]) -> Hashable:
    texts = (" ".join(cell.split()) if isinstance(cell, str) else cell for cell in cells)
    return tuple((index, text) for index, text in enumerate(texts) if text != "")


def _reject_contradictions(rows: Mapping[int, Values], table: Table, findings: Findings) -> None:
    """Rejects the rows that claim to be one building but differ, since nothing says which is right.

    Rows with one id are several structures only if their names or facilities tell them apart.
    """
    rejected = _groups((values["id"], number) for number, values in rows.items() if "id" in values)
    shared = _groups((values["caan"].lower(), number) for number, values in rows.items() if "caan" in values)
    for numbers in _groups((identity(rows[number]), number) for group in shared for number in group):
        labels = {number: _label(rows[number]) for number in numbers}
        if "structure" in rows[numbers[0]] or ("", "") in labels.values():
            rejected.append(numbers)
        else:
            rejected += _groups((label, number) for number, label in labels.items())
    _reject(rejected, rows, table, findings)


def _label(values: Values) -> tuple[str, str]:
    return name_of(values) or place_key(values.get("address", "")), place_key(values.get("facility", ""))


def assign_structures(
    table: Table, matched: Mapping[int, Values], register: Sequence[Values], findings: Findings
) -> None:
    """Keeps campus, CAAN and structure unique. Where an id is shared, the name becomes the structure."""
    if not matched and _has_unique_caans([*register, *(values for _, values in table.rows)]):
        return
    rows = dict(table.rows)
    wanted: dict[int, Identity] = {}
    for number, values in table.rows:
        if not (building := matched.get(number)):
            if "caan" in values:
                wanted[number] = identity(values)
        elif (
            values.get("caan", building["caan"]) != building["caan"]
            or values.get("campus", building["campus"]) != building["campus"]
            or values.get("structure", building["structure"]) != building["structure"]
        ):
            key = identity(building | values)
            if key[1] and key != identity(building):
                wanted[number] = key
    if not wanted:
        return
    owners = {identity(each): each["id"] for each in register if each["caan"]}
    moving = {matched[number]["id"]: number for number in wanted if number in matched}
    demand = Counter(wanted.values())
    if len(demand) == len(wanted) and demand.keys().isdisjoint(owners):
        return
    taken, unresolved = {*owners, *demand}, []
    suffixes: dict[Identity, Iterator[int]] = defaultdict(lambda: count(2))
    for number, key in wanted.items():
        if (demand[key] == 1 and key not in owners) or number in findings.bad_rows:
            continue
        building = matched.get(number, {})
        if not key[2] and not (building and rows[number].get("id") == building["id"]):
            rows[number]["structure"] = _free_structure(building | rows[number], key, taken, suffixes)
        elif key in owners:
            # If its owner gave the CAAN up now, a second import of this file would change the register.
            for each in {number, moving.get(owners[key], number)} - findings.bad_rows:
                message = "Another building already has this CAAN." if each == number else _WANTED
                findings.error(each, table.heading("caan", "name"), message)
        else:
            unresolved.append((key, number))
    _reject(_groups(unresolved), rows, table, findings)


def _has_unique_caans(buildings: Iterable[Values]) -> bool:
    caans = [caan.lower() for each in buildings if (caan := each.get("caan"))]
    return len(set(caans)) == len(caans)


def _free_structure(
    values: Values, key: Identity, taken: set[Identity], suffixes: Mapping[Identity, Iterator[int]]
) -> str:
    name = values.get("name") or values.get("fallback_name", "")
    facility = values.get("facility")
    label = name[:MAX_STRUCTURE_LENGTH].rstrip()
    if (*key[:2], label.lower()) in taken and facility:
        label = f"{name}, {facility}"[:MAX_STRUCTURE_LENGTH].rstrip()
    stem = label[: MAX_STRUCTURE_LENGTH - 8].rstrip()
    while (*key[:2], label.lower()) in taken:
        label = f"{stem} ({next(suffixes[(*key[:2], stem.lower())])})"
    taken.add((*key[:2], label.lower()))
    return label


def warn_of_similar_rows(table: Table, matched: Mapping[int, Values], findings: Findings) -> None:
    """Warns of ids that differ only in their zeros, and of new rows with one name, place, area and year."""
    rows = dict(table.rows)
    by_number = _groups(
        (without_zeros(values["caan"].lower()), number) for number, values in table.rows if "caan" in values
    )
    alike = [
        numbers
        for numbers in _groups(
            ((index, identity(rows[n])[::2]), n) for index, each in enumerate(by_number) for n in each
        )
        if len({rows[number]["caan"].lower() for number in numbers}) > 1
    ]
    alike += _groups(
        (
            (each["name"], each["area_sf"], each.get("year_built"), each.get("campus"), each.get("facility")),
            number,
        )
        for number, each in table.rows
        if number not in matched and "area_sf" in each and "name" in each
    )
    reported = findings.bad_rows | {each.row for each in findings.problems if not each.column}
    for number, numbers in _by_row(alike):
        if number not in reported:
            message = f"This row looks like {_other_rows(number, numbers)}. Are they the same building?"
            findings.warn(number, _heading(rows[number], table), message)


def _reject(
    groups: Iterable[list[int]], rows: Mapping[int, Values], table: Table, findings: Findings
) -> None:
    for number, numbers in _by_row(groups):
        message = (
            f"The same building is in {_other_rows(number, numbers)}. "
            "Keep one row, or give each a different structure name."
        )
        findings.error(number, _heading(rows[number], table), message)


def _groups(keyed: Iterable[tuple[Hashable, int]]) -> list[list[int]]:
    """Returns the row numbers of each key that several rows have."""
    first: dict[Hashable, int] = {}
    groups: dict[int, list[int]] = {}
    for key, number in keyed:
        if (leader := first.setdefault(key, number)) != number:
            groups.setdefault(leader, [leader]).append(number)
    return list(groups.values())


def _by_row(groups: Iterable[list[int]]) -> list[tuple[int, list[int]]]:
    """Returns each row that is in a group, with that group."""
    return sorted({number: group for group in groups for number in group}.items())


def _heading(values: Values, table: Table) -> str:
    return table.heading("caan" if "caan" in values else "name", "id", "address")


def _other_rows(number: int, numbers: list[int]) -> str:
    others = [str(other) for other in numbers[:6] if other != number]
    return f"row{'s' * (len(others) > 1)} {', '.join(others)}{' and more' * (len(numbers) > 6)}"


def _list_rows(numbers: list[int]) -> str:
    if len(numbers) > MAX_LISTED:
        return f"rows {', '.join(map(str, numbers[:MAX_LISTED]))} and {len(numbers) - MAX_LISTED:,} more"
    return f"rows {', '.join(map(str, numbers[:-1]))} and {numbers[-1]}"

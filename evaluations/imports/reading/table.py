"""Turns a file's sheets into a table with one building's values for each row."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from evaluations.imports.reading import addresses, combining, layout, rows, words
from evaluations.imports.reading.choices import Findings
from evaluations.imports.reading.columns import ColumnReader, Rules
from evaluations.imports.reading.fields import EXTRA, EXTRA_PREFIX, IGNORE
from evaluations.imports.reading.layout import Layout
from seismic.spreadsheets.reading import Sheet, Unreadable

MAX_EXTRA_FIELDS = 200
DIRECTIONS = ("type_north_south", "type_east_west")
# In a row with no name, the first of these stands in.
STAND_INS = ("facility", "address", "caan")

# This holds only the values that a row gives. An empty cell is left out, so it erases nothing.
Values = dict[str, Any]


@dataclass(frozen=True)
class Table:
    layout: Layout
    rows: list[tuple[int, Values]]
    headings: dict[str, str]
    # A row does not replace a building's own value of these fields.
    kept_fields: tuple[str, ...] = ()

    @property
    def is_readable(self) -> bool:
        """Whether some column says which building a row is."""
        return bool(self.heading("name", "id", *STAND_INS))

    def heading(self, *keys: str) -> str:
        """Returns the file's own heading for the first of these fields that the file has."""
        return next((self.headings[key] for key in keys if key in self.headings), "")


def read(
    sheets: Sequence[Sheet],
    remembered: Mapping[str, str],
    rules: Rules,
    findings: Findings,
    progress: Callable[[int], None],
) -> Table:
    found = layout.find(combining.combine(sheets, findings), remembered, findings)
    used = [column for column in found.columns if column.target != IGNORE]
    # The limit is for each building, and an export has a column for every building's extra fields.
    has_many_extras = sum(column.target == EXTRA for column in used) > MAX_EXTRA_FIELDS
    if has_many_extras and not found.is_export:
        raise Unreadable(f"At most {MAX_EXTRA_FIELDS} columns can be kept as extra fields.")
    numbers, cells = rows.collect(found, findings, progress)
    fields, extras = {}, {}
    for column in used:
        values = ColumnReader(column, found, rules, findings).read(numbers, cells.pop(column.index))
        if column.target == EXTRA:
            has_prefix = column.heading.lower().startswith(EXTRA_PREFIX)
            extras[column.heading[len(EXTRA_PREFIX) * has_prefix :]] = values
        else:
            fields[column.target] = values
    table = Table(found, [], {column.target: column.heading for column in used})
    _join_address(fields, table, rules, numbers, findings)
    if not table.is_readable:
        message = "No column is read as the building's name, address or ID. Choose one under Columns."
        findings.error(found.heading_row, "", message)
        findings.bad_rows = set(numbers)
        return table
    _split_types_from_construction(fields, table, findings)
    _split_coordinates(fields)
    _split_statuses_from_ratings(fields, table, findings)
    _note_old_words(fields, table, findings)
    _add_fallback_names(fields, rules)
    if extras:
        fields["extra"] = [each or None for each in _by_row(extras)]
    table.rows.extend(zip(numbers, _by_row(fields), strict=True))
    for number, row in table.rows if findings.kept_cells else ():
        if kept := findings.kept_cells.get(number):
            row["extra"] = row.get("extra", {}) | kept
    for number, row in table.rows if has_many_extras else ():
        if len(row.get("extra", ())) > MAX_EXTRA_FIELDS:
            findings.error(number, "", f"A building can have at most {MAX_EXTRA_FIELDS} extra fields.")
    combining.fill_campuses(table.rows, rules.longest.get("campus"), findings)
    return table


def _by_row(columns: Mapping[str, list[Any]]) -> list[Values]:
    keys = list(columns)
    return [
        {key: value for key, value in zip(keys, row, strict=True) if value is not None}
        for row in zip(*columns.values(), strict=True)
    ]


def _join_address(
    fields: dict[str, list[Any]], table: Table, rules: Rules, numbers: Sequence[int], findings: Findings
) -> None:
    if fields.keys().isdisjoint(addresses.ADDRESS_PARTS) or not (joined := addresses.join_parts(fields)):
        return
    _fill(fields, "address", joined)
    heading = table.headings.setdefault("address", table.heading("street_name"))
    for number, address in zip(numbers, joined, strict=True):
        if address and len(address) > (longest := rules.longest.get("address", len(address))):
            message = f"The joined address has {len(address):,} characters, and the limit is {longest:,}."
            findings.error(number, heading, message)


def _add_fallback_names(fields: dict[str, list[Any]], rules: Rules) -> None:
    """Gives each row with no name a `fallback_name`. It names a new building, and never renames one."""
    stand_ins = [fields[key] for key in STAND_INS if key in fields]
    if not stand_ins or ("name" in fields and None not in fields["name"]):
        return
    names, longest = fields.get("name") or [None] * len(stand_ins[0]), rules.longest.get("name")
    fields["fallback_name"] = [
        None if name else next((text[:longest] for text in others if text), None)
        for name, *others in zip(names, *stand_ins, strict=True)
    ]


def _split_types_from_construction(fields: dict[str, list[Any]], table: Table, findings: Findings) -> None:
    """Stores a model building type's code as the type.

    Other text is stored as the construction, and no type is guessed from it.
    """
    for key in (*DIRECTIONS, "building_type"):
        if (texts := fields.pop(key, None)) is None:
            continue
        types = {text: words.model_type(text) or None for text in set(texts) if text}
        for direction in DIRECTIONS if key == "building_type" else (key,):
            _fill(fields, direction, [types.get(text) for text in texts])
        if others := sorted(text for text, code in types.items() if not code):
            _fill(fields, "construction", [None if types.get(text) else text for text in texts])
            quoted = ", ".join(f"“{text}”" for text in others[:6]) + " and others" * (len(others) > 6)
            message = (
                "These are not model building type codes, so they are imported as the "
                f"construction: {quoted}."
            )
            findings.note(table.layout.heading_row, table.heading(key), message)


def _fill(fields: dict[str, list[Any]], key: str, values: list[Any]) -> None:
    """Fills the gaps in a field's values from `values`."""
    pairs = zip(fields.get(key, values), values, strict=True)
    fields[key] = [other if own is None else own for own, other in pairs]


def _split_coordinates(fields: dict[str, list[Any]]) -> None:
    points = fields.pop("coordinates", None)
    for index, key in enumerate(("latitude", "longitude") if points else ()):
        _fill(fields, key, [point and point[index] for point in points or ()])


def _split_statuses_from_ratings(fields: dict[str, list[Any]], table: Table, findings: Findings) -> None:
    """Moves a status out of the rating column, where lists often write Exempt or Demolished."""
    statuses = [each if isinstance(each, str) else None for each in fields.get("rating", ())]
    if any(statuses):
        fields["rating"] = [None if isinstance(each, str) else each for each in fields["rating"]]
        _fill(fields, "status", statuses)
        message = (
            "Exempt, vacated and demolished are not ratings. "
            "They are imported as the status, unless the row already has one."
        )
        findings.note(table.layout.heading_row, table.heading("rating"), message)


def _note_old_words(fields: dict[str, list[Any]], table: Table, findings: Findings) -> None:
    """Adds a note about older ratings. The preview shows only levels, so these would seem to be lost."""
    if old := sorted(str(each) for each in set(fields.get("rating", ())) if each and not each.level):
        quoted = ", ".join(f"“{word}”" for word in old)
        message = f"These are imported as older ratings, which have no level and count as unrated: {quoted}."
        findings.note(table.layout.heading_row, table.heading("rating"), message)

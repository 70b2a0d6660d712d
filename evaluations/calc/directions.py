"""A building with two types: each direction is analyzed as its type alone, and the results are joined."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from evaluations.calc import systems
from evaluations.calc.findings import Finding
from evaluations.calc.inputs import Tier1Inputs
from evaluations.calc.materials import MATERIALS
from evaluations.calc.results import CheckedWall, WallStory
from evaluations.calc.sheet import Sheet, missing_directions_message
from evaluations.calc.walls import ms_factors

WRONG_DIRECTION = "wrong_direction"
_DEFAULT_ROW_NAMES = {
    "walls": "{}",
    "wall_steel": "wall {}",
    "anchors": "anchor {}",
    "prestress": "member {}",
}
_FINDING_KEYS = {
    "anchors": "wall_anchorage",
    "braces": "brace_stress",
    "precast_connections": "precast_connection",
}
_STEEL_KEYS = {"concrete": "concrete_wall_steel", "reinforced_masonry": "masonry_wall_steel"}


def split(inputs: Tier1Inputs) -> list[Sheet]:
    """Returns one sheet for each direction, whose inputs hold only that direction's type and rows."""
    sheets = []
    for direction, building_type in inputs.type_by_direction.items():
        rows = {table: _rows_for_direction(inputs, table, direction) for table in systems.TYPES_BY_TABLE}
        one_type = inputs.model_copy(
            update=rows | {"building_type": building_type, "building_type_other": None}
        )
        sheets.append(Sheet(one_type, direction=direction))
    return sheets


def join(sheet: Sheet, parts: Sequence[Sheet]) -> None:
    """Copies each direction's work to the building's sheet, and decides the checks for the whole building."""
    for part in parts:
        for step in part.steps:
            names_direction = re.search(rf"\b{part.direction}\b", step.label)
            sheet.steps.append(
                step if names_direction else replace(step, label=f"{step.label}, {part.direction}")
            )
        for notice in part.warnings:
            sheet.warn(notice.code, notice.message)
        sheet.checks += part.checks
        sheet.unconfirmed |= part.unconfirmed
        sheet.overridden |= part.overridden
    for key in dict.fromkeys(key for part in parts for key in (*part.findings, *part.undecided)):
        _decide(sheet, parts, key)
    for table in systems.TYPES_BY_TABLE:
        _report_misplaced_rows(sheet, parts, table)
    _report_swapped_materials(sheet)


def walls_in_order(sheet: Sheet, checked: dict[str, list[CheckedWall]]) -> list[CheckedWall]:
    """Returns every wall in input order. A wall in a direction with no wall check has only its lengths."""
    inputs, ordered = sheet.inputs, []
    remaining = {direction: iter(walls) for direction, walls in checked.items()}
    for number, (wall, material) in enumerate(zip(inputs.walls, inputs.materials("walls"), strict=True), 1):
        found = next(remaining[wall.direction], None)
        if found is None:
            name, ms = wall.name or str(number), sheet.for_level(ms_factors(material))
            stories = [WallStory(length_in) for length_in in wall.net_length_in]
            found = CheckedWall(name, wall.direction, material, wall.thickness_in, wall.share, ms, stories)
        ordered.append(found)
    return ordered


def _rows_for_direction(inputs: Tier1Inputs, table: str, direction: str) -> tuple[Any, ...]:
    rows = []
    for number, row in enumerate(getattr(inputs, table), start=1):
        if direction in _directions_of(inputs, table, row):
            # An unnamed row is numbered by its position in the whole table, as the user sees it.
            is_unnamed = table in _DEFAULT_ROW_NAMES and not row.name
            rows.append(
                row.model_copy(update={"name": _DEFAULT_ROW_NAMES[table].format(number)})
                if is_unnamed
                else row
            )
    return tuple(rows)


def _directions_of(inputs: Tier1Inputs, table: str, row: Any) -> set[str]:
    """Returns the directions that a row applies to: its own, or else each one whose type uses the table."""
    applicable = inputs.directions_with(table)
    if row.direction:
        return applicable & {row.direction}
    if table == "wall_steel":
        types = inputs.type_by_direction
        matching = {each for each in applicable if systems.REINFORCED_MATERIAL[types[each]] == row.material}
        return matching or applicable
    return applicable


def _finding_keys(building_type: str, table: str) -> list[str]:
    """Returns the keys of the findings that a type's checklist takes from a table, the usual one first."""
    if building_type not in systems.TYPES_BY_TABLE[table]:
        return []
    if table == "walls":
        return [MATERIALS[material].key for material in _materials(building_type, table)]
    if table == "wall_steel":
        return [_STEEL_KEYS[systems.REINFORCED_MATERIAL[building_type]]]
    return [_FINDING_KEYS.get(table, table)]


def _materials(building_type: str, table: str) -> list[str]:
    """Infill may be reinforced or not, so a type can have two wall materials."""
    sources = [systems.MATERIAL_BY_TABLE[table], *([systems.REINFORCED_MATERIAL] if table == "walls" else [])]
    return [by_type[building_type] for by_type in sources if building_type in by_type]


def _is_missing_rows(part: Sheet, key: str) -> bool:
    return any(
        key in _finding_keys(part.inputs.building_type, table) and not getattr(part.inputs, table)
        for table in systems.TYPES_BY_TABLE
    )


def _decide(sheet: Sheet, parts: Sequence[Sheet], key: str) -> None:
    """A failure in either direction fails the building. To pass, every direction checked must pass."""
    found = [part.findings[key] for part in parts if key in part.findings]
    still_open = [part.undecided[key] for part in parts if key in part.undecided]
    still_open += [
        missing_directions_message(part.direction) for part in parts if _is_missing_rows(part, key)
    ]
    if failed := [each.summary for each in found if not each.compliant]:
        sheet.findings[key] = Finding(False, _join_unique(failed))
    elif still_open:
        sheet.undecided[key] = _join_unique([*(each.summary for each in found), *still_open])
    else:
        sheet.findings[key] = Finding(True, _join_unique([each.summary for each in found]))


def _join_unique(sentences: list[str]) -> str:
    return " ".join(dict.fromkeys(sentences))


def _report_misplaced_rows(sheet: Sheet, parts: Sequence[Sheet], table: str) -> None:
    inputs = sheet.inputs
    rows = enumerate(getattr(inputs, table), start=1)
    if not (numbers := [number for number, row in rows if not _directions_of(inputs, table, row)]):
        return
    right, wrong = parts if parts[0].direction in inputs.directions_with(table) else parts[::-1]
    sheet.warn(
        WRONG_DIRECTION,
        f"{_row_reference(table, numbers)}: not checked. The {systems.DIRECTIONS[wrong.direction]} type, "
        f"{wrong.inputs.building_type}, has no such check; it belongs to {right.inputs.building_type}, which "
        f"is {systems.DIRECTIONS[right.direction]}. Correct the direction or the types.",
    )
    if not getattr(right.inputs, table):
        key = _finding_keys(right.inputs.building_type, table)[0]
        sheet.undecided[key] = right.undecided[key] = missing_directions_message(right.direction)


def _report_swapped_materials(sheet: Sheet) -> None:
    inputs, types = sheet.inputs, sheet.inputs.type_by_direction

    def suits(direction: str, table: str, material: str) -> bool:
        if table == "walls":
            return MATERIALS[material].key in _finding_keys(types[direction], table)
        return material in _materials(types[direction], table)

    for table in systems.MATERIAL_BY_TABLE:
        numbers = [
            number
            for number, row in enumerate(getattr(inputs, table), start=1)
            if row.material
            and row.direction in inputs.directions_with(table)
            and {each for each in types if suits(each, table, row.material)} == types.keys() - {row.direction}
        ]
        if numbers:
            sheet.warn(
                WRONG_DIRECTION,
                f"{_row_reference(table, numbers)}: the material belongs to the other direction's building "
                f"type, so this direction's checklist does not use the result. North-south is {types['NS']}, "
                f"and east-west is {types['EW']}.",
            )


def _row_reference(table: str, numbers: list[int]) -> str:
    return (
        f"{systems.TABLE_TITLES[table]}, row{'s' if len(numbers) > 1 else ''} {', '.join(map(str, numbers))}"
    )

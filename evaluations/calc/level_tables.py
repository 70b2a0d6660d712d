"""Reads and writes the pasted tables of levels and of their weight takeoff."""

import re
from collections.abc import Mapping, Sequence
from typing import Annotated, Any

from evaluations.calc.cells import Label
from evaluations.calc.pasted_tables import Column, Table, is_heading, split_lines
from evaluations.calc.weights import WeightItem, level_labels
from seismic.calc import pasted_tables
from seismic.calc.inputs import BadInput, Inputs
from seismic.calc.levels import HEIGHT, WEIGHT

Rows = list[dict[str, Any]]


class _LevelLine(Inputs):
    name: Label = ""
    height_ft: Annotated[float, HEIGHT]
    weight_kip: Annotated[float, WEIGHT] | None = None


class _ItemLine(WeightItem):
    level: Label


LEVELS = Table(
    _LevelLine,
    (
        Column("name", "name", r"^(level|name|floor|story)( name)?$", is_text=True),
        Column("height_ft", "height above the base, ft", r"^(?!.*(stor|floor.to)).*(height|elev)", "ft"),
        Column("weight_kip", "weight, kip", "weight", "kip"),
    ),
)
TAKEOFF = Table(
    _ItemLine,
    (
        Column("level", "level", "level|floor", is_text=True),
        Column("description", "item", "item|descr", is_text=True),
        Column("unit_weight", "unit weight", "weight"),
        Column("unit", "its unit", "unit"),
        Column("count", "count", "count|number|qty|quantity"),
        Column("dimensions_ft", "dimensions, ft", "dim|length|width|height|thick|depth", "ft", repeats=True),
    ),
)


def read_levels(text: str) -> Rows:
    """Reads levels that may have names, and may leave their weights to a takeoff.

    A table in any other layout is passed to the base shear calculators' reader.
    """
    lines = split_lines(text)
    has_names = any(not re.fullmatch(r"[\d.,'\" /-]*(ft|in)?[\d.\" ]*(in)?", cells[0]) for _, cells in lines)
    if not has_names:
        return [*pasted_tables.read_table(text, pasted_tables.LEVEL_COLUMNS)]
    try:
        return _named_levels(text, has_headings=is_heading(lines[0][1]))
    except ValueError as error:
        try:
            return [*pasted_tables.read_table(text, pasted_tables.LEVEL_COLUMNS)]
        except ValueError:
            raise error from None


def _named_levels(text: str, has_headings: bool) -> Rows:
    lines = LEVELS.cells(text)
    # A totals row is dropped. Without headings, its weight could be mistaken for a height.
    last = lines[-1][1]
    if re.match(r"(total|sum)\b", last.get("name", "").lower()) and not (
        has_headings and "height_ft" in last
    ):
        lines.pop()
    rows = [LEVELS.checked(number, row) for number, row in lines]
    is_top_down = rows and "roof" in rows[0]["name"].lower() and rows[0]["height_ft"] > rows[-1]["height_ft"]
    return rows[::-1] if is_top_down else rows


def write_levels(levels: Sequence[Mapping[str, Any]]) -> str:
    if any(level.get("name") or level.get("weight_kip") is None for level in levels):
        return f"Level\tHeight\tWeight\n{LEVELS.write(levels)}"
    return Table(_LevelLine, LEVELS.columns[1:]).write(levels)


def takeoff_rows(levels: Sequence[Mapping[str, Any]]) -> Rows:
    names = level_labels([level.get("name", "") for level in levels])
    return [
        {"level": name, **item}
        for name, level in zip(names, levels, strict=True)
        for item in level.get("takeoff", ())
    ]


def with_takeoff(levels: Rows, items: Rows) -> Rows:
    names = level_labels([level.get("name", "") for level in levels])
    index_by_name = {name.casefold(): index for index, name in enumerate(names)}
    if len(index_by_name) < len(names):
        raise BadInput.at("levels", "Give each level a name of its own, or name none.")
    joined: Rows = [level | {"takeoff": []} for level in levels]
    for item in items:
        if (index := index_by_name.get(item["level"].casefold())) is None:
            raise BadInput.at(
                "takeoff", f"No level is called “{item['level']}”. The levels are: {', '.join(names)}."
            )
        joined[index]["takeoff"].append({name: value for name, value in item.items() if name != "level"})
    return joined

"""Gathers the problems that have one cause into one message."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from functools import cache
from typing import Any

from evaluations.imports.reading.choices import Problem
from evaluations.imports.reading.row_numbers import as_ranges, place, sheet_index

# A few faults are easier to fix when each is listed with its own row and value.
MAX_LISTED_APART = 5
MAX_ROWS_IN_A_MESSAGE = 1000
_PARTICULARS = re.compile(r"“.*?”|-?\d(?:[\d,. ]*\d)?")


def summarize(
    problems: Sequence[Problem], separate_causes: Collection[str], sheet_names: Sequence[str]
) -> list[dict[str, Any]]:
    """Returns a message for each cause, at its first row. The problems must be in the order of their rows.

    Messages have one cause if they differ only in their values, unless they are among `separate_causes`.
    """

    @cache
    def cause(message: str) -> str:
        return message if message in separate_causes else _PARTICULARS.sub("", message)

    groups: dict[tuple[Any, ...], list[Problem]] = defaultdict(list)
    for each in problems:
        sheet = sheet_index(each.row) if sheet_names else 0
        groups[each.severity, sheet, each.column, cause(each.message)].append(each)
    by_first = {part[0]: part for group in groups.values() for part in _parts(group)}
    return [_message(by_first.pop(each), sheet_names) for each in problems if each in by_first]


def _parts(group: list[Problem]) -> Iterator[list[Problem]]:
    if len({each.row for each in group}) > MAX_LISTED_APART:
        yield group
    elif group[0].severity == "error":
        yield from ([each] for each in group)
    else:
        by_message = defaultdict(list)
        for each in group:
            by_message[each.message].append(each)
        yield from by_message.values()


def _message(group: list[Problem], sheet_names: Sequence[str]) -> dict[str, Any]:
    first = group[0]
    rows = [int(place(number, sheet_names)["row"]) for number in dict.fromkeys(each.row for each in group)]
    message = first.message
    if more := len(rows) - 1:
        message += f" The same goes for {more:,} more row{'s' * (more > 1)}: {as_ranges(rows[1:])}."
    details = {"message": message, "count": len(rows), "rows": rows[:MAX_ROWS_IN_A_MESSAGE]}
    return first._asdict() | place(first.row, sheet_names) | details

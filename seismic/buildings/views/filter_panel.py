"""Builds the list's filter panel, with the checkboxes set from the query string."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from django.http import QueryDict

from seismic.buildings.services import columns, limits, register
from seismic.buildings.views import optional_filters

NONE_WORDS = {"rating": "Unrated", "type": "Unknown"}


def panel(query: QueryDict, in_use: Mapping[str, list[str]]) -> dict[str, Any]:
    sorts = {
        sign + key: f"{column.label}, {word}"
        for key, column in columns.SORTS.items()
        for sign, word in (("", "ascending"), ("-", "descending"))
    }
    sort = query.get("sort") or columns.NAME.key
    return {
        "groups": [
            {"name": name, "label": each.label, "boxes": boxes}
            for name, each in register.FILTERS.items()
            if name not in optional_filters.TEXT_FIELDS
            and (boxes := _checkboxes(name, query, in_use.get(name, [])))
        ],
        "sorts": sorts | {sort: sorts.get(sort) or _extra_sort_label(sort)},
        "optional": optional_filters.given(query),
        "sort": sort,
        "columns": query.getlist("column"),
    }


def _extra_sort_label(sort: str) -> str:
    name = sort.removeprefix("-").removeprefix(columns.EXTRA)
    return f"{name}, {'descending' if sort.startswith('-') else 'ascending'}"


def _checkboxes(name: str, query: QueryDict, in_use: list[str]) -> list[tuple[str, str, bool]]:
    checked = []
    for text in filter(None, query.getlist(name)):
        with suppress(ValueError):
            checked.append(register.FILTERS[name].read(text))
    # The dashboard links to these buildings when there are any, so this checkbox is shown only to let the
    # user clear it.
    if name == "rating_in_doubt" and not checked:
        return []
    offered = register.FILTERS[name].choices
    if offered is None:
        offered = {value: value for value in (*in_use, *checked)}
        if not offered:
            return []
        offered = offered | {register.NONE: register.NONE}
    if name == "lacks":
        # Most registers have none of these numbers, so the optional part of the panel offers them.
        offered = {value: label for value, label in offered.items() if value not in limits.LABELS}
    labels = {register.NONE: NONE_WORDS.get(name, "None")}
    return [(value, labels.get(value, label), value in checked) for value, label in offered.items()]

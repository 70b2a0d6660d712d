"""The part of the filter panel that depends on what the organization's buildings have.

Finding that out reads every building, so the page asks for this part only when the panel is opened.
"""

from collections.abc import Sequence
from typing import Any

from django.http import QueryDict

from seismic.buildings import spelling
from seismic.buildings.models import Building
from seismic.buildings.services import extras, in_use, limits, register

MAX_CHECKBOXES = 8
MAX_OPTIONS = 1000
TEXT_FIELDS = ("use", "facility")
# The panel's list of extra fields sends this. It adds that field's controls, and filters nothing.
ADDED_FIELD = "extra_field"


def given(query: QueryDict) -> list[tuple[str, list[str]]]:
    """Returns this part's parameters, for the page to keep until the panel is opened."""
    names = [*TEXT_FIELDS, *limits.LIMITS, *register.extra_parameters(query)]
    kept = [(name, values) for name in names if (values := _filled(query, name))]
    return [*kept, ("lacks", _lacking(query))]


def context(query: QueryDict) -> dict[str, Any]:
    numbers, lacking = in_use.numbers(limits.LABELS), _lacking(query)
    groups = [
        *(
            _group(query, name, register.FILTERS[name].label, in_use.texts(name, MAX_OPTIONS + 1))
            for name in TEXT_FIELDS
        ),
        *(
            _group(query, name, label, has_numbers=True)
            for name, label in limits.LABELS.items()
            if name in numbers or any(query.get(f"{name}_{side}") for side in limits.SIDES)
        ),
    ]
    gaps = [
        (name, label.capitalize(), name in lacking)
        for name, label in limits.LABELS.items()
        if name in numbers or name in lacking
    ]
    groups.append({"name": "lacks", "label": "Lacks a number", "boxes": gaps})
    asked = [name.partition(":")[2] for name in register.extra_parameters(query)]
    shown = list(filter(extras.is_name, dict.fromkeys([*asked, query.get(ADDED_FIELD, "")])))
    shown = shown[: register.MAX_EXTRA_FILTERS]
    groups += [_extra_group(query, name) for name in shown]
    return {
        "groups": [group for group in groups if group["boxes"] or group.get("limits")],
        "other_extras": [name for name in extras.names(Building.objects.all()) if name not in shown],
    }


def _extra_group(query: QueryDict, name: str) -> dict[str, Any]:
    values = in_use.texts(extras.text(name), MAX_OPTIONS + 1)
    numbers = set(filter(extras.is_number, values))
    if len(values) > MAX_CHECKBOXES and numbers:
        # A range replaces a long list of numbers, which leaves the words to choose from.
        values = [] if len(values) > MAX_OPTIONS else [value for value in values if value not in numbers]
    return _group(query, extras.PREFIX + name, name, values, has_numbers=bool(numbers), offers_blank=True)


def _group(
    query: QueryDict,
    name: str,
    label: str,
    values: Sequence[str] = (),
    *,
    has_numbers: bool = False,
    offers_blank: bool = False,
) -> dict[str, Any]:
    """Offers a few values as checkboxes, more as a list, and very many as a box to type in."""
    checked = _filled(query, name)
    taken = {spelling.fold(value) for value in checked if value != register.NONE}
    # In lowercase, this word would ask for the buildings that have no value.
    offered = [
        value.capitalize() if value == register.NONE else value
        for value in values
        if len(value) <= register.MAX_VALUE_LENGTH and spelling.fold(value) not in taken
    ]
    is_short = len(values) <= MAX_CHECKBOXES
    boxes = sorted({*checked, *(offered if is_short else ())} - {register.NONE}, key=str.casefold)
    sides = [limits.Limit(name, side) for side in limits.SIDES]
    bounds = [(limit, query.get(limit.parameter, "")) for limit in sides]
    if values or checked or offers_blank:
        boxes.append(register.NONE)
    return {
        "name": name,
        "label": label,
        "boxes": [(value, "Blank" if value == register.NONE else value, value in checked) for value in boxes],
        "has_more": not is_short,
        "options": offered if len(values) <= MAX_OPTIONS else [],
        "limits": bounds if has_numbers or any(text for _, text in bounds) else [],
    }


def _lacking(query: QueryDict) -> list[str]:
    return [text.lower() for text in _filled(query, "lacks") if text.lower() in limits.LABELS]


def _filled(query: QueryDict, name: str) -> list[str]:
    return [text.strip() for text in query.getlist(name) if text.strip()]

"""Filters the register. The list, the API, exports and the dashboard all use this filter.

A building must match every parameter, and any one value of a repeated parameter.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from urllib.parse import urlencode

from django.db.models import Q, QuerySet
from django.http import QueryDict

from seismic.buildings import spelling
from seismic.buildings.models import Building
from seismic.buildings.models.building import RATINGS, STATUSES
from seismic.buildings.services import names, text_search
from seismic.calc.building_types import TYPE_CHOICES
from seismic.calc.inputs import BadInput
from seismic.calc.quantities import Year

NONE = "none"
MAX_VALUE_LENGTH = 200
MAX_VALUES = 100
YEAR = Year(1500, 2200)
ANSWERS = {"yes": True, "no": False, "unknown": None}
LACKS = {
    "area": Q(area_sf=None),
    "cost": Q(area_sf=None) | Q(cost_band=""),
    "coordinates": Q(latitude=None, site__latitude=None),
}


@dataclass(frozen=True)
class Filter:
    """One filter parameter.

    `choices` maps each allowed value to its label. Without it, any text is allowed.
    """

    label: str
    condition: Callable[[str], Q]
    choices: Mapping[str, str] | None = None
    refusal: str = ""

    def read(self, text: str) -> str:
        if self.choices is None:
            return text
        if known := [value for value in self.choices if value.lower() == text.lower()]:
            return known[0]
        raise ValueError(self.refusal or f"Must be one of: {', '.join(self.choices)}.")


def _text_is(field: str) -> Callable[[str], Q]:
    return lambda value: Q((field, "" if value == NONE else value))


def _type_is(value: str) -> Q:
    if value == NONE:
        return Q(type_north_south="", type_east_west="")
    return Q(type_north_south=value) | Q(type_east_west=value)


def _self_labeled(*values: str) -> dict[str, str]:
    return {value: value for value in values}


FILTERS = {
    "campus": Filter("campus", _text_is("campus")),
    "rating": Filter(
        "rating",
        lambda value: Q(rating=None if value == NONE else value),
        _self_labeled(*RATINGS, NONE),
        "Must be a level from I to VII.",
    ),
    "priority": Filter("priority", _text_is("priority")),
    "cost_band": Filter("cost band", _text_is("cost_band")),
    "type": Filter("type", _type_is, _self_labeled(*dict(TYPE_CHOICES), NONE)),
    "status": Filter("status", _text_is("status"), {key: name.lower() for key, name in STATUSES.items()}),
    "further_evaluation": Filter(
        "further evaluation", lambda value: Q(further_evaluation=ANSWERS[value]), _self_labeled(*ANSWERS)
    ),
    "lacks": Filter("lacks", LACKS.__getitem__, _self_labeled(*LACKS) | {"cost": "a cost figure"}),
    "issued": Filter(
        "issued evaluation", lambda value: Q(has_issued_evaluation=ANSWERS[value]), _self_labeled("yes", "no")
    ),
    "rating_in_doubt": Filter(
        "rating in doubt", lambda value: Q(is_rating_in_doubt=ANSWERS[value]), _self_labeled("yes", "no")
    ),
}
YEARS = {"year_from": ("year_built__gte", "later"), "year_to": ("year_built__lte", "earlier")}
FILTER_PARAMETERS = ("search", *FILTERS, *YEARS)


def read(query: QueryDict) -> dict[str, list[str]]:
    """Validates and returns the filter's values. Empty values and other parameters are skipped."""
    chosen, errors = {}, {}
    for name in FILTER_PARAMETERS:
        try:
            if values := _values(name, [text.strip() for text in query.getlist(name) if text.strip()]):
                chosen[name] = values
        except ValueError as error:
            errors[name] = [str(error)]
    if chosen.keys() >= YEARS.keys() and chosen["year_from"] > chosen["year_to"]:
        errors["year_to"] = ["The last year cannot be before the first year."]
    if errors:
        raise BadInput(errors)
    return chosen


def with_known_names(chosen: dict[str, list[str]]) -> dict[str, list[str]]:
    """Adds the stored spelling of each campus, priority or cost band that was asked for."""
    widened = dict(chosen)
    for name in chosen.keys() & set(spelling.FIELDS):
        known = names.match_all(name, [text for text in chosen[name] if text != NONE])
        widened[name] = list(dict.fromkeys([*chosen[name], *known]))
    return widened


def refuse_blanks(query: QueryDict) -> None:
    """Rejects blank filter values on a write, where a script's unset variable would select every building."""
    blank = [name for name in FILTER_PARAMETERS if not all(map(str.strip, query.getlist(name)))]
    if blank:
        raise BadInput(
            {name: ["This parameter is blank. Give it a value, or leave it out."] for name in blank}
        )


def find(query: QueryDict) -> text_search.SearchResult:
    """Applies the search and the filters.

    The search corrects spelling without regard to the filters, so that adding a filter can only narrow a
    list.
    """
    chosen = with_known_names(read(query))
    found = text_search.find(*chosen.get("search", [""]))
    rows = found.rows
    for name, values in chosen.items():
        if name in FILTERS:
            rows = rows.filter(Q(*map(FILTERS[name].condition, values), _connector=Q.OR))
        elif name in YEARS:
            rows = rows.filter(Q((YEARS[name][0], int(values[0]))))
    return text_search.SearchResult(rows, found.respelled)


def filtered(query: QueryDict) -> QuerySet[Building]:
    return find(query).rows


def describe(query: QueryDict) -> str:
    """Describes the filter in words, such as "Campus Davis; rating V or VI" or "All buildings"."""
    words = "; ".join(phrase(name, values) for name, values in read(query).items()) or "all buildings"
    return words[0].upper() + words[1:]


def phrase(name: str, values: list[str]) -> str:
    if name == "search":
        return f"matching “{values[0]}”"
    if name in YEARS:
        return f"built in {values[0]} or {YEARS[name][1]}"
    words = FILTERS[name].choices or {}
    return f"{FILTERS[name].label} {' or '.join(words.get(value, value) for value in values)}"


def query_string(query: QueryDict) -> str:
    """Returns the filter as a query string, without the sort order or columns."""
    return urlencode(read(query), doseq=True)


def _values(name: str, texts: list[str]) -> list[str]:
    if any("\x00" in text for text in texts):
        raise ValueError("Null characters are not allowed.")
    if any(len(text) > MAX_VALUE_LENGTH for text in texts):
        raise ValueError(f"Use at most {MAX_VALUE_LENGTH} characters.")
    if len(texts) > (MAX_VALUES if name in FILTERS else 1):
        raise ValueError(f"Give at most {MAX_VALUES} values." if name in FILTERS else "Give it only once.")
    if name in FILTERS:
        return list(dict.fromkeys(map(FILTERS[name].read, texts)))
    return [str(YEAR.read(text)) for text in texts] if name in YEARS else texts

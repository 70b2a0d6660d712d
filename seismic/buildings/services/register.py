"""Filters the register. The list, the API, exports and the dashboard all use this filter.

A building must match every parameter, and any one value of a repeated parameter.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any
from urllib.parse import urlencode

from django.db.models import F, Func, Q, QuerySet, TextField, Value
from django.db.models.functions import Coalesce, Trim
from django.db.models.lookups import Exact
from django.http import QueryDict

from seismic.buildings import spelling
from seismic.buildings.models import Building
from seismic.buildings.models.building import RATINGS, STATUSES
from seismic.buildings.services import extras, limits, names, text_search
from seismic.calc.building_types import TYPE_CHOICES
from seismic.calc.inputs import BadInput
from seismic.calc.quantities import Year
from seismic.core.database.searching import Unaccented

NONE = "none"
MAX_VALUE_LENGTH = 200
MAX_VALUES = 100
MAX_EXTRA_FILTERS = 20
YEAR = Year(1500, 2200)
ANSWERS = {"yes": True, "no": False, "unknown": None}
LACKS = {
    "area": Q(area_sf=None),
    "cost": Q(area_sf=None) | Q(cost_band=""),
    "coordinates": Q(latitude=None, site__latitude=None),
    **{name: Q((name, None)) for name in limits.LABELS},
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


def _words_are(text: Any) -> Callable[[str], Q]:
    """Matches without regard to case, accents or spacing, for text that keeps the spelling it came in."""
    stored = _folded(Coalesce(text, Value(""), output_field=TextField()))
    return lambda value: Q(Exact(stored, _folded(Value("" if value == NONE else value))))


def _folded(text: Any) -> Func:
    spaces = Value(r"\s+"), Value(" "), Value("g")
    return Trim(Func(Unaccented(text), *spaces, function="regexp_replace", output_field=TextField()))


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
    "lacks": Filter(
        "lacks", LACKS.__getitem__, _self_labeled(*LACKS) | {"cost": "a cost figure"} | limits.LABELS
    ),
    "issued": Filter(
        "issued evaluation", lambda value: Q(has_issued_evaluation=ANSWERS[value]), _self_labeled("yes", "no")
    ),
    "rating_in_doubt": Filter(
        "rating in doubt", lambda value: Q(is_rating_in_doubt=ANSWERS[value]), _self_labeled("yes", "no")
    ),
    "use": Filter("use", _words_are(F("use"))),
    "facility": Filter("school or facility", _words_are(F("facility"))),
}
YEARS = {"year_from": ("year_built__gte", "later"), "year_to": ("year_built__lte", "earlier")}
# NAME stands for the name of any extra field.
EXTRA_PARAMETERS = ("extra:NAME", "extra_from:NAME", "extra_to:NAME")
FIXED_PARAMETERS = ("search", *FILTERS, *YEARS, *limits.LIMITS)
FILTER_PARAMETERS = (*FIXED_PARAMETERS, *EXTRA_PARAMETERS)
REPEATABLE = (*FILTERS, "extra:NAME")


def extra_parameters(query: QueryDict) -> list[str]:
    prefixes = tuple(name.removesuffix("NAME") for name in EXTRA_PARAMETERS)
    return [name for name in query if name.startswith(prefixes)]


def read(query: QueryDict) -> dict[str, list[str]]:
    """Validates and returns the filter's values. Empty values and other parameters are skipped."""
    chosen, errors = {}, {}
    for name in (*FIXED_PARAMETERS, *sorted(extra_parameters(query))):
        try:
            if values := _values(name, [text.strip() for text in query.getlist(name) if text.strip()]):
                chosen[name] = values
        except ValueError as error:
            errors[name] = [str(error)]
    if chosen.keys() >= YEARS.keys() and chosen["year_from"] > chosen["year_to"]:
        errors["year_to"] = ["The last year cannot be before the first year."]
    errors |= _reversed_limits(chosen)
    if excess := [name for name in chosen if name not in FIXED_PARAMETERS][MAX_EXTRA_FILTERS:]:
        errors[excess[0]] = [f"Use at most {MAX_EXTRA_FILTERS} filters on extra fields."]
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
    parameters = (*FIXED_PARAMETERS, *extra_parameters(query))
    blank = [name for name in parameters if not all(map(str.strip, query.getlist(name)))]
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
        if by_value := _filter(name):
            rows = rows.filter(Q(*map(by_value.condition, values), _connector=Q.OR))
        elif limit := limits.find(name):
            rows = rows.filter(limit.condition(values[0]))
        elif name in YEARS:
            rows = rows.filter(Q((YEARS[name][0], int(values[0]))))
    return text_search.SearchResult(rows, found.respelled)


def refuse_unknown_extras(query: QueryDict) -> None:
    """Rejects a misspelled extra field on a write, since `extra:NAME=none` would select every building."""
    errors = {
        name: ["No building has an extra field of this name. Check its spelling and capitals."]
        for name in read(query)
        if name not in FIXED_PARAMETERS and not extras.is_in_use(name.partition(":")[2])
    }
    if errors:
        raise BadInput(errors)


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
    if limit := limits.find(name):
        return limit.phrase(values[0])
    if name not in FILTERS:
        quoted = ("blank" if value == NONE else f"“{value}”" for value in values)
        return f"{name.removeprefix(extras.PREFIX)} {' or '.join(quoted)}"
    words = FILTERS[name].choices or {}
    return f"{FILTERS[name].label} {' or '.join(words.get(value, value) for value in values)}"


def query_string(query: QueryDict) -> str:
    """Returns the filter as a query string, without the sort order or columns."""
    return urlencode(read(query), doseq=True)


def _filter(name: str) -> Filter | None:
    if name.startswith(extras.PREFIX):
        label = name.removeprefix(extras.PREFIX)
        return Filter(label, _words_are(extras.text(label)))
    return FILTERS.get(name)


def _reversed_limits(chosen: dict[str, list[str]]) -> dict[str, list[str]]:
    errors = {}
    for limit in filter(None, map(limits.find, chosen)):
        lowest = chosen.get(limits.Limit(limit.column, "from").parameter)
        if lowest and Decimal(lowest[0]) > Decimal(chosen[limit.parameter][0]):
            errors[limit.parameter] = ["The upper limit cannot be less than the lower limit."]
    return errors


def _values(name: str, texts: list[str]) -> list[str]:
    if name not in FIXED_PARAMETERS and not extras.is_name(name.partition(":")[2]):
        raise ValueError(f"After the colon, name an extra field in 1 to {extras.MAX_NAME_LENGTH} characters.")
    if any("\x00" in text for text in texts):
        raise ValueError("Null characters are not allowed.")
    if any(len(text) > MAX_VALUE_LENGTH for text in texts):
        raise ValueError(f"Use at most {MAX_VALUE_LENGTH} characters.")
    by_value = _filter(name)
    if len(texts) > (MAX_VALUES if by_value else 1):
        raise ValueError(f"Give at most {MAX_VALUES} values." if by_value else "Give it only once.")
    if by_value:
        return list(dict.fromkeys(map(by_value.read, texts)))
    if limit := limits.find(name):
        return list(map(limit.read, texts))
    return [str(YEAR.read(text)) for text in texts] if name in YEARS else texts

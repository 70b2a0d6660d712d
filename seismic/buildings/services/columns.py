"""The columns of the building list, and its sort order."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django.db.models import F, Func, QuerySet, TextField, Value
from django.db.models.functions import Coalesce, Lower, NullIf
from django.http import QueryDict

from seismic.buildings.models import Building
from seismic.buildings.services.extras import MAX_NAME_LENGTH
from seismic.calc import formatting
from seismic.calc.inputs import BadInput

EXTRA = "extra:"
MAX_COLUMNS = 40
LAYOUT_PARAMETERS = ("sort", "column")
YES_NO = {True: "yes", False: "no", None: ""}


@dataclass(frozen=True)
class Column:
    key: str
    label: str
    cell: Callable[[Building], object]
    order: Any
    is_number: bool = False


def _text_sort_key(expression: Any) -> NullIf:
    return NullIf(Lower(expression), Value(""), output_field=TextField())


def _text_column(key: str, label: str) -> Column:
    return Column(key, label, lambda building: getattr(building, key), _text_sort_key(key))


def _number_column(key: str, label: str, write: Callable[[Any], str] = formatting.figure) -> Column:
    def cell(building: Building) -> str:
        return "" if (value := getattr(building, key)) is None else write(value)

    return Column(key, label, cell, F(key), is_number=True)


def _types(building: Building) -> str:
    return " / ".join(dict.fromkeys(filter(None, (building.type_north_south, building.type_east_west))))


def _address(building: Building) -> str:
    return building.address or (building.site.address if building.site else "")


NAME = Column("name", "Building", str, Lower("name"))
COLUMNS = {
    column.key: column
    for column in (
        # The numerals I to VII happen to sort as text.
        Column("rating", "Rating", lambda building: building.get_rating_display() or "", F("rating")),
        Column("rated_on", "Rated", lambda building: building.rated_on or "", F("rated_on")),
        _text_column("priority", "Priority"),
        _text_column("cost_band", "Cost band"),
        Column(
            "further_evaluation",
            "Further evaluation",
            lambda building: YES_NO[building.further_evaluation],
            F("further_evaluation"),
        ),
        _text_column("campus", "Campus"),
        _text_column("caan", "CAAN"),
        _text_column("auxiliary_caan", "Auxiliary CAAN"),
        Column(
            "address",
            "Address",
            _address,
            Coalesce(_text_sort_key("address"), _text_sort_key("site__address")),
        ),
        Column("status", "Status", lambda building: building.get_status_display(), F("status")),
        Column(
            "type",
            "Type",
            _types,
            Coalesce(_text_sort_key("type_north_south"), _text_sort_key("type_east_west")),
        ),
        _text_column("construction", "Construction"),
        _text_column("risk_category", "Risk category"),
        _text_column("original_code", "Original code"),
        _number_column("year_built", "Built", str),
        _number_column("stories_above", "Stories"),
        _number_column("height_ft", "Height, ft"),
        _number_column("area_sf", "Area, sq ft"),
    )
}
DEFAULT_COLUMNS = ("rating", "priority", "campus", "caan", "type", "year_built", "area_sf")
SORTS = {"name": NAME, **COLUMNS}


def chosen(query: QueryDict) -> list[Column]:
    """Returns the columns to show after the name, which is always shown."""
    keys = list(dict.fromkeys(filter(None, query.getlist("column")))) or list(DEFAULT_COLUMNS)
    if len(keys) > MAX_COLUMNS:
        raise BadInput.at("column", f"Choose at most {MAX_COLUMNS} columns.")
    return [_find_column(key, "column") for key in keys if key != NAME.key]


def sorting(query: QueryDict) -> tuple[Column, bool]:
    """Returns the column to sort by, and whether the order is descending."""
    sort = query.get("sort") or NAME.key
    return _find_column(sort.removeprefix("-"), "sort"), sort.startswith("-")


def ordered(rows: QuerySet[Building], query: QueryDict) -> QuerySet[Building]:
    """Sorts the rows as the query asks. Buildings without a value come last in either direction."""
    column, is_descending = sorting(query)
    if column is NAME:
        return rows.reverse() if is_descending else rows
    first = column.order.desc(nulls_last=True) if is_descending else column.order.asc(nulls_last=True)
    # Ties are broken by the name as written, because lowercasing every name would take a third of the sort's
    # time.
    return rows.order_by(first, "name", "id")


def extra_column(name: str) -> Column:
    # Django's own key lookup would treat a name such as 2019 as a list index.
    text = Func("extra", Value(name), function="jsonb_extract_path_text", output_field=TextField())
    return Column(EXTRA + name, name, lambda building: building.extra.get(name, ""), _text_sort_key(text))


def _find_column(key: str, parameter: str) -> Column:
    if key in SORTS:
        return SORTS[key]
    name = key.removeprefix(EXTRA)
    if name == key or not 0 < len(name) <= MAX_NAME_LENGTH or "\x00" in name:
        raise BadInput.at(parameter, f"Must be {EXTRA}NAME or one of: {', '.join(SORTS)}.")
    return extra_column(name)

"""The columns of the building list, and its sort order."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any

from django.db.models import F, QuerySet, TextField, Value
from django.db.models.functions import Coalesce, Lower, NullIf
from django.http import QueryDict

from seismic.buildings.models import Building
from seismic.buildings.services import extras, limits
from seismic.calc import formatting
from seismic.calc.inputs import BadInput

EXTRA = extras.PREFIX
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
    # This sorts the rows that `order` leaves tied.
    next_order: Any = None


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
        _text_column("facility", "School or facility"),
        _text_column("use", "Use"),
        _number_column("occupants", "Occupants"),
        _number_column("replacement_value", "Replacement value", formatting.short_money),
        _number_column("retrofit_estimate", "Retrofit estimate", formatting.short_money),
    )
}
DEFAULT_COLUMNS = ("rating", "priority", "campus", "caan", "type", "year_built", "area_sf")
SORTS = {"name": NAME, **COLUMNS}


def chosen(query: QueryDict) -> list[Column]:
    """Returns the columns to show after the name, which is always shown."""
    keys = list(dict.fromkeys(filter(None, query.getlist("column")))) or _default_keys(query)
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
    keys = [key for key in (column.order, column.next_order) if key is not None]
    first = [key.desc(nulls_last=True) if is_descending else key.asc(nulls_last=True) for key in keys]
    # Ties are broken by the name as written, because lowercasing every name would take a third of the sort's
    # time.
    return rows.order_by(*first, "name", "id")


def extra_column(name: str) -> Column:
    """Returns a column that sorts numbers first, then words, then blanks."""
    return Column(
        EXTRA + name,
        name,
        lambda building: building.extra.get(name, ""),
        extras.number(name),
        next_order=_text_sort_key(extras.text(name)),
    )


def aligned(column: Column, buildings: Iterable[Building]) -> Column:
    """Marks an extra field's column as numbers, if most of its values on these buildings are."""
    if not column.key.startswith(EXTRA):
        return column
    values = [text for building in buildings if (text := str(column.cell(building)).strip())]
    return replace(column, is_number=2 * sum(map(extras.is_number, values)) > len(values))


def _default_keys(query: QueryDict) -> list[str]:
    """Returns the usual columns, and any optional one that the query filters or sorts by."""
    given = [name for name, values in query.lists() if any(map(str.strip, values))]
    asked = [limit.column if (limit := limits.find(name)) else name for name in given]
    added = [
        key
        for key in dict.fromkeys([*asked, query.get("sort", "").removeprefix("-")])
        if key in ("use", *limits.LABELS) or (key.startswith(EXTRA) and extras.is_name(key[len(EXTRA) :]))
    ]
    return [*DEFAULT_COLUMNS, *added][:MAX_COLUMNS]


def _find_column(key: str, parameter: str) -> Column:
    if key in SORTS:
        return SORTS[key]
    name = key.removeprefix(EXTRA)
    if name == key or not extras.is_name(name):
        raise BadInput.at(parameter, f"Must be {EXTRA}NAME or one of: {', '.join(SORTS)}.")
    return extra_column(name)

"""The building list, the page for choosing its columns, and its exports."""

from typing import Any
from urllib.parse import urlencode

from django.http import HttpResponse, HttpResponseBase, QueryDict
from django.shortcuts import render
from django.views.decorators.http import require_safe

from seismic.accounts.access import MemberRequest
from seismic.buildings.models import Building, SavedView
from seismic.buildings.services import columns, exports, extras, in_use, register, saved_views
from seismic.buildings.views import filter_panel, optional_filters
from seismic.calc.inputs import BadInput
from seismic.core.forms.base import SearchForm
from seismic.core.pages import record_pages
from seismic.core.pages.errors import error_response
from seismic.core.pages.live import live_page

MAX_COUNTED = 10_000
# The limit is lower for a search, because counting its matches means reading the text of each.
MAX_MATCHES_COUNTED = 1000


@require_safe
def building_list(request: MemberRequest) -> HttpResponse:
    form = SearchForm(request.GET)
    context: dict[str, Any] = {
        "form": form,
        "panel": lambda: filter_panel.panel(request.GET, in_use.values()),
        "saved_views": SavedView.objects.all(),
    }
    try:
        context |= _list_context(request.GET)
    except BadInput as error:
        context["query_errors"] = error.errors
        form.add_error(None, error.sentences)
    return live_page(request, "buildings/buildings.html", "buildings/building_rows.html", context)


@require_safe
def more_filters(request: MemberRequest) -> HttpResponse:
    return render(request, "buildings/optional_filters.html", optional_filters.context(request.GET))


@require_safe
def choose_columns(request: MemberRequest) -> HttpResponse:
    try:
        visible_columns = columns.chosen(request.GET)
    except BadInput as error:
        return invalid_query_page(request, error)
    others = map(columns.extra_column, extras.names(Building.objects.all()))
    context = {
        "groups": {"Columns": list(columns.COLUMNS.values()), "Extra fields": list(others)},
        "shown": {column.key for column in visible_columns},
        "hidden_fields": [
            (name, values) for name, values in request.GET.lists() if name not in ("column", "page")
        ],
    }
    return render(request, "buildings/columns.html", context)


@require_safe
def export(request: MemberRequest, kind: str) -> HttpResponseBase:
    try:
        return exports.download(request.GET, kind)
    except BadInput as error:
        return invalid_query_page(request, error)


def invalid_query_page(request: MemberRequest, error: BadInput) -> HttpResponse:
    return error_response(request, 400, "This filter or selection of buildings is not valid", str(error))


def _list_context(query: QueryDict) -> dict[str, Any]:
    chosen, found, visible_columns = register.read(query), register.find(query), columns.chosen(query)
    max_count = MAX_MATCHES_COUNTED if "search" in chosen else MAX_COUNTED
    # Sorting ids alone is quicker than sorting whole rows.
    page = record_pages.capped_page(
        columns.ordered(found.rows, query).values_list("pk", flat=True), query.get("page"), max_count
    )
    on_page = Building.objects.filter(pk__in=list(page)).select_related("site")
    page.object_list = list(columns.ordered(on_page, query))
    visible_columns = [columns.aligned(column, page.object_list) for column in visible_columns]
    view = saved_views.query_string(query)
    return {
        "page": page,
        "rows": [
            (building, [(column, column.cell(building)) for column in visible_columns]) for building in page
        ],
        "heads": [_column_header(column, query, view) for column in (columns.NAME, *visible_columns)],
        "respelled": found.respelled,
        "chips": [
            (register.phrase(name, values), _with_parameter(view, name, []))
            for name, values in chosen.items()
        ],
        "filter_query": register.query_string(query),
        "view_query": view,
        "has_samples": any(building.is_sample for building in page),
    }


def _column_header(column: columns.Column, query: QueryDict, view: str) -> dict[str, Any]:
    sorted_by, is_descending = columns.sorting(query)
    direction = ("descending" if is_descending else "ascending") if sorted_by.key == column.key else ""
    sort = f"-{column.key}" if direction == "ascending" else column.key
    return {"column": column, "direction": direction, "query": _with_parameter(view, "sort", [sort])}


def _with_parameter(view: str, name: str, values: list[str]) -> str:
    return urlencode(dict(QueryDict(view).lists()) | {name: values}, doseq=True)

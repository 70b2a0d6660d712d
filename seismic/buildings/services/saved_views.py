"""Creates and edits an organization's saved views of the register."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any
from urllib.parse import parse_qsl, urlencode

from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.http import QueryDict

from seismic.buildings import spelling
from seismic.buildings.models import SavedView
from seismic.buildings.models.saved_view import MAX_QUERY_LENGTH
from seismic.buildings.services import columns, register
from seismic.calc.inputs import BadInput, unknown_field
from seismic.core import editing
from seismic.core.api.strictness import is_listed
from seismic.core.database.searching import filter_by_words

PARAMETERS = (*register.FILTER_PARAMETERS, *columns.LAYOUT_PARAMETERS)
REPEATABLE = (*register.REPEATABLE, "column")
delete = editing.delete


def search(text: str) -> QuerySet[SavedView]:
    return filter_by_words(SavedView.objects.all(), text, ("name",))


def create(values: Mapping[str, Any]) -> SavedView:
    with _unique_name():
        return SavedView.objects.create(**_validated(values))


def update(view: SavedView, changes: Mapping[str, Any], seen: editing.Seen) -> SavedView:
    with _unique_name():
        return editing.update(view, _validated(changes), seen)


def follow_renames(field: str, new_names: Mapping[str, str]) -> None:
    """Updates the views that filter on a renamed campus, priority or cost band to use its new name."""
    folded = {spelling.fold(old): new for old, new in new_names.items()}
    for view in SavedView.objects.select_for_update(no_key=True) if new_names else ():
        pairs = parse_qsl(view.query)
        renamed = [
            (name, folded.get(spelling.fold(text), text) if name == field else text) for name, text in pairs
        ]
        if renamed != pairs and len(query := urlencode(renamed)) <= MAX_QUERY_LENGTH:
            editing.update(view, {"query": query}, None)


def query_string(query: QueryDict) -> str:
    """Returns the filter, sort order and columns in a canonical form, so that equal views compare equal."""
    # These two calls raise BadInput for an unknown column.
    columns.sorting(query)
    columns.chosen(query)
    layout = {
        "sort": [sort] if (sort := query.get("sort")) and sort != columns.NAME.key else [],
        "column": list(filter(None, query.getlist("column"))),
    }
    return urlencode(register.read(query) | layout, doseq=True)


def _validated(values: Mapping[str, Any]) -> dict[str, Any]:
    if "query" not in values:
        return dict(values)
    query = QueryDict(mutable=True)
    for name, value in parse_qsl(values["query"].removeprefix("?")):
        if not is_listed(name, PARAMETERS):
            raise BadInput.at("query", f"{name}: {unknown_field(name, PARAMETERS)}")
        query.appendlist(name, value)
    try:
        text = query_string(query)
    except BadInput as error:
        raise BadInput.at("query", str(error)) from None
    if len(text) > MAX_QUERY_LENGTH:
        raise BadInput.at("query", "This view is too long to save. Choose fewer values or columns.")
    return {**values, "query": text}


@contextmanager
def _unique_name() -> Iterator[None]:
    try:
        with transaction.atomic():
            yield
    except IntegrityError as error:
        if "one_view_of_a_name" not in str(error):
            raise
        raise BadInput.at("name", "There is already a view with that name.") from None

"""Buildings. Campus, CAAN and structure together name one."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from django.db import IntegrityError, transaction
from django.db.models import QuerySet

from seismic.buildings.models import Building, Rating
from seismic.calc.inputs import BadInput
from seismic.core import editing, history
from seismic.core.searching import matching

SEARCHED_FIELDS = ("name", "structure", "campus", "caan", "auxiliary_caan", "site__address")
delete = editing.delete


def search(text: str) -> QuerySet[Building]:
    return matching(Building.objects.select_related("site"), text, SEARCHED_FIELDS)


def create(values: Mapping[str, Any]) -> Building:
    with _one_of_its_identity():
        return Building.objects.create(**values)


def update(building: Building, changes: Mapping[str, Any], seen: editing.Seen) -> Building:
    if changes.get("name", building.name) != building.name:
        changes = {**changes, "is_sample": False}
    with _one_of_its_identity():
        return editing.update(building, changes, seen)


def history_of(building: Building) -> list[history.Entry]:
    return history.entries((Building, {"pgh_obj_id": building.pk}), (Rating, {"building_id": building.pk}))


@contextmanager
def _one_of_its_identity() -> Iterator[None]:
    try:
        with transaction.atomic():
            yield
    except IntegrityError as error:
        if "one_building_for_an_identity" not in str(error):
            raise
        message = "This campus already has that CAAN. Where one CAAN holds several structures, name each."
        raise BadInput.at("caan", message) from None

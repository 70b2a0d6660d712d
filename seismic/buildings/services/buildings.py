"""Buildings. Campus, CAAN and structure together name one."""

import hashlib
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager, nullcontext
from typing import Any

from django.db import IntegrityError, transaction
from django.db.models import CASCADE, QuerySet

from seismic.buildings.models import Building, Rating
from seismic.buildings.models.building import SET_BY_ISSUING
from seismic.buildings.services import extras, finding, names, sites
from seismic.calc import coordinates
from seismic.calc.inputs import BadInput
from seismic.core import editing, history
from seismic.core.exceptions import Refused
from seismic.documents.models import Document

TAKEN = "This campus already has that CAAN. Where one CAAN holds several structures, name each."
FIXED = "Its issued evaluation set this. Change it with a revision."
KEPT = "It has an issued evaluation, which is never deleted. If the building is gone, set its status."


def search(text: str) -> QuerySet[Building]:
    return finding.find(text).rows.select_related("site")


def create(values: Mapping[str, Any]) -> Building:
    with one_of_its_identity(), names.locked() if names.given_in(values) else nullcontext():
        building = Building(**names.matched(values))
        _check(building, values.keys())
        building.save(force_insert=True)
    return building


def update(building: Building, changes: Mapping[str, Any], seen: editing.Seen) -> Building:
    if changes.get("name", building.name) != building.name:
        changes = {**changes, "is_sample": False}
    with (
        one_of_its_identity(),
        names.locked() if names.given_in(changes) else nullcontext(),
        editing.locked(building, seen) as current,
    ):
        edits = {name: value for name, value in changes.items() if value != getattr(current, name)}
        if changed := editing.assign(current, names.matched(edits, Building.objects.filter(pk=current.pk))):
            _check(current, changed)
            if "priority" in changed:
                current.lapsed_priority = ""
            editing.save_next_version(current)
    return current


def make_site(building: Building, seen: editing.Seen) -> Building:
    """Hazard values belong to a site, so a building from a spreadsheet needs one before it is evaluated."""
    with editing.locked(building, seen) as current:
        if current.site:
            raise Refused("This building already has a site.")
        north, east = current.point
        if north is None and not current.address:
            raise Refused("Give the building an address or coordinates first.")
        is_abroad = north is not None and east is not None and not coordinates.is_mapped(north, east)
        place = {"address": current.address, "latitude": north, "longitude": east, "is_abroad": is_abroad}
        current.site = sites.create({"name": current.name, **place}, "The building's own coordinates")
        editing.save_next_version(current)
    return current


def history_of(building: Building) -> list[history.Entry]:
    return history.entries((Building, {"pgh_obj_id": building.pk}), (Rating, {"building_id": building.pk}))


def documents_of(building: Building) -> QuerySet[Document]:
    """The PDFs made from any record that belongs to it, whichever app keeps that record."""
    links: list[Any] = list(Building._meta.related_objects)
    first, *others = (
        link.related_model._base_manager.filter(**{link.field.name: building}).order_by().values("pk")
        for link in links
        if link.related_model._meta.pk.get_internal_type() == "UUIDField"
    )
    return Document.objects.filter(subject_id__in=first.union(*others), status="done").defer("html")


@contextmanager
def one_of_its_identity(field: str = "caan", message: str = TAKEN) -> Iterator[None]:
    try:
        with transaction.atomic():
            yield
    except IntegrityError as error:
        if "one_building_for_an_identity" not in str(error):
            raise
        raise BadInput.at(field, message) from None


def contents(building: Building) -> dict[Any, list[tuple[Any, ...]]]:
    """For each model whose rows are deleted with the building, their ids and versions."""
    links: list[Any] = list(Building._meta.related_objects)
    owned = {link.related_model: link.field.name for link in links if link.on_delete is CASCADE}
    return {
        model: list(model.objects.filter(**{name: building}).order_by("pk").values_list("pk", "version"))
        for model, name in owned.items()
    }


def fingerprint(held: Mapping[Any, list[tuple[Any, ...]]]) -> str:
    """Of what `contents` gave."""
    return hashlib.sha256(repr(sorted(row for rows in held.values() for row in rows)).encode()).hexdigest()


@transaction.atomic
def delete(building: Building, seen: editing.Seen, contents_seen: str | None = None) -> None:
    """Ratings and photos have versions of their own, so a page also sends their fingerprint."""
    # Unlike an edit's lock, this one also holds back a new row that refers to the building.
    current = Building.objects.select_for_update().get(pk=building.pk)
    if contents_seen not in (None, fingerprint(contents(current))):
        raise Refused("Its ratings or photos have changed since you were asked.")
    try:
        editing.delete(current, seen)
    except Refused:
        if current.has_issued_evaluation:
            raise Refused(KEPT) from None
        raise


def _check(building: Building, changed: Collection[str]) -> None:
    if building.has_issued_evaluation and (fixed := [name for name in SET_BY_ISSUING if name in changed]):
        raise BadInput({name: [FIXED] for name in fixed})
    if "extra" in changed:
        extras.check(building.extra)
    north, east = building.latitude, building.longitude
    if ("latitude" in changed or "longitude" in changed) and (north, east) != (None, None):
        north, east = coordinates.read(north, east, may_be_off_the_maps=True)
        # Off the maps is allowed, unless a missing minus sign is the likelier reason.
        is_abroad = building.site is not None and building.site.is_abroad
        coordinates.read(
            north, east, may_be_off_the_maps=is_abroad or not coordinates.is_mapped(north, -east)
        )

"""Creates, edits and deletes buildings. Campus, CAAN and structure together identify a building."""

import hashlib
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager, nullcontext
from typing import Any

from django.db import IntegrityError, transaction
from django.db.models import CASCADE, QuerySet

from seismic.buildings.models import Building, Rating
from seismic.buildings.models.building import SET_BY_ISSUING
from seismic.buildings.services import extras, names, sites, text_search
from seismic.calc import coordinates
from seismic.calc.inputs import BadInput
from seismic.core import editing, history
from seismic.core.exceptions import Refused
from seismic.documents.models import Document

DUPLICATE_CAAN = (
    "This campus already has a building with that CAAN. "
    "If one CAAN covers several structures, give each a different structure name."
)
SET_BY_EVALUATION = "This was set by the building's issued evaluation. To change it, revise the evaluation."
CANNOT_DELETE = (
    "This building has an issued evaluation, so it cannot be deleted. "
    "If the building no longer exists, change its status instead."
)


def search(text: str) -> QuerySet[Building]:
    return text_search.find(text).rows.select_related("site")


def create(values: Mapping[str, Any]) -> Building:
    with unique_identity(), names.locked() if names.name_fields_in(values) else nullcontext():
        building = Building(**names.with_known_spellings(values))
        _validate(building, values.keys())
        building.save(force_insert=True)
    return building


def update(building: Building, changes: Mapping[str, Any], seen: editing.Seen) -> Building:
    if changes.get("name", building.name) != building.name:
        changes = {**changes, "is_sample": False}
    with (
        unique_identity(),
        names.locked() if names.name_fields_in(changes) else nullcontext(),
        editing.locked(building, seen) as current,
    ):
        edits = {name: value for name, value in changes.items() if value != getattr(current, name)}
        if changed := editing.assign(
            current, names.with_known_spellings(edits, Building.objects.filter(pk=current.pk))
        ):
            _validate(current, changed)
            if "priority" in changed:
                current.lapsed_priority = ""
            editing.save_next_version(current)
    return current


def make_site(building: Building, seen: editing.Seen) -> Building:
    """Creates a site from the building's address and coordinates, and puts the building on it.

    Hazard values belong to a site, so an imported building needs one before it can be evaluated.
    """
    with editing.locked(building, seen) as current:
        if current.site:
            raise Refused("This building already has a site.")
        latitude, longitude = current.point
        if latitude is None and not current.address:
            raise Refused("Give the building an address or coordinates first.")
        is_abroad = (
            latitude is not None and longitude is not None and not coordinates.is_mapped(latitude, longitude)
        )
        place = {
            "address": current.address,
            "latitude": latitude,
            "longitude": longitude,
            "is_abroad": is_abroad,
        }
        current.site = sites.create({"name": current.name, **place}, "The building's own coordinates")
        editing.save_next_version(current)
    return current


def history_of(building: Building) -> list[history.Entry]:
    own = {"building_id": building.pk}
    return history.entries(
        (Building, {"pgh_obj_id": building.pk}), (Rating, own), (building.attachments.model, own)
    )


def documents_of(building: Building) -> QuerySet[Document]:
    """Returns the finished PDFs of every record that belongs to the building, in any app."""
    relations: list[Any] = list(Building._meta.related_objects)
    first, *others = (
        relation.related_model._base_manager.filter(**{relation.field.name: building}).order_by().values("pk")
        for relation in relations
        if relation.related_model._meta.pk.get_internal_type() == "UUIDField"
    )
    return Document.objects.filter(subject_id__in=first.union(*others), status="done").defer("html")


@contextmanager
def unique_identity(field: str = "caan", message: str = DUPLICATE_CAAN) -> Iterator[None]:
    """Runs a transaction, and reports a duplicate campus, CAAN and structure as a validation error."""
    try:
        with transaction.atomic():
            yield
    except IntegrityError as error:
        if "one_building_for_an_identity" not in str(error):
            raise
        raise BadInput.at(field, message) from None


def related_versions(building: Building) -> dict[Any, list[tuple[Any, ...]]]:
    """Returns the id and version of each row that would be deleted with the building, by model."""
    relations: list[Any] = list(Building._meta.related_objects)
    owned = {
        relation.related_model: relation.field.name for relation in relations if relation.on_delete is CASCADE
    }
    return {
        model: list(model.objects.filter(**{name: building}).order_by("pk").values_list("pk", "version"))
        for model, name in owned.items()
    }


def fingerprint(held: Mapping[Any, list[tuple[Any, ...]]]) -> str:
    """Hashes the ids and versions of the rows that would be deleted with a building."""
    return hashlib.sha256(repr(sorted(row for rows in held.values() for row in rows)).encode()).hexdigest()


@transaction.atomic
def delete(building: Building, seen: editing.Seen, contents_seen: str | None = None) -> None:
    """Deletes the building, unless it or its related rows have changed since the user saw them.

    Those rows have versions of their own, so the page sends their fingerprint as `contents_seen`.
    """
    # Unlike the lock for an edit, this one also blocks new rows that refer to the building.
    current = Building.objects.select_for_update().get(pk=building.pk)
    if contents_seen not in (None, fingerprint(related_versions(current))):
        raise Refused(
            "The building's ratings, photos or files have changed since you opened the confirmation page."
        )
    try:
        editing.delete(current, seen)
    except Refused:
        if current.has_issued_evaluation:
            raise Refused(CANNOT_DELETE) from None
        raise


def _validate(building: Building, changed: Collection[str]) -> None:
    if building.has_issued_evaluation and (read_only := [name for name in SET_BY_ISSUING if name in changed]):
        raise BadInput({name: [SET_BY_EVALUATION] for name in read_only})
    if "extra" in changed:
        extras.check(building.extra)
    latitude, longitude = building.latitude, building.longitude
    if ("latitude" in changed or "longitude" in changed) and (latitude, longitude) != (None, None):
        latitude, longitude = coordinates.read(latitude, longitude, may_be_off_the_maps=True)
        # Coordinates outside the USGS maps are allowed, unless a missing minus sign is the more likely cause.
        is_abroad = building.site is not None and building.site.is_abroad
        coordinates.read(
            latitude,
            longitude,
            may_be_off_the_maps=is_abroad or not coordinates.is_mapped(latitude, -longitude),
        )

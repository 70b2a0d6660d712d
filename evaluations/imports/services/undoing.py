"""Undoes an import: finds what has happened to its buildings since, and restores what it can."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from datetime import datetime
from functools import cache
from typing import Any
from uuid import UUID

from django.db.models.expressions import RawSQL
from django.utils import timezone

from evaluations.imports.models import Import
from evaluations.imports.planning.keys import identity
from evaluations.imports.planning.reverting import CHANGED, RespellName, Reverter
from evaluations.imports.reports.undoing import remove_earlier_ratings
from evaluations.imports.services import bulk, compression
from evaluations.imports.services.register import FIELDS_FROM_FILE, RATING_COLUMNS, WRITTEN_FIELDS
from evaluations.services import policy
from seismic.attachments.models import Attachment
from seismic.buildings import spelling
from seismic.buildings.models import Building, Rating
from seismic.buildings.models.building import SET_BY_ISSUING
from seismic.buildings.services import in_use, names
from seismic.buildings.services.ratings import by_building
from seismic.core.models import Owned

WHOLE_BUILDING = "The whole building"
_RATING_CONTENT = ("id", "building_id", "level", "old_word", "year", "rated_on", "basis")


def undo(job: Import) -> str:
    """Undoes the import, except for what has been changed since.

    Returns a notice for the user, and stores the list of what was not undone in `job.undo_record`.
    """
    record, since = compression.unpack(job.undo_record), job.committed_at or timezone.now()
    kept_ratings = remove_earlier_ratings(record)
    # This lock also blocks new rows that refer to these buildings, so that none is added unnoticed before
    # they are deleted.
    locked = Building.objects.select_for_update().filter(
        pk__in=_as_array([*record["created"], *record["updated"]])
    )
    rows = locked.order_by().values("id", "version", "site_id", "has_issued_evaluation", *WRITTEN_FIELDS)
    present = {str(row["id"]): row for row in rows}
    respell = _respeller(since)

    created = [pk for pk in record["created"] if pk in present]
    reasons: dict[str, list[str]] = defaultdict(list)
    own_files, edited_files = _files_attached_by(job)
    in_use_now = _in_use(created, own_files)
    for pk, reason in (*_edited(created, present, respell), *_rated_since(created, since), *in_use_now):
        reasons[pk].append(reason)
    Attachment.objects.filter(pk__in=own_files).exclude(building__in=_as_array(list(reasons))).delete()
    to_delete = [pk for pk in created if pk not in reasons]
    bulk.delete(Rating, "building_id", to_delete)
    bulk.delete(Building, "id", to_delete)
    left = [(pk, WHOLE_BUILDING, " ".join(each)) for pk, each in reasons.items()]

    updated = {pk: each for pk, each in record["updated"].items() if pk in present}
    left += _revert(updated, present, respell)
    listed = [(present[pk]["name"], pk, field, reason) for pk, field, reason in left]
    listed = sorted([*listed, *kept_ratings, *(row for row in edited_files if row[1] not in reasons)])
    kept_names = {pk: name for name, pk, *_ in listed}
    job.undo_record = compression.pack({"left": listed}) if kept_names else b""
    notice = (
        "Part of the import was not undone, because these buildings have been changed or used since: "
        f"{'; '.join(kept_names.values())}."
    )
    return notice if kept_names else ""


def _files_attached_by(job: Import) -> tuple[list[UUID], list[tuple[str, str, str, str]]]:
    """Returns the ids of the import's unedited files, and a report row for each of the rest."""
    files = Attachment.objects.filter(import_id=job.pk).select_for_update(of=["self"])
    rows = list(files.values_list("pk", "version", "title", "building__name", "building_id"))
    return [pk for pk, version, *_ in rows if version == 1], [
        (name or "", str(building_id), f"File “{title}”", CHANGED)
        for _, version, title, name, building_id in rows
        if version > 1
    ]


def _revert(
    updated: Mapping[str, Any], present: Mapping[str, Any], respell: RespellName
) -> list[tuple[str, str, str]]:
    ratings = by_building(Rating.objects.filter(building__in=_as_array(list(updated))))
    with_caan = Building.objects.exclude(caan="").order_by().values("campus", "caan", "structure")
    reverter = Reverter(
        respell, SET_BY_ISSUING, {identity(dict(each)) for each in with_caan} if updated else set()
    )
    reverter.ratings_with_files = set(
        Attachment.objects.exclude(rating=None).values_list("rating", flat=True)
    )
    for pk, record in updated.items():
        reverter.revert(present[pk], ratings[present[pk]["id"]], record)
    bulk.update(Building, WRITTEN_FIELDS, reverter.buildings)
    bulk.update(Rating, RATING_COLUMNS, reverter.ratings)
    bulk.delete(Rating, "id", reverter.deleted_ratings)
    return reverter.left


def _respeller(since: datetime) -> RespellName:
    rules = policy.current()

    @cache
    def known(field: str) -> tuple[spelling.PolicyNames, dict[str, str]]:
        return names.policy_names(field), {spelling.fold(each): each for each in in_use.all_values(field)}

    @cache
    def respell(field: str, text: str) -> str:
        return spelling.match(rules.renamed_since(since, field, text), *known(field))

    return respell


def _edited(
    ids: list[str], present: Mapping[str, Mapping[str, Any]], respell: RespellName
) -> Iterator[tuple[str, str]]:
    """Yields the buildings that differ from how the import created them.

    A building that a later import changed does not count if that import was undone.
    """
    saved_since = _as_array([pk for pk in ids if present[pk]["version"] > 1])
    as_created = Building.pgh_event_model.objects.filter(pgh_label="insert", pgh_obj_id__in=saved_since)  # type: ignore[attr-defined]
    for original in as_created.values("id", "site_id", *FIELDS_FROM_FILE):
        current = dict(present[str(original["id"])])
        current["priority"] = current["priority"] or current["lapsed_priority"]
        for name in spelling.FIELDS:
            if spelling.fold(respell(name, original[name])) == spelling.fold(current[name]):
                original[name] = current[name]
        if any(current[name] != value for name, value in original.items()):
            yield str(original["id"]), "It has been edited."


def _rated_since(ids: list[str], since: datetime) -> Iterator[tuple[str, str]]:
    ratings = Rating.objects.filter(building__in=_as_array(ids)).order_by()
    edited = ratings.filter(version__gt=1)
    as_created = Rating.pgh_event_model.objects.filter(pgh_label="insert", pgh_obj__in=edited)  # type: ignore[attr-defined]
    changed = set(edited.values_list(*_RATING_CONTENT)) - set(as_created.values_list(*_RATING_CONTENT))
    added = ratings.filter(created_at__gt=since).values_list("building_id", flat=True)
    for pk in {*added, *(building_id for _, building_id, *_ in changed)}:
        yield str(pk), "A rating has been added or edited."


def _in_use(ids: list[str], own_files: list[UUID]) -> Iterator[tuple[str, str]]:
    """Yields the buildings that have an evaluation, a photo or any other record of their own."""
    for relation in Building._meta.related_objects:
        model, column = relation.related_model, relation.field.attname
        if issubclass(model, Owned) and model is not Rating:
            rows = model.objects.filter(**{f"{column}__in": _as_array(ids)})
            if model is Attachment:
                rows = rows.exclude(pk__in=own_files)
            for pk in set(rows.values_list(column, flat=True)):
                yield str(pk), f"It has {model._meta.verbose_name_plural}."


def _as_array(ids: list[str]) -> RawSQL:
    """Passes the ids as a single query parameter, however many there are."""
    return RawSQL("SELECT unnest(%s::uuid[])", [ids])

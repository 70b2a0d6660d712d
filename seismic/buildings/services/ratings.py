"""Creates, edits and deletes ratings. Every write ends by updating the building's current rating."""

import hashlib
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any
from uuid import UUID

from django.db.models import BooleanField, Case, ExpressionWrapper, F, OuterRef, Q, QuerySet, When

from seismic.buildings import current_rating
from seismic.buildings.models import Building, Rating
from seismic.buildings.models.rating import SORT_DATE
from seismic.calc.inputs import BadInput
from seismic.core import editing, history
from seismic.core.database.searching import filter_by_words
from seismic.core.exceptions import Refused

CHANGED_MEANWHILE = "The building's ratings have changed since you saw them. Review them and try again."


def search(text: str) -> QuerySet[Rating]:
    # Ratings from one import share a timestamp, so the id is needed to keep pagination stable.
    rows = Rating.objects.select_related("building").order_by(SORT_DATE.desc(), "-created_at", "-id")
    return filter_by_words(rows, text, ("building__name", "building__caan", "basis"))


def uncorrected(building: Building | OuterRef) -> QuerySet[Rating]:
    """Returns the uncorrected ratings: the current one, the others by date, and then the undated ones."""
    current_first = Case(When(pk=F("building__current_rating_id"), then=0), default=1)
    is_undated = ExpressionWrapper(Q(year=None), BooleanField())
    rows = Rating.objects.filter(building=building, is_corrected=False)
    return rows.order_by(current_first, is_undated, SORT_DATE.desc(), "-created_at")


def by_building(rows: QuerySet[Rating]) -> dict[UUID, list[dict[str, Any]]]:
    """Groups ratings by building as `current_rating` reads them, the most recently recorded first.

    A building with no ratings maps to an empty list.
    """
    found: dict[UUID, list[dict[str, Any]]] = defaultdict(list)
    columns = ("building_id", "basis", *current_rating.RATING_FIELDS)
    for rating in rows.order_by("-created_at", "-id").values(*columns):
        found[rating["building_id"]].append(rating)
    return found


def verdict(building: Building) -> current_rating.Verdict:
    return current_rating.decide(by_building(Rating.objects.filter(building=building))[building.pk])


def fingerprint(building: Building) -> str:
    """Returns a hash that changes whenever one of the building's ratings is added, edited or deleted."""
    versions = Rating.objects.filter(building=building).order_by("pk").values_list("pk", "version")
    return hashlib.sha256(repr(list(versions)).encode()).hexdigest()


def create(values: Mapping[str, Any]) -> Rating:
    rating = Rating(**values)
    _clean(rating)
    with _updating_current_rating(rating.building) as building:
        rating.save()
    rating.building = building
    return rating


def update(rating: Rating, changes: Mapping[str, Any], seen: editing.Seen) -> Rating:
    if changes.get("building", rating.building) != rating.building:
        raise BadInput.at("building", "A rating cannot move to another building.")
    with _updating_current_rating(rating.building) as building, editing.locked(rating, seen) as current:
        _refuse_if_issued(current)
        was_undated = current.year is None
        # A new date also sets the year, unless the year was changed too.
        if changes.get("rated_on") and changes.get("year", current.year) == current.year:
            changes = {**changes, "year": changes["rated_on"].year}
        if editing.assign(current, changes):
            _clean(current, may_be_undated=was_undated)
            editing.save_next_version(current)
    current.building = building
    return current


def make_current(
    rating: Rating, seen: editing.Seen, *, ratings_seen: str | None = None, instead_of: UUID | None = None
) -> Rating:
    """Records the user's choice between a building's latest dated rating and its undated one."""
    with _updating_current_rating(rating.building) as building, editing.locked(rating, seen) as chosen:
        found = verdict(building)
        pair = {each["id"]: each for each in (found.current, found.alternative) if each}
        chosen_row = pair.pop(chosen.pk, None)
        if ratings_seen not in (None, fingerprint(building)) or (instead_of and instead_of not in pair):
            raise Refused(CHANGED_MEANWHILE)
        if not chosen_row:
            raise Refused(
                "This rating cannot be made current, because another is known to be more recent. "
                "If a date is wrong, edit it."
            )
        if pair:
            undated, choice_fields = current_rating.record_choice(chosen_row, *pair.values())
            editing.update(Rating.objects.get(pk=undated["id"]), choice_fields, None)
    return search("").get(pk=rating.pk)


def history_of(rating: Rating) -> list[history.Entry]:
    return history.entries(
        (Rating, {"pgh_obj_id": rating.pk}), (rating.attachments.model, {"rating_id": rating.pk})
    )


def files_fingerprint(rating: Rating) -> str:
    """Returns a hash that changes whenever one of the rating's files is added, edited or deleted."""
    return hashlib.sha256(repr(list(rating.attachments.values_list("pk", "version"))).encode()).hexdigest()


def delete(rating: Rating, seen: editing.Seen, files_seen: str | None = None) -> None:
    """Deletes the rating and its files, unless the files have changed since `files_seen`."""
    _refuse_if_issued(rating)
    with _updating_current_rating(rating.building):
        if files_seen not in (None, files_fingerprint(rating)):
            raise Refused("The rating's files have changed since you opened the confirmation page.")
        editing.delete(rating, seen)


def _refuse_if_issued(rating: Rating) -> None:
    if rating.is_issued:
        raise Refused("This rating was issued with an evaluation. To correct it, revise the evaluation.")


def _clean(rating: Rating, *, may_be_undated: bool = False) -> None:
    """Validates the rating, and fills in its year from its date."""
    if not rating.level and not rating.old_word:
        raise BadInput.at("level", "Choose a level, or an older rating such as Good or Poor.")
    if rating.rated_on:
        if rating.year not in (None, rating.rated_on.year) or not 1900 <= rating.rated_on.year <= 2200:
            raise BadInput.at("rated_on", "The date must be from 1900 to 2200, and in the year given.")
        rating.year = rating.rated_on.year
    if rating.year is None and not may_be_undated:
        raise BadInput.at("year", "Enter the year or the full date.")
    if rating.year:
        rating.newer_than = rating.older_than = None


@contextmanager
def _updating_current_rating(building: Building) -> Iterator[Building]:
    """Locks the building while its ratings are changed, then updates the fields derived from them."""
    with editing.locked(building, None) as current:
        before, priority = fingerprint(current), current.priority
        yield current
        values = current_rating.derived_values(verdict(current))
        values |= current_rating.priority_changes(vars(current), values["rating"])
        if editing.assign(current, values) or fingerprint(current) != before:
            # The priority is the only one of these fields that a user can edit, so only a change to it makes
            # an open form stale.
            current.version += current.priority != priority
            current.save()

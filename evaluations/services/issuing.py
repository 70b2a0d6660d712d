"""Moves an evaluation through its statuses: draft, in review, issued and superseded."""

from django.db import transaction
from django.utils import timezone

from evaluations.models import Evaluation, Status
from evaluations.services import evaluations, policy, rating_form, review
from seismic.accounts.models import Membership
from seismic.buildings.models import Building, Rating
from seismic.buildings.models.building import SET_BY_ISSUING
from seismic.buildings.services import names, ratings
from seismic.core import editing
from seismic.core.editing import Seen
from seismic.core.exceptions import Refused, StaleEdit


def submit(evaluation: Evaluation, seen: Seen) -> Evaluation:
    return _set_status(evaluation, Status.IN_REVIEW, seen)


def withdraw(evaluation: Evaluation, seen: Seen) -> Evaluation:
    return _set_status(evaluation, Status.DRAFT, seen)


def issue(
    evaluation: Evaluation,
    member: Membership,
    seen: Seen,
    *,
    accept_review: bool,
    content_seen: str | None = None,
) -> Evaluation:
    """Freezes the evaluation and its form, and makes its rating the building's current one.

    Answers, photos and the building have versions of their own, so a page also sends `content_seen`.
    """
    with (
        names.locked(),
        editing.locked(evaluation.building, None) as before,
        evaluations.lock_for_editing(evaluation, seen) as current,
    ):
        if current.status != Status.IN_REVIEW:
            raise Refused("Send the evaluation for review before issuing it.")
        if content_seen not in (None, rating_form.fingerprint(current)):
            raise StaleEdit(current)
        points = review.find_points(current)
        if blockers := [point.message for point in points if point.blocks]:
            raise Refused(" ".join(blockers))
        if points and not accept_review:
            raise Refused(f"The review has open points ({len(points)}). Fix them, or accept them to issue.")

        _supersede_earlier(current)
        current.status, current.issued_at, current.issued_by = (
            Status.ISSUED,
            timezone.now(),
            member.user.email,
        )
        current.rating_date = current.rating_date or timezone.localdate()
        current.issued_form = rating_form.queue(current, member)
        current.issued_rating = ratings.create(
            {
                "building": current.building,
                "level": current.rating,
                "rated_on": current.rating_date,
                "basis": f"{current.get_rating_basis_display()} evaluation, revision {current.revision}",
                "is_issued": True,
            }
        )
        editing.save_next_version(current)
        _set_on_building(current, before)
    return current


@transaction.atomic
def revise(evaluation: Evaluation, seen: Seen = None) -> Evaluation:
    """Copies the issued evaluation into a new draft, or returns that draft if it already exists."""
    with editing.locked(evaluation, seen) as issued:
        if issued.status != Status.ISSUED:
            raise Refused("Only the issued evaluation can be revised.")
        if existing := Evaluation.objects.filter(revises=issued).first():
            return existing
        values = {
            name: getattr(issued, name) for name in (*evaluations.CONTENT_FIELDS, "building", "is_sample")
        }
        rating_policy = policy.current()
        for name in policy.LISTS:
            values[name] = rating_policy.renamed_since(
                issued.issued_at or issued.updated_at, name, values[name]
            )
        revision = Evaluation.objects.create(
            **values,
            result=evaluations.calculate_result(issued.analysis),
            revises=issued,
            revision=issued.revision + 1,
        )
        evaluations.copy_answers(issued, revision, keep_overrides=True)
    return revision


def _set_status(evaluation: Evaluation, status: Status, seen: Seen) -> Evaluation:
    with evaluations.lock_for_editing(evaluation, seen) as current:
        if editing.assign(current, {"status": status}):
            editing.save_next_version(current)
    return current


def _set_on_building(evaluation: Evaluation, before: Building) -> None:
    decided = names.with_known_spellings({name: getattr(evaluation, name) for name in SET_BY_ISSUING})
    if review.drops_priority(evaluation, before):
        decided["priority"] = ""
    editing.update(before, decided | {"has_issued_evaluation": True, "lapsed_priority": ""}, None)


def _supersede_earlier(evaluation: Evaluation) -> None:
    for earlier in Evaluation.objects.filter(building=evaluation.building, status=Status.ISSUED):
        editing.update(earlier, {"status": Status.SUPERSEDED}, None)
    if evaluation.revises and evaluation.revises.issued_rating_id:
        Rating.objects.filter(pk=evaluation.revises.issued_rating_id).update(is_corrected=True)

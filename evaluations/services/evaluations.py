"""Creating and editing evaluations. Only a draft, or one in review, can change."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from django.db import transaction
from django.db.models import QuerySet

from evaluations.calc import systems, tier1
from evaluations.calc.inputs import Tier1Inputs
from evaluations.models import Answer, Evaluation, Screening
from evaluations.screening import score_sync
from evaluations.services import policy, starting_inputs
from seismic.buildings.models import Building, Rating
from seismic.buildings.services import ratings
from seismic.calc.inputs import BadInput
from seismic.core import editing, history
from seismic.core.database.searching import filter_by_words
from seismic.core.exceptions import Refused
from seismic.documents import services as documents

# These fields are a judgment of one building at one time. A revision keeps them, and a copy does not.
JUDGMENT_FIELDS = {
    *("rating", "rating_date", "priority", "cost_band", "further_evaluation", "deficiencies", "p154_score"),
    *("falling_hazard_risk", "checked_by", "basis_of_rating", "peer_review"),
}
# These fields describe one building or site, so a copy for another building drops them.
BUILDING_SPECIFIC_FIELDS = {
    *("area_note", "cost_note", "required_by_policy", "required_note", "further_note", "evaluator"),
    *("hazards", "other_hazards", "nonstructural_summary"),
}
SITE_ITEMS = ("basic-liquefaction", "basic-slope-failure", "basic-fault-rupture", "basic-tsunami")
CONTENT_FIELDS = {field.name for field in Evaluation._meta.concrete_fields if field.editable} - {"building"}


def search(text: str) -> QuerySet[Evaluation]:
    fields = ("building__name", "building__structure", "building__caan", "building__campus", "evaluator")
    return filter_by_words(Evaluation.objects.select_related("building"), text, fields)


def other_ratings(evaluation: Evaluation) -> list[Rating]:
    """Returns the building's ratings, current first, without any that this or another revision corrects."""
    corrected = evaluation.revises.issued_rating if evaluation.revises else None
    return [rating for rating in ratings.uncorrected(evaluation.building) if rating != corrected]


@transaction.atomic
def create(values: Mapping[str, Any]) -> Evaluation:
    """With `copy_of`, it starts from that evaluation's analysis, answers and narrative."""
    given = _with_screening_score({"p154_score": None, **values}, values["building"])
    source, source_etag = given.pop("copy_of", None), given.pop("copy_of_etag", None)
    if source and source_etag and source_etag.strip('"') != source.etag:
        raise Refused("The evaluation to copy has changed since it was read.")
    evaluation = Evaluation(building=given["building"], firm=given["building"].organization.name)
    if source:
        copied = (
            CONTENT_FIELDS
            - JUDGMENT_FIELDS
            - (BUILDING_SPECIFIC_FIELDS if source.building != evaluation.building else set())
        )
        editing.assign(evaluation, {name: getattr(source, name) for name in copied})
        evaluation.analysis = starting_inputs.for_copy(source, evaluation.building)
    _validate_and_calculate(evaluation, editing.assign(evaluation, given) | {"analysis"})
    evaluation.save()
    if source:
        copy_answers(source, evaluation, keep_overrides=False)
    return evaluation


def update(evaluation: Evaluation, changes: Mapping[str, Any], seen: editing.Seen) -> Evaluation:
    if changes.get("building", evaluation.building) != evaluation.building or changes.get("copy_of"):
        raise BadInput.at(
            "building", "An evaluation cannot be moved to another building. Start a new one as a copy."
        )
    with lock_for_editing(evaluation, seen) as current:
        changes = _with_screening_score({"p154_score": current.p154_score, **changes}, current.building)
        changed = editing.assign(current, {name: changes[name] for name in changes.keys() & CONTENT_FIELDS})
        # Saving the analysis, even untouched, clears the note that an upgrade left on it.
        if "analysis" in changes and _was_recalculated(current):
            changed.add("analysis")
        if changed:
            _validate_and_calculate(current, changed)
            editing.save_next_version(current)
    return current


def update_part(evaluation: Evaluation, changes: Mapping[str, Any], etag: str) -> Evaluation:
    """Saves one page's fields. A concurrent edit of other fields does not make this edit stale."""
    with lock_for_editing(evaluation, None) as current:
        is_untouched = history.is_unchanged_since(current, etag, changes.keys())
        return update(current, changes, [current.etag if is_untouched else etag])


def delete(evaluation: Evaluation, seen: editing.Seen) -> None:
    with lock_for_editing(evaluation, seen) as current:
        documents.delete_with_documents(current, None)


@contextmanager
def lock_for_editing(evaluation: Evaluation, seen: editing.Seen) -> Iterator[Evaluation]:
    """Locks the evaluation for editing, and refuses one that has been issued."""
    with editing.locked(evaluation, seen) as current:
        if not current.is_open:
            raise Refused("This evaluation has been issued, and cannot change. Start a revision.")
        yield current


def copy_answers(source: Evaluation, target: Evaluation, *, keep_overrides: bool) -> None:
    is_same_site = source.building == target.building or source.building.site_id == (
        target.building.site_id or ""
    )
    for answer in source.answers.exclude(item__in=() if is_same_site else SITE_ITEMS):
        # An override's reason refers to the source's analysis, and may not apply to the copy.
        is_dropped = bool(answer.override_reason) and not keep_overrides
        Answer.objects.create(
            evaluation=target,
            item=answer.item,
            comment=answer.comment,
            status="" if is_dropped else answer.status,
            override_reason="" if is_dropped else answer.override_reason,
        )
    for screening in source.screenings.all():
        Screening.objects.create(evaluation=target, question=screening.question)


def calculate_result(analysis: Any) -> dict[str, Any] | None:
    if not analysis or starting_inputs.awaits_hazard(analysis):
        return None
    return tier1.calculate(Tier1Inputs.read(analysis)).model_dump(mode="json")


def known_inputs(building: Building) -> dict[str, Any]:
    """Returns the analysis inputs that the building and its site already hold, to prefill the form."""
    types = [kind for kind in dict.fromkeys((building.type_north_south, building.type_east_west)) if kind]
    known: dict[str, Any] = dict(zip(("building_type", "building_type_other"), types, strict=False))
    if category := building.risk_category:
        known |= {"risk_category": category, "performance_level": systems.OBJECTIVES[category]}
    return known | starting_inputs.from_site(building.site)


def is_based_on_screening(evaluation: Evaluation) -> bool:
    """Returns whether the rating is based on FEMA P-154, with no Tier 1 analysis."""
    return evaluation.rating_basis == "p154" and not evaluation.result


def history_of(evaluation: Evaluation) -> list[history.Entry]:
    own = {"evaluation_id": evaluation.pk}
    return history.entries((Evaluation, {"pgh_obj_id": evaluation.pk}), (Answer, own), (Screening, own))


def _was_recalculated(evaluation: Evaluation) -> bool:
    return any(notice["code"] == "recalculated" for notice in (evaluation.result or {}).get("warnings", ()))


def _with_screening_score(values: dict[str, Any], building: Building) -> dict[str, Any]:
    is_entered = values["p154_score"] is not None
    return values if is_entered else values | {"p154_score": score_sync.latest_score(building)}


def _validate_and_calculate(evaluation: Evaluation, changed: set[str]) -> None:
    if "analysis" in changed:
        try:
            evaluation.result = calculate_result(evaluation.analysis)
        except BadInput as error:
            raise error.inside("analysis") from None
    for name in policy.LISTS:
        if name in changed and (text := getattr(evaluation, name)):
            known = policy.known_names(name)
            if not (matched := known.match(text)):
                raise BadInput.at(name, f"The rating policy has: {', '.join(known.names) or 'none'}.")
            setattr(evaluation, name, matched)
    if evaluation.rating_date and not 1900 <= evaluation.rating_date.year <= 2200:
        raise BadInput.at("rating_date", "The year must be from 1900 to 2200.")

"""The rating form, as a PDF and as a preview in the browser."""

from typing import Any

from django.template.loader import render_to_string

from evaluations.calc.presenting import analysis_context
from evaluations.checklists.answers import STATUSES, proposed_deficiencies
from evaluations.checklists.deficiencies import DEFICIENCIES, NONSTRUCTURAL_HAZARDS
from evaluations.models import Evaluation
from evaluations.services import checklists, form_data, policy
from seismic.accounts.models import Membership
from seismic.buildings.models import Building
from seismic.documents import services as documents
from seismic.documents.models import Document

KIND = "rating-form"
MAX_ON_COVER = 3


def request_pdf(evaluation: Evaluation, member: Membership) -> Document:
    """Returns the form's PDF job. An issued evaluation always returns the form that was issued."""
    return documents.retry(evaluation.issued_form) if evaluation.issued_form else queue(evaluation, member)


def request_for_batch(evaluation: Evaluation, requested_by: str) -> Document:
    if evaluation.issued_form:
        return documents.retry(evaluation.issued_form)
    return _queue(evaluation, requested_by, is_one_of_many=True)


def queue(evaluation: Evaluation, member: Membership) -> Document:
    return _queue(evaluation, member.user.email, is_one_of_many=False)


def _queue(evaluation: Evaluation, requested_by: str, *, is_one_of_many: bool) -> Document:
    building = evaluation.building
    name = f"{building.caan} {building} r{evaluation.revision} {'draft' if evaluation.is_open else ''}"
    return documents.request_pdf(
        kind=KIND,
        subject_id=evaluation.pk,
        subject_model=Evaluation,
        filename=documents.file_name("Rating", name.replace(".", "-")),
        html=html(evaluation),
        requested_by=requested_by,
        is_one_of_many=is_one_of_many,
    )


def fingerprint(evaluation: Evaluation) -> str:
    return documents.fingerprint(html(evaluation))


def html(evaluation: Evaluation, *, is_preview: bool = False) -> str:
    building, inputs, outcome = evaluation.building, evaluation.inputs, evaluation.outcome
    filled, rating_policy = checklists.for_evaluation(evaluation), policy.current()
    context = {
        "is_preview": is_preview,
        "evaluation": evaluation,
        "building": building,
        "site": building.site,
        "firm": evaluation.firm or evaluation.organization.name,
        "policy": rating_policy,
        "cost_band": rating_policy.band_labels.get(evaluation.cost_band, evaluation.cost_band),
        "filled": filled,
        "statuses": STATUSES,
        "deficiency_rows": _side_by_side(_deficiencies(evaluation, filled)),
        "hazards": _hazards(evaluation),
        "hazard_rows": _side_by_side(_hazards(evaluation)),
        "data": form_data.groups(evaluation),
        "standard": f"ASCE {inputs.edition}" if inputs else "",
        "calculations_heading": f"Appendix {_last_appendix(evaluation)}: Calculation sheets",
        **_photos(building),
        **(analysis_context(inputs, outcome) if inputs and outcome else {}),
    }
    return render_to_string("evaluations/form/form.html", context)


def _deficiencies(evaluation: Evaluation, filled: checklists.FilledChecklists) -> list[dict[str, Any]]:
    proposed = proposed_deficiencies(filled.items)
    return [
        {"label": label, "affects": evaluation.deficiencies.get(key), "is_proposed": key in proposed}
        for key, label in DEFICIENCIES.items()
    ]


def _hazards(evaluation: Evaluation) -> list[dict[str, Any]]:
    return [
        {"label": label, **evaluation.hazards.get(key, {})} for key, label in NONSTRUCTURAL_HAZARDS.items()
    ]


def _side_by_side(rows: list[Any]) -> list[tuple[Any, Any]]:
    half = (len(rows) + 1) // 2
    return list(zip(rows[:half], [*rows[half:], None], strict=False))


def _last_appendix(evaluation: Evaluation) -> str:
    """Returns the letter that follows those of the appendices that the form always has."""
    if evaluation.rating_basis != "p154":
        return "E"
    return "F" if evaluation.inputs and evaluation.outcome else "D"


def _photos(building: Building) -> dict[str, Any]:
    photos = list(building.photos.all())
    cover = [photo for photo in photos if photo.on_cover][:MAX_ON_COVER]
    if not cover:
        firsts = (next((photo for photo in photos if photo.kind == kind), None) for kind in ("photo", "plan"))
        cover = list(filter(None, firsts))
    plans = [photo for photo in photos if photo.kind == "plan"]
    ordinary = [photo for photo in photos if photo.kind == "photo"]
    return {
        "cover": cover,
        "cover_size": "third" if len(cover) == MAX_ON_COVER else "half",
        "plans": plans,
        "photos": ordinary,
        # Nothing fits below a whole sheet, so an empty photo appendix then shares the next appendix's page.
        "shares_page_with_photos": bool(plans and plans[-1].has_own_page and not ordinary),
        "calculation_sheets": [photo for photo in photos if photo.kind == "calculation"],
        "hazard_photos": [photo for photo in photos if photo.kind == "falling_hazard"],
    }

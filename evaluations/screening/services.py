"""Saving screenings, and printing them."""

from collections.abc import Mapping
from typing import Any

from django.db.models import QuerySet
from django.template.loader import render_to_string
from django.utils import timezone

from evaluations.calc.p154 import level1
from evaluations.calc.p154.inputs import Level1Inputs
from evaluations.screening.models import RapidScreening
from evaluations.screening.score_sync import sync_evaluation_scores
from seismic.accounts.models import Membership
from seismic.calc.inputs import BadInput
from seismic.core import editing
from seismic.core.database.searching import filter_by_words
from seismic.documents import services as documents
from seismic.documents.models import Document

KIND = "screening-sheet"
EARLIEST_YEAR = 1900


def search(text: str) -> QuerySet[RapidScreening]:
    fields = ("building__name", "building__structure", "building__caan", "building__campus", "screener")
    return filter_by_words(RapidScreening.objects.all(), text, fields)


def create(values: Mapping[str, Any]) -> RapidScreening:
    with sync_evaluation_scores(values["building"]):
        return RapidScreening.objects.create(**_with_result(values))


def update(screening: RapidScreening, changes: Mapping[str, Any], seen: editing.Seen) -> RapidScreening:
    if changes.get("building", screening.building) != screening.building:
        raise BadInput.at("building", "A screening cannot be moved to another building.")
    with sync_evaluation_scores(screening.building):
        return editing.update(screening, _with_result(changes), seen)


def delete(screening: RapidScreening, seen: editing.Seen) -> None:
    with sync_evaluation_scores(screening.building):
        documents.delete_with_documents(screening, seen)


def html(screening: RapidScreening) -> str:
    building = screening.building
    context = {
        "screening": screening,
        "building": building,
        "company": screening.organization,
        "photo": building.photos.filter(kind="photo").order_by("-on_cover", "position").first(),
    }
    return render_to_string("screening/sheet.html", context)


def request_pdf(screening: RapidScreening, member: Membership) -> Document:
    building = screening.building
    return documents.request_pdf(
        kind=KIND,
        subject_id=screening.pk,
        subject_model=RapidScreening,
        filename=documents.file_name("Screening", f"{building.caan} {building} {screening.screened_on}"),
        html=html(screening),
        requested_by=member.user.email,
    )


def _with_result(values: Mapping[str, Any]) -> dict[str, Any]:
    # A screening dated in the future would remain the latest one, and hide newer screenings until that date.
    if (day := values.get("screened_on")) and (day > timezone.localdate() or day.year < EARLIEST_YEAR):
        raise BadInput.at("screened_on", f"Must be from {EARLIEST_YEAR} to today.")
    if "inputs" not in values:
        return dict(values)
    result = level1.calculate(Level1Inputs.read(values["inputs"]))
    return {**values, "result": result.model_dump(mode="json")}

"""Finds the PDFs on a building's page that no longer match their records."""

from collections.abc import Iterable
from functools import cache, partial
from typing import Any
from uuid import UUID

from django import template

from evaluations.screening import services as screenings
from evaluations.services import rating_form
from seismic.buildings.models import Building
from seismic.calculators import services as calculations
from seismic.documents.models import Document
from seismic.documents.services import fingerprint

register = template.Library()


@register.simple_tag
def outdated_documents(building: Building, documents: Iterable[Document]) -> set[UUID]:
    """Returns the ids of PDFs whose record has changed or was replaced. An issued form is never outdated."""
    evaluations, screened = building.evaluations.all(), list(building.rapid_screenings.all())
    sources: list[tuple[Iterable[Any], Any]] = [
        ([each for each in evaluations if each.is_open], rating_form.html),
        (screened[:1], screenings.html),
        (building.calculations.all(), calculations.html),
    ]
    # Rendering a record is slow, so it is done at most once, and only for a record that has a PDF.
    content = {record.pk: cache(partial(html, record)) for records, html in sources for record in records}
    issued = {each.issued_form_id for each in evaluations}
    replaced = {each.pk for each in (*screened, *evaluations)} - content.keys()

    def is_outdated(document: Document) -> bool:
        if document.subject_id in content:
            return document.fingerprint != fingerprint(content[document.subject_id]())
        return document.subject_id in replaced and document.pk not in issued

    return {document.pk for document in documents if is_outdated(document)}

"""The portfolio PDF, which presents the dashboard's figures for a governing board."""

from django.db.models import F, QuerySet
from django.db.models.functions import Lower
from django.http import QueryDict
from django.template.loader import render_to_string
from django.utils import timezone

from evaluations.portfolio.services import map_markers, printed_map, summary
from seismic.accounts.models import Membership, Organization
from seismic.buildings.services import register
from seismic.core.exceptions import Refused
from seismic.core.scope import organization_in_scope
from seismic.documents import services as documents
from seismic.documents.models import Document

KIND = "portfolio"
MAX_LISTED = 50


def request_pdf(query: QueryDict, member: Membership) -> Document:
    name = f"{timezone.localdate()} {register.describe(query)}"
    return documents.request_pdf(
        kind=KIND,
        subject_id=member.organization_id,
        filename=documents.file_name("Portfolio", name),
        html=html(query, member.organization),
        requested_by=member.user.email,
    )


def all_reports() -> QuerySet[Document]:
    return documents.documents_for(organization_in_scope()).filter(kind=KIND)


def html(query: QueryDict, organization: Organization) -> str:
    figures, buildings = summary.summarize(query), register.filtered(query)
    if not figures.buildings.count:
        raise Refused("No building matches, so there is nothing to report.")
    order = map_markers.SEVERITY, F("area_sf").desc(nulls_last=True), Lower("name"), "id"
    context = {
        "is_print": True,
        "company": organization,
        "today": timezone.localdate(),
        "summary": figures,
        "drawing": figures.bounds and printed_map.lay_out(buildings, figures.bounds),
        "worst": list(summary.needing_retrofit(buildings).order_by(*order)[:MAX_LISTED]),
    }
    return render_to_string("portfolio/report.html", context)

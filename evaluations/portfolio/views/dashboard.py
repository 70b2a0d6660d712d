from django.conf import settings
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe

from evaluations.portfolio.services import batches, report, summary
from evaluations.portfolio.views.filters import require_valid_filter
from seismic.accounts.access import MemberRequest
from seismic.buildings.services import register
from seismic.core.exceptions import Refused
from seismic.documents import views as documents

RECENT_REPORTS = 5


@require_safe
@require_valid_filter
def dashboard(request: MemberRequest) -> HttpResponse:
    context = {
        "summary": summary.summarize(request.GET),
        "filter": register.query_string(request.GET),
        "tiles": settings.MAP_TILES,
        "reports": report.all_reports()[:RECENT_REPORTS],
        "batches": batches.all_batches().defer("forms"),
    }
    return render(request, "portfolio/dashboard.html", context)


@require_POST
@require_valid_filter
def make_pdf(request: MemberRequest) -> HttpResponse:
    try:
        return documents.show(request, report.request_pdf(request.GET, request.membership))
    except Refused as refusal:
        messages.error(request, str(refusal))
        return redirect(f"{reverse('portfolio:dashboard')}?{register.query_string(request.GET)}")

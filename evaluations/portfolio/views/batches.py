from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from evaluations.portfolio.models import FormBatch
from evaluations.portfolio.services import batches
from evaluations.portfolio.views.filters import require_valid_filter
from seismic.accounts.access import MemberRequest
from seismic.buildings.services import register
from seismic.core.exceptions import Refused
from seismic.core.pages.errors import error_response


@require_http_methods(["GET", "POST"])
@require_valid_filter
def new(request: MemberRequest) -> HttpResponse:
    status = 200
    if request.method == "POST":
        try:
            return redirect(batches.request_zip(request.GET, request.membership))
        except Refused:
            status = 409  # The page shows the reason, from the plan.
    context = {
        "plan": batches.plan(request.GET),
        "description": register.describe(request.GET),
        "filter": register.query_string(request.GET),
        "max_forms": batches.MAX_FORMS,
        "max_kept": batches.MAX_KEPT,
    }
    return render(request, "portfolio/new_batch.html", context, status=status)


@require_safe
def detail(request: MemberRequest, pk: UUID) -> HttpResponse:
    batch = _find(pk)
    template = "portfolio/batch_progress.html" if "HX-Request" in request.headers else "portfolio/batch.html"
    return render(request, template, {"batch": batch, "progress": batches.progress(batch)})


@require_POST
def retry(request: MemberRequest, pk: UUID) -> HttpResponse:
    return redirect(batches.retry(_find(pk)))


@require_POST
def delete(request: MemberRequest, pk: UUID) -> HttpResponse:
    batches.delete(_find(pk))
    messages.success(request, "The ZIP was deleted. The forms stay with their evaluations.")
    return redirect("portfolio:dashboard")


@require_safe
def file(request: MemberRequest, pk: UUID) -> HttpResponseBase:
    try:
        return batches.open_file(_find(pk))
    except Refused as refusal:
        return error_response(request, 409, "No file", str(refusal))


def _find(pk: UUID) -> FormBatch:
    return get_object_or_404(batches.all_batches(), pk=pk)

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from evaluations.calc.p154 import level1
from evaluations.screening import prefill, services
from evaluations.screening.forms import SavedScreeningForm, ScoreForm, ScreeningForm
from evaluations.screening.models import RapidScreening
from seismic.accounts.access import MemberRequest, role_required
from seismic.accounts.models import Role
from seismic.buildings.models import Building
from seismic.core.forms.base import post_data
from seismic.core.merging.binding import edit_form
from seismic.core.pages import record_pages
from seismic.core.pages.saving import save_or_show
from seismic.documents import services as documents
from seismic.documents.views import print_if_unchanged

PAGE = "screening/page.html"


@role_required(Role.EDITOR)
@require_http_methods(["GET", "POST"])
def new(request: MemberRequest, pk: UUID) -> HttpResponse:
    building = get_object_or_404(Building, pk=pk)
    known = prefill.known_inputs(building)
    form = ScreeningForm(post_data(request), building, known, screener=request.membership.user.email)

    def save() -> HttpResponse:
        screening = services.create(form.values | {"building": building})
        messages.success(request, "Screening saved.")
        return redirect(screening)

    return save_or_show(
        request, form, save, PAGE, building=building, result=_result(post_data(request) or known)
    )


@require_http_methods(["GET", "POST"])
def detail(request: MemberRequest, pk: UUID) -> HttpResponse:
    screening = get_object_or_404(RapidScreening, pk=pk)
    form = edit_form(request, lambda data: SavedScreeningForm(data, screening))

    def save() -> HttpResponse:
        services.update(screening, form.values, form.seen)
        messages.success(request, "Screening saved.")
        return redirect(screening)

    context = documents.document_panel_context(screening.pk, lambda: services.html(screening)) | {
        "screening": screening,
        "building": screening.building,
        "result": _result(form.data) if form.is_bound else screening.result,
    }
    return save_or_show(request, form, save, PAGE, **context)


@require_safe
def score(request: MemberRequest) -> HttpResponse:
    """Renders the score for the form's current values, without saving them."""
    form = ScoreForm(request.GET)
    result = level1.calculate(form.inputs) if form.is_valid() else None
    return render(request, "screening/answer.html", {"form": form, "result": result, "is_live": True})


@require_POST
def sheet(request: MemberRequest, pk: UUID) -> HttpResponse:
    return print_if_unchanged(request, get_object_or_404(RapidScreening, pk=pk), services.request_pdf)


@role_required(Role.EDITOR)
@require_http_methods(["GET", "POST"])
def delete(request: MemberRequest, pk: UUID) -> HttpResponse:
    screening = get_object_or_404(RapidScreening, pk=pk)
    return record_pages.delete_page(
        request, screening, then=screening.building, also="its PDFs", delete=services.delete
    )


@require_safe
def history(request: MemberRequest, pk: UUID) -> HttpResponse:
    return record_pages.history_page(request, get_object_or_404(RapidScreening, pk=pk))


def _result(data: Any) -> level1.Level1Result | None:
    form = ScoreForm(data)
    return level1.calculate(form.inputs) if form.is_valid() else None

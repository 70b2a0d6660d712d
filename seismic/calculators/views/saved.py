"""Calculations saved to a building."""

from uuid import UUID

from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from seismic.accounts.access import MemberRequest, role_required
from seismic.accounts.models import Role
from seismic.buildings.services import buildings
from seismic.calculators import services
from seismic.calculators.forms.saving import SaveForm
from seismic.calculators.models import Calculation
from seismic.calculators.views.calculators import method_or_404, result_context
from seismic.core.forms.base import post_data
from seismic.core.pages import record_pages
from seismic.core.pages.saving import save_or_show
from seismic.documents import services as documents
from seismic.documents.views import print_if_unchanged


@role_required(Role.EDITOR)
@require_http_methods(["GET", "POST"])
def new(request: MemberRequest) -> HttpResponse:
    method = method_or_404(request.GET.get("calculator", "asce7-elf"))
    inputs_form = method.form.from_query(request.GET)
    if not (context := result_context(method, inputs_form)):
        return redirect(f"{method.url}?{inputs_form.query}")
    form = SaveForm(post_data(request), initial={"title": method.title})

    @transaction.atomic
    def save() -> HttpResponse:
        chosen = form.cleaned_data
        building = chosen["building"] or buildings.create({"name": chosen["building_name"]})
        request_body = inputs_form.inputs.model_dump(mode="json")
        values = {
            "building": building,
            "title": chosen["title"],
            "method": method.key,
            "inputs": request_body,
        }
        return redirect(services.create(values))

    return save_or_show(request, form, save, "calculators/save.html", **context, query=inputs_form.query)


@require_safe
def detail(request: MemberRequest, pk: UUID) -> HttpResponse:
    calculation = get_object_or_404(Calculation, pk=pk)
    shelf = documents.document_panel_context(calculation.pk, lambda: services.html(calculation))
    return render(request, "calculators/saved.html", services.context(calculation) | shelf)


@require_POST
def sheet(request: MemberRequest, pk: UUID) -> HttpResponse:
    return print_if_unchanged(request, get_object_or_404(Calculation, pk=pk), services.request_sheet)


@role_required(Role.EDITOR)
@require_http_methods(["GET", "POST"])
def delete(request: MemberRequest, pk: UUID) -> HttpResponse:
    calculation = get_object_or_404(Calculation, pk=pk)
    return record_pages.delete_page(
        request, calculation, then=calculation.building, also="its sheets", delete=services.delete
    )


@require_safe
def history(request: MemberRequest, pk: UUID) -> HttpResponse:
    return record_pages.history_page(request, get_object_or_404(Calculation, pk=pk))

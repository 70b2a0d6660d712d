from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from retrofit.calc import limits, pricing, takeoff
from retrofit.forms.house import EditEstimateForm, EstimateForm, HouseForm, PreviewForm
from retrofit.models import Estimate
from retrofit.services import estimates, quotes
from retrofit.services.presenting import design_context, warnings_context
from seismic.accounts.access import MemberRequest, needs
from seismic.accounts.models import Role
from seismic.core import pages
from seismic.core.editing import StaleEdit
from seismic.core.forms.base import posted
from seismic.core.saving import save_or_show
from seismic.documents import services as documents
from seismic.documents.views import print_if_unchanged


@require_safe
def estimate_list(request: MemberRequest) -> HttpResponse:
    has_samples = Estimate.objects.filter(is_sample=True).exists
    return pages.list_page(
        request,
        estimates.search,
        "retrofit/estimates.html",
        "retrofit/estimate_rows.html",
        has_samples=has_samples,
    )


@needs(Role.EDITOR)
@require_http_methods(["GET", "POST"])
def new(request: MemberRequest) -> HttpResponse:
    carried_over = {name: request.GET[name] for name in HouseForm.base_fields if name in request.GET}
    form = EstimateForm(posted(request), initial=carried_over)
    return save_or_show(
        request, form, lambda: redirect(estimates.create(form.values)), "retrofit/estimate_form.html"
    )


@require_safe
def preview(request: MemberRequest) -> HttpResponse:
    """The counts and any need for an engineer, while the estimate's form is being filled in."""
    form = PreviewForm(request.GET)
    if form.is_valid():
        context = design_context(form.inputs, takeoff.design(form.inputs, form.conditions))
    else:
        context = warnings_context(limits.of_conditions(form.conditions))
        context["cautions"] = []
    return render(request, "retrofit/estimate_preview.html", context | {"form": form})


@require_safe
def detail(request: MemberRequest, pk: UUID) -> HttpResponse:
    estimate = get_object_or_404(Estimate, pk=pk)
    context: dict[str, Any] = {
        "estimate": estimate,
        **documents.shelf(estimate.pk, quotes.html(estimate)),
        **design_context(estimate.house_inputs, estimate.design),
    }
    if (todays_lines := estimates.lines_at_todays_prices(estimate)) != estimate.priced_lines:
        context["todays"] = pricing.add_up(todays_lines)
    return render(request, "retrofit/estimate.html", context)


@needs(Role.EDITOR)
@require_http_methods(["GET", "POST"])
def edit(request: MemberRequest, pk: UUID) -> HttpResponse:
    estimate = get_object_or_404(Estimate, pk=pk)
    form = EditEstimateForm(posted(request), estimate)

    def save() -> HttpResponse:
        return redirect(estimates.update(estimate, form.values, form.seen))

    return save_or_show(request, form, save, "retrofit/estimate_form.html", estimate=estimate)


@require_POST
def reprice(request: MemberRequest, pk: UUID) -> HttpResponse:
    estimate = get_object_or_404(Estimate, pk=pk)
    try:
        estimates.reprice(estimate, request.POST.getlist("etag"))
        messages.success(request, "Repriced from today's price book.")
    except StaleEdit:
        messages.error(request, "Not repriced: the estimate changed after you opened it. Here it is now.")
    return redirect(estimate)


@needs(Role.EDITOR)
@require_http_methods(["GET", "POST"])
def delete(request: MemberRequest, pk: UUID) -> HttpResponse:
    estimate = get_object_or_404(Estimate, pk=pk)
    return pages.delete_page(
        request, estimate, then="retrofit:estimates", also="its quotes", delete=estimates.delete
    )


@require_POST
def quote(request: MemberRequest, pk: UUID) -> HttpResponse:
    return print_if_unchanged(request, get_object_or_404(Estimate, pk=pk), quotes.request_pdf)


@require_safe
def history(request: MemberRequest, pk: UUID) -> HttpResponse:
    return pages.history_page(request, get_object_or_404(Estimate, pk=pk))

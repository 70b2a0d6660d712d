from typing import Any
from uuid import UUID

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from retrofit.calc import pricing, takeoff
from retrofit.forms.house import EditEstimateForm, EstimateForm, HouseForm, PreviewForm
from retrofit.models import Estimate
from retrofit.services import estimates, quotes
from retrofit.services.presenting import design_context
from seismic.accounts.access import MemberRequest, needs
from seismic.accounts.models import Role
from seismic.core.editing import StaleEdit
from seismic.core.forms import SearchForm, posted
from seismic.core.live import live_page
from seismic.core.saving import save_or_show
from seismic.documents import services as documents
from seismic.documents.views import show

PAGE_SIZE = 50


@require_safe
def estimate_list(request: MemberRequest) -> HttpResponse:
    form = SearchForm(request.GET)
    found = estimates.search(form.cleaned_data["search"]) if form.is_valid() else Estimate.objects.none()
    context = {
        "form": form,
        "page": Paginator(found.defer("prices"), PAGE_SIZE).get_page(request.GET.get("page")),
        "has_samples": Estimate.objects.filter(is_sample=True).exists,
    }
    return live_page(request, "retrofit/estimates.html", "retrofit/estimate_rows.html", context)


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
    context = (
        design_context(form.inputs, takeoff.design(form.inputs, form.conditions)) if form.is_valid() else {}
    )
    return render(request, "retrofit/estimate_preview.html", context)


@require_safe
def detail(request: MemberRequest, pk: UUID) -> HttpResponse:
    estimate = get_object_or_404(Estimate, pk=pk)
    document = quotes.up_to_date(estimate)
    context: dict[str, Any] = {
        "estimate": estimate,
        "document": document,
        "earlier_documents": [each for each in documents.of(estimate.pk) if each != document],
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
    if request.method == "GET":
        return render(request, "retrofit/estimate_delete.html", {"estimate": estimate})
    try:
        estimates.delete(estimate, request.POST.getlist("etag"))
    except StaleEdit:
        messages.error(request, "Not deleted: the estimate changed after you opened it. Here it is now.")
        return redirect(estimate)
    messages.success(request, f"{estimate.reference} deleted.")
    return redirect("retrofit:estimates")


@require_POST
def quote(request: MemberRequest, pk: UUID) -> HttpResponse:
    return show(request, quotes.request_pdf(get_object_or_404(Estimate, pk=pk), request.membership))


@require_safe
def history(request: MemberRequest, pk: UUID) -> HttpResponse:
    estimate = get_object_or_404(Estimate, pk=pk)
    context = {
        "record": estimate,
        "back": estimate.get_absolute_url(),
        "entries": estimates.history_of(estimate),
    }
    return render(request, "core/history.html", context)

"""Making and editing an estimate, with its design following as the form is filled in."""

from collections.abc import Callable
from functools import partial
from typing import Any
from uuid import UUID

from django.http import Http404, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.views.decorators.http import require_http_methods, require_safe

from retrofit.calc import limits, quick_count
from retrofit.calc.hillside.design import calculate
from retrofit.calc.methods import FOLDERS, METHODS, QUICK
from retrofit.calc.pricing import Prices
from retrofit.estimates.forms.estimate import FORMS, EstimateForm, estimate_can_use
from retrofit.estimates.forms.method_change import carry_to_current_method, is_of_earlier_method
from retrofit.estimates.services import estimates, hardware
from retrofit.methods.hillside import presenting
from retrofit.methods.hillside.forms import HillsideForm
from retrofit.methods.notices import warnings_context
from retrofit.methods.quick.forms import PreviewForm
from retrofit.methods.quick.presenting import design_context
from retrofit.methods.walls.forms.house import WallsForm
from retrofit.methods.walls.views import editor
from retrofit.models import Estimate
from retrofit.pricebook.services import calculator_prices
from seismic.accounts import drafts
from seismic.accounts.access import MemberRequest, needs
from seismic.accounts.models import Role
from seismic.accounts.services.idempotency import KeyReused
from seismic.calc.inputs import Inputs
from seismic.core.merging.binding import edit_form, with_baseline
from seismic.core.merging.snapshots import Snapshot, as_posted
from seismic.core.pages.saving import save_or_show

TEMPLATE = "retrofit/estimates/form.html"
SIZES = ("length_ft", "walk", "uphill_length_ft", "depth_ft")
ALREADY_SAVED = (
    "This house reached the server earlier, as {0}, without your latest changes. "
    "Save again to bring {0} up to date with this form."
)


@needs(Role.EDITOR)
@require_http_methods(["GET", "POST"])
def edit(request: MemberRequest, pk: UUID | None = None) -> HttpResponse:
    if drafts.is_anothers(request):
        return drafts.not_yours(request)
    estimate = get_object_or_404(Estimate, pk=pk) if pk else None
    if request.method == "GET":
        return _show(request, _form(request, estimate, None), estimate)
    try:
        return drafts.save_once(request, lambda: _save(request, estimate), is_edit=bool(estimate))
    except KeyReused as earlier:
        return _offer_as_edit(request, drafts.Saved(**earlier.reply))


def _form(request: MemberRequest, estimate: Estimate | None, data: QueryDict | None) -> EstimateForm:
    maker = partial(_form_maker, request, estimate)
    asked = request.GET.get("method", "")
    if estimate and is_of_earlier_method(estimate, asked, request.POST):
        if data is not None:
            return carry_to_current_method(request, maker(asked)(data), maker(estimate.method))
        if "draft" in request.GET:
            return with_baseline(maker(asked)(None))
    return edit_form(request, maker(_method(request, estimate)), data)


def _form_maker(
    request: MemberRequest, estimate: Estimate | None, method: str
) -> Callable[[Any], EstimateForm]:
    catalog = _catalog(request, estimate, method)
    return lambda typed: FORMS[method].opened(typed, request.GET, estimate, **catalog)


def _changes(request: MemberRequest, estimate: Estimate, form: EstimateForm) -> dict[str, Any]:
    """A house that was not edited is left out: the form may restate it, as from another origin."""
    changes = form.values
    if form.method == estimate.method and changes["house"] != estimate.house:
        make_form = _form_maker(request, estimate, form.method)
        shown = as_posted(Snapshot.of_form(make_form(None)).values)
        shown["etag"] = estimate.etag
        untouched = make_form(shown)
        if untouched.is_valid() and untouched.values["house"] == changes["house"]:
            del changes["house"]
    return changes


def _save(request: MemberRequest, estimate: Estimate | None) -> drafts.Saved | HttpResponse:
    form = _form(request, estimate, request.POST)
    saved: list[Estimate] = []

    def save() -> HttpResponse:
        if estimate:
            saved.append(estimates.update(estimate, _changes(request, estimate, form), form.seen))
        else:
            saved.append(estimates.create(form.values))
        return HttpResponse()

    page = save_or_show(request, form, save, TEMPLATE, **_context(request, form, estimate))
    if saved:
        return drafts.Saved(str(saved[0].pk), saved[0].reference, saved[0].get_absolute_url())
    return drafts.refusal(form, page.status_code) if drafts.is_from_script(request) else page


def _offer_as_edit(request: MemberRequest, earlier: drafts.Saved) -> HttpResponse:
    """The reply to the first save was lost, and the user has typed more since."""
    estimate = get_object_or_404(Estimate, pk=earlier.id)
    typed = request.POST.copy()
    # The form was typed over the estimate as first made, and must not replace later edits unseen.
    typed["etag"] = Estimate(pk=estimate.pk).etag
    form = _form(request, estimate, typed)
    form.add_error(None, ALREADY_SAVED.format(estimate.reference))
    return (
        drafts.refusal(form, 409) if drafts.is_from_script(request) else _show(request, form, estimate, 409)
    )


def _show(
    request: MemberRequest, form: EstimateForm, estimate: Estimate | None, status: int = 200
) -> HttpResponse:
    return render(request, TEMPLATE, {"form": form, **_context(request, form, estimate)}, status=status)


def _context(request: MemberRequest, form: EstimateForm, estimate: Estimate | None) -> dict[str, Any]:
    args, query = [estimate.pk] if estimate else [], {"method": form.method}
    own, live = ("edit_estimate", "preview_edit") if estimate else ("new_estimate", "preview_estimate")
    # A house that comes from its calculator lacks only a customer, who would be five screens down.
    is_carried = not estimate and any(name in form.fields and request.GET.get(name) for name in SIZES)
    return drafts.context(request) | {
        "estimate": estimate,
        "customer_leads": is_carried and form.method != QUICK,
        "folder": f"retrofit/methods/{FOLDERS[form.method]}/",
        "methods": {key: each.name for key, each in METHODS.items()},
        "address": reverse(f"retrofit:{own}", args=args, query=query),
        "preview_url": reverse(f"retrofit:{live}", args=args, query=query),
    }


@require_safe
def preview(request: MemberRequest, pk: UUID | None = None) -> HttpResponse:
    estimate = get_object_or_404(Estimate, pk=pk) if pk else None
    method = _method(request, estimate)
    catalog = _catalog(request, estimate, method)
    saved = estimate if estimate and estimate.method == method else None
    if method == QUICK:
        return _quick_preview(request, catalog["prices"], saved)
    if method == "house":
        form = WallsForm.from_link(request.GET, **catalog)
        if form.is_valid():
            form.result = _kept_design(saved, form.inputs) or form.result
        return render(
            request, "retrofit/methods/walls/live.html", {"is_live": True, **editor.answer_context(form)}
        )
    return _hillside_preview(request, catalog["prices"], saved)


def _kept_design(saved: Estimate | None, house: Inputs) -> Any:
    """Saving a house that is unchanged keeps its design, whatever the catalog has gained or lost."""
    return saved.design if saved and hardware.is_same_house(saved, house.model_dump(mode="json")) else None


def _hillside_preview(request: MemberRequest, prices: Prices, saved: Estimate | None) -> HttpResponse:
    form, context = HillsideForm(request.GET), {}
    if form.is_valid():
        context = presenting.context(
            form.inputs, _kept_design(saved, form.inputs) or calculate(form.inputs, prices)
        )
    return render(request, "retrofit/methods/hillside/answer.html", context | {"form": form, "is_live": True})


def _quick_preview(request: MemberRequest, prices: Prices, saved: Estimate | None) -> HttpResponse:
    form = PreviewForm(request.GET, prices=prices)
    if form.is_valid():
        house = form.house
        if saved and hardware.is_same_house(saved, form.inputs.model_dump(mode="json")):
            house, prices = saved.house_inputs, saved.kept_prices
        context = design_context(house, quick_count.design(house, form.conditions, prices))
    else:
        context = warnings_context(limits.of_conditions(form.conditions))
        context["cautions"] = []
    return render(request, "retrofit/methods/quick/preview.html", context | {"form": form})


def _method(request: MemberRequest, estimate: Estimate | None) -> str:
    method = request.GET.get("method", estimate.method if estimate else QUICK)
    if method not in METHODS or (estimate and not estimate_can_use(estimate, method)):
        raise Http404
    return method


def _catalog(request: MemberRequest, estimate: Estimate | None, method: str) -> dict[str, Any]:
    sites = calculator_prices.sds_of_sites(request) if method == "house" else {}
    return {"prices": estimates.prices_for_editing(estimate, method), "sites": sites}

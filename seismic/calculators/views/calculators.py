"""The base shear pages. They need no account, and keep their inputs in the URL."""

from typing import Any
from urllib.parse import urlencode
from uuid import UUID

from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe
from django_htmx.http import HttpResponseClientRedirect

from seismic.accounts.access import MemberRequest
from seismic.buildings.lookup import hazard
from seismic.buildings.models import Site
from seismic.calc.asce7 import systems
from seismic.calc.asce7.editions import NAMES
from seismic.calc.inputs import BadInput
from seismic.calculators.forms.site_hazard import LookupForm, SiteHazardForm, looked_up_fields
from seismic.calculators.methods import METHODS, Method
from seismic.core.api.throttling import client_key
from seismic.core.exceptions import Unavailable
from seismic.core.forms.base import SearchForm, add_errors
from seismic.core.pages.live import live_page


def method_or_404(key: str) -> Method:
    if key not in METHODS:
        raise Http404
    return METHODS[key]


def result_context(method: Method, form: SiteHazardForm[Any]) -> dict[str, Any]:
    """Returns the result's template context, or {} after adding the errors to the form."""
    if form.is_valid():
        try:
            return method.context(form.inputs, method.calculate(form.inputs))
        except BadInput as error:
            add_errors(form, error)
    return {}


@login_not_required
@require_safe
def calculator(request: HttpRequest, key: str = "asce7-elf") -> HttpResponse:
    method = method_or_404(key)
    form = method.form.from_query(request.GET)
    context = {"method": method, "methods": METHODS.values(), "form": form, **result_context(method, form)}
    return live_page(request, "calculators/calculator.html", "calculators/answer.html", context)


@login_not_required
@require_safe
def look_up(request: HttpRequest, key: str) -> HttpResponse:
    """Redirects to the calculator with the hazard values filled in, or shows why the lookup failed."""
    method = method_or_404(key)
    form = LookupForm(request.GET)
    if form.is_valid():
        try:
            fields = _look_up_fields(request, form.cleaned_data)
        except BadInput as error:
            add_errors(form, error)
        except Unavailable as error:
            form.add_error(None, f"{error} Nothing was filled in. Enter the values below.")
        else:
            url = _calculator_url(method, dict(method.form.from_query(request.GET).data), fields)
            return HttpResponseClientRedirect(url) if "HX-Request" in request.headers else redirect(url)
    return render(request, "calculators/lookup_failed.html", {"form": form, "is_live": True})


@require_safe
def from_site(request: MemberRequest, pk: UUID, level: str) -> HttpResponse:
    """Opens the ASCE 7 calculator with a stored site's values. The user still has to enter the building."""
    site = get_object_or_404(Site, pk=pk)
    if level not in NAMES or not (recorded := site.hazard(level)):
        raise Http404
    if recorded.is_out_of_date:
        return redirect(site)
    risk_category = recorded.risk_category or "II"
    fields = looked_up_fields(level, risk_category, recorded, site.name)
    return redirect(_calculator_url(METHODS["asce7-elf"], {"risk_category": risk_category}, fields))


@login_not_required
@require_safe
def system_table(request: HttpRequest) -> HttpResponse:
    """Lists the systems. It keeps the calculator's inputs, so that choosing a system returns to them."""
    form = SearchForm(request.GET)
    elf = METHODS["asce7-elf"]
    other_inputs = {
        name: value
        for name, value in elf.form.from_query(request.GET).data.items()
        if name not in ("system", "r")
    }
    context = {
        "form": form,
        "methods": METHODS.values(),
        "systems": systems.search(form.cleaned_data["search"]) if form.is_valid() else [],
        "hidden_fields": other_inputs,
        "back": f"{elf.url}?{urlencode(other_inputs)}",
    }
    return live_page(request, "calculators/systems.html", "calculators/system_rows.html", context)


def _look_up_fields(request: HttpRequest, query: dict[str, Any]) -> dict[str, Any]:
    hazard.check_rate_limit(client_key(request))
    place = hazard.place_of(query["address"], query["latitude"], query["longitude"])
    [found] = hazard.look_up(query["standard"], place, query["site_class"], query["risk_category"])
    where = f"{place.matched_address} ({place.latitude}, {place.longitude})".strip()
    return looked_up_fields(query["standard"], query["risk_category"], found, where)


def _calculator_url(method: Method, typed: dict[str, Any], fields: dict[str, Any]) -> str:
    other_inputs = {name: value for name, value in typed.items() if name not in fields}
    return f"{method.url}?{urlencode(other_inputs | method.form.as_text(fields))}"

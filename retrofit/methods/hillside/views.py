"""The hillside calculator, which needs no account and keeps its inputs in the address."""

from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from retrofit.calc.hillside.design import calculate
from retrofit.methods.hillside import presenting
from retrofit.methods.hillside.forms import HillsideForm
from retrofit.pricebook.services.calculator_prices import page_prices
from seismic.core.pages.live import live_page


@login_not_required
@require_safe
def calculator(request: HttpRequest) -> HttpResponse:
    form = HillsideForm.from_address(request.GET)
    context: dict[str, Any] = {"form": form, "offer_estimate": True}
    if form.is_valid():
        context |= presenting.context(form.inputs, calculate(form.inputs, page_prices(request)))
    return live_page(
        request, "retrofit/methods/hillside/calculator.html", "retrofit/methods/hillside/answer.html", context
    )

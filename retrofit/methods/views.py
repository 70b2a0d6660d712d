"""A method's calculator, which needs no account and keeps its inputs in the URL."""

from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from retrofit.methods import registry
from retrofit.methods.base import DesignMethod
from seismic.core.pages.live import live_page


@login_not_required
@require_safe
def calculator(request: HttpRequest, method: DesignMethod[Any, Any]) -> HttpResponse:
    context = method.calculator_context(request)
    query = context["form"].query
    tabs = [
        (each, each.converted_query(query) if method.key in each.converts_from else "")
        for each in registry.all_methods()
    ]
    context |= {"method": method, "method_tabs": tabs, "offer_estimate": True}
    return live_page(request, method.templates["calculator"], method.templates["live"], context)

"""The home page: a calculator that needs no account and keeps its inputs in the address."""

from collections.abc import Iterator
from typing import Any
from urllib.parse import urlencode

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from retrofit.calc import quick_count
from retrofit.calc.house import CAPACITY_FIELDS, PRESETS, Preset
from retrofit.calc.part_choice import preset_part
from retrofit.methods.quick.forms import HouseForm
from retrofit.methods.quick.presenting import design_context
from retrofit.pricebook.services.calculator_prices import page_prices
from seismic.core.pages.live import live_page


@login_not_required
@require_safe
def calculator(request: HttpRequest) -> HttpResponse:
    form = HouseForm.from_link(request.GET, page_prices(request))
    context: dict[str, Any] = {"form": form, "walls_query": f"shape=rectangle&both_ends=on&{form.query}"}
    if form.is_valid():
        context |= design_context(form.house, quick_count.design(form.house, None, form.prices))
        context["presets"] = list(_presets(form))
    return live_page(
        request, "retrofit/methods/quick/calculator.html", "retrofit/methods/quick/answer.html", context
    )


def _presets(form: HouseForm) -> Iterator[tuple[Preset, str]]:
    """Each with its link's query. A member gets only those whose parts the catalog agrees with."""
    typed = {name: value for name, value in form.data.items() if name not in CAPACITY_FIELDS}
    for preset in PRESETS.values():
        capacities = {kind: preset.capacities[field] for kind, field in CAPACITY_FIELDS.items()}
        parts = {kind: preset_part(form.prices.parts, kind, lb) for kind, lb in capacities.items()}
        if all(part and part.capacity == capacities[kind] for kind, part in parts.items()):
            yield preset, urlencode(typed | {name: f"{lb:,}" for name, lb in preset.capacities.items()})

"""The wall-by-wall editor, which needs no account and keeps its inputs in the address."""

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from retrofit.methods.walls import presenting
from retrofit.methods.walls.forms.house import WallsForm
from retrofit.pricebook.services import calculator_prices
from seismic.core.pages.live import live_page


@login_not_required
@require_safe
def editor(request: HttpRequest) -> HttpResponse:
    form = WallsForm.from_link(
        request.GET,
        prices=calculator_prices.page_prices(request),
        sites=calculator_prices.sds_of_sites(request),
    )
    context = {"offer_estimate": True, **answer_context(form)}
    return live_page(
        request, "retrofit/methods/walls/calculator.html", "retrofit/methods/walls/live.html", context
    )


def answer_context(form: WallsForm) -> dict[str, object]:
    shown = (
        presenting.context(form.inputs, form.result)
        if form.is_valid()
        else presenting.sketch_context(form.places)
    )
    return shown | {"form": form}

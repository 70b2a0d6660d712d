"""The public Tier 1 page. It stores nothing."""

from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_http_methods

from evaluations.calc import tier1
from evaluations.calc.presenting import analysis_context
from evaluations.forms.analysis import AnalysisForm
from seismic.calculators.methods import METHODS
from seismic.core.pages.live import live_page


@login_not_required
@require_http_methods(["GET", "HEAD", "POST"])
def calculator(request: HttpRequest) -> HttpResponse:
    """Accepts a POST too, because long tables do not fit in a URL."""
    form = AnalysisForm(request.POST) if request.method == "POST" else AnalysisForm.from_query(request.GET)
    context: dict[str, Any] = {"form": form, "methods": METHODS.values()}
    if form.is_valid():
        context |= analysis_context(form.inputs, tier1.calculate(form.inputs))
    return live_page(
        request, "evaluations/analysis/calculator.html", "evaluations/analysis/answer.html", context
    )

"""The pages on which an evaluation is written, and the preview beside them."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_http_methods

from evaluations.calc.presenting import analysis_context
from evaluations.forms.analysis import AnalysisForm
from evaluations.forms.sections import HazardsForm, NarrativeForm, RatingForm
from evaluations.models import Evaluation
from evaluations.services import evaluations, rating_form, starting_inputs
from seismic.accounts.access import MemberRequest
from seismic.core import editing
from seismic.core.forms.base import VersionedForm
from seismic.core.http.middleware import POLICY
from seismic.core.merging.binding import edit_form
from seismic.core.pages.saving import save_or_show

FORMS: dict[str, Any] = {"rating": RatingForm, "hazards": HazardsForm, "narrative": NarrativeForm}


class SavedAnalysisForm(VersionedForm, AnalysisForm):
    pass


@require_http_methods(["GET", "POST"])
def analysis(request: MemberRequest, pk: UUID) -> HttpResponse:
    evaluation = get_object_or_404(Evaluation, pk=pk)
    inputs_so_far = evaluation.analysis or evaluations.known_inputs(evaluation.building)
    if starting_inputs.awaits_hazard(inputs_so_far):
        inputs_so_far = inputs_so_far | starting_inputs.from_site(evaluation.building.site)
    saved = AnalysisForm.as_text(inputs_so_far)
    initial = AnalysisForm.implied_choices(saved) | saved | {"etag": evaluation.etag}
    form = edit_form(request, lambda data: SavedAnalysisForm(data, initial=initial))
    inputs, outcome = evaluation.inputs, evaluation.outcome
    context = analysis_context(inputs, outcome) if inputs and outcome and not form.is_bound else {}
    context["unused"] = (form if form.is_bound else AnalysisForm.from_query(initial)).unused

    def save() -> HttpResponse:
        evaluations.update_part(
            evaluation, {"analysis": form.inputs.model_dump(mode="json")}, form.cleaned_data["etag"]
        )
        messages.success(request, "Analysis saved. The calculated checklist items now match it.")
        return redirect("evaluations:checklists", pk)

    return save_or_show(request, form, save, "evaluations/analysis.html", evaluation=evaluation, **context)


@require_http_methods(["GET", "POST"])
def section(request: MemberRequest, pk: UUID, name: str) -> HttpResponse:
    evaluation = get_object_or_404(Evaluation, pk=pk)
    form = edit_form(request, lambda data: FORMS[name](data, evaluation))

    def save() -> HttpResponse:
        evaluations.update_part(evaluation, form.values, form.cleaned_data["etag"])
        messages.success(request, "Saved.")
        return redirect(request.path)

    return save_or_show(request, form, save, f"evaluations/{name}.html", evaluation=evaluation, section=name)


@require_http_methods(["GET", "POST"])
def preview(request: MemberRequest, pk: UUID) -> HttpResponse:
    """Renders the rating form. A posted section is shown as typed, but is not saved."""
    evaluation = get_object_or_404(Evaluation, pk=pk)
    if evaluation.issued_form:
        return redirect("documents:detail", evaluation.issued_form.pk)
    if form_class := FORMS.get(request.POST.get("section", "")):
        form = form_class(request.POST, evaluation)
        if form.is_valid():
            editing.assign(evaluation, form.values)
    response = HttpResponse(rating_form.html(evaluation, is_preview=True))
    response["Content-Security-Policy"] = POLICY.format(tiles="").replace(
        "frame-ancestors 'none'", "frame-ancestors 'self'"
    )
    return response

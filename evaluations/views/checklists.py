"""Filling in the checklists. Each answer is saved by itself, as it is given."""

from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string
from django.views.decorators.http import require_http_methods, require_POST

from evaluations.checklists.answers import STATUSES
from evaluations.forms.checklists import AnswerForm, NonstructuralForm
from evaluations.models import Evaluation
from evaluations.services import checklists, evaluations
from seismic.accounts.access import MemberRequest
from seismic.calc.inputs import BadInput
from seismic.core.exceptions import Refused
from seismic.core.merging.binding import baseline_of, edit_form, report_of


@require_http_methods(["GET", "POST"])
def page(request: MemberRequest, pk: UUID) -> HttpResponse:
    evaluation = get_object_or_404(Evaluation, pk=pk)
    if request.method == "POST":
        _update_selection(request, evaluation)
        return redirect(request.path)
    context = {
        "evaluation": evaluation,
        "filled": checklists.for_evaluation(evaluation),
        "statuses": STATUSES,
        "nonstructural": NonstructuralForm(
            initial=dict.fromkeys(NonstructuralForm.base_fields, evaluation.nonstructural_level)
        ),
    }
    return render(request, "evaluations/checklists.html", context)


@require_POST
def answer(request: MemberRequest, pk: UUID, key: str) -> HttpResponse:
    try:
        # The evaluation is locked, so no other answer can be saved between the merge and the write.
        with evaluations.lock_for_editing(get_object_or_404(Evaluation, pk=pk), None) as evaluation:
            return _save_answer(request, evaluation, key)
    except BadInput as error:
        return JsonResponse(
            {"error": error.sentences, "needs_reason": "override_reason" in error.errors}, status=400
        )
    except Refused as refusal:
        return JsonResponse({"error": str(refusal)}, status=409)


def _save_answer(request: MemberRequest, evaluation: Evaluation, key: str) -> HttpResponse:
    filled = checklists.for_evaluation(evaluation)
    if key not in filled.items:
        raise Http404
    form = edit_form(request, lambda data: AnswerForm.for_item(data, filled.items[key], filled.etag(key)))
    report = report_of(form)
    if report.conflicts:
        notice = render_to_string("core/merge_notice.html", {"report": report})
        error = "Someone else has just answered this item too."
        return JsonResponse({"error": error, "conflicts": notice, "etag": filled.etag(key)}, status=409)
    if not form.is_valid():
        raise BadInput({name: [str(error) for error in errors] for name, errors in form.errors.items()})
    typed = {name: form.cleaned_data[name] for name in checklists.ANSWER_FIELDS}
    filled = checklists.answer(evaluation, key, typed, form.seen)
    saved, etag = filled.items[key], filled.etag(key)
    version = {"etag": etag, "baseline": baseline_of(AnswerForm.for_item(None, saved, etag))}
    fields = {name: getattr(saved, name) for name in checklists.ANSWER_FIELDS}
    return JsonResponse(version | fields | {"basis": saved.basis, "answered": filled.answered})


def _update_selection(request: MemberRequest, evaluation: Evaluation) -> None:
    """Changes one statement or the nonstructural level, so that no one else's change is overwritten."""
    form = NonstructuralForm(request.POST)
    try:
        if question := request.POST.get("holds") or request.POST.get("does_not_hold"):
            checklists.screen(evaluation, question, "holds" in request.POST)
        elif "nonstructural_level" in request.POST and form.is_valid():
            _choose_level(
                evaluation, form.cleaned_data["nonstructural_level"], form.cleaned_data["shown_level"]
            )
    except (Refused, checklists.NoSuchItem) as refusal:
        messages.error(request, str(refusal))


def _choose_level(evaluation: Evaluation, level: str, shown: str) -> None:
    with evaluations.lock_for_editing(evaluation, None) as current:
        if current.nonstructural_level not in (level, shown):
            current_label = current.get_nonstructural_level_display() or "None"
            raise Refused(
                f"Not changed: someone has just set the nonstructural checklist to {current_label}. "
                "Choose again to replace that."
            )
        evaluations.update(current, {"nonstructural_level": level}, None)

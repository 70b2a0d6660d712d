"""Filling in the checklists. Each answer is saved by itself, as it is given."""

from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_POST

from evaluations.checklists.answers import STATUSES
from evaluations.forms.others import AnswerForm, NonstructuralForm
from evaluations.models import Answer, Evaluation
from evaluations.services import checklists, evaluations
from seismic.accounts.access import MemberRequest
from seismic.calc.inputs import BadInput
from seismic.core.editing import Refused, StaleEdit


@require_http_methods(["GET", "POST"])
def page(request: MemberRequest, pk: UUID) -> HttpResponse:
    evaluation = get_object_or_404(Evaluation, pk=pk)
    if request.method == "POST":
        _change_what_is_listed(request, evaluation)
        return redirect(request.path)
    context = {
        "evaluation": evaluation,
        "filled": checklists.of(evaluation),
        "statuses": STATUSES,
        "nonstructural": NonstructuralForm(initial={"nonstructural_level": evaluation.nonstructural_level}),
    }
    return render(request, "evaluations/checklists.html", context)


@require_POST
def answer(request: MemberRequest, pk: UUID, key: str) -> HttpResponse:
    evaluation = get_object_or_404(Evaluation, pk=pk)
    form = AnswerForm(request.POST)
    try:
        if not form.is_valid():
            raise BadInput({name: [str(error) for error in errors] for name, errors in form.errors.items()})
        filled = checklists.answer(
            evaluation, key, {name: form.cleaned_data[name] for name in checklists.ANSWER_FIELDS}, form.seen
        )
    except checklists.NoSuchItem:
        raise Http404 from None
    except BadInput as error:
        return JsonResponse(
            {"error": error.sentences, "needs_reason": "override_reason" in error.errors}, status=400
        )
    except Refused as refusal:
        return JsonResponse({"error": str(refusal)}, status=409)
    except StaleEdit as stale:
        theirs = stale.current
        said = f"{theirs.status or 'no mark'}, “{theirs.comment}”" if isinstance(theirs, Answer) else ""
        message = f"Someone else has just answered this: {said}. Save again to replace their answer."
        return JsonResponse(
            {"error": message, "etag": theirs.etag if theirs.version else checklists.UNANSWERED}, status=409
        )
    saved = filled.items[key]
    return JsonResponse(
        {"etag": filled.etag(key), "status": saved.status, "basis": saved.basis, "answered": filled.answered}
    )


def _change_what_is_listed(request: MemberRequest, evaluation: Evaluation) -> None:
    """One statement or one choice at a time, so that no other change of anyone's is overwritten."""
    form = NonstructuralForm(request.POST)
    try:
        if question := request.POST.get("holds") or request.POST.get("does_not_hold"):
            checklists.screen(evaluation, question, "holds" in request.POST)
        elif "nonstructural_level" in request.POST and form.is_valid():
            evaluations.update(evaluation, form.cleaned_data, None)
    except (Refused, checklists.NoSuchItem) as refusal:
        messages.error(request, str(refusal))

"""Listing, starting, reviewing and issuing evaluations."""

from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from evaluations.calc.presenting import demands
from evaluations.forms.start import EVALUATIONS, StartForm
from evaluations.models import Evaluation
from evaluations.services import (
    checklists,
    evaluations,
    history_labels,
    issuing,
    page_state,
    rating_form,
    review,
)
from seismic.accounts.access import MemberRequest, role_required
from seismic.accounts.models import Role
from seismic.buildings.forms.chooser import options_page
from seismic.core.editing import Seen
from seismic.core.exceptions import Refused, StaleEdit
from seismic.core.forms.base import post_data
from seismic.core.pages import record_pages
from seismic.core.pages.saving import save_or_show
from seismic.documents import services as documents
from seismic.documents.views import print_if_unchanged


class StartOrCopyForm(StartForm):
    copy_state = forms.CharField(widget=forms.HiddenInput, required=False)


@require_safe
def evaluation_list(request: MemberRequest) -> HttpResponse:
    return record_pages.list_page(
        request, evaluations.search, "evaluations/list.html", "evaluations/rows.html"
    )


@role_required(Role.EDITOR)
@require_http_methods(["GET", "POST"])
def start(request: MemberRequest) -> HttpResponse:
    if "search" in request.GET:
        return options_page(request, EVALUATIONS, "copy_of")
    form = StartOrCopyForm(post_data(request), initial=request.GET.dict())

    def save() -> HttpResponse:
        values = dict(form.cleaned_data)
        source, shown = values["copy_of"], values.pop("copy_state")
        # The state comes from the page where Copy was pressed, so it is ignored for any other source.
        if (
            source
            and shown.startswith(str(source.pk))
            and shown != (current := page_state.state_token(source))
        ):
            form.data = {**request.POST.dict(), "copy_state": current}
            raise Refused(f"Nothing was copied. {page_state.CHANGED} Press Start to copy it as it is now.")
        return redirect("evaluations:analysis", evaluations.create(values).pk)

    return save_or_show(request, form, save, "evaluations/start.html")


@require_safe
def detail(request: MemberRequest, pk: UUID) -> HttpResponse:
    evaluation = get_object_or_404(Evaluation, pk=pk)
    filled = checklists.for_evaluation(evaluation)
    points = review.find_points(evaluation, filled) if evaluation.is_open else []
    outcome = evaluation.outcome
    context: dict[str, Any] = {
        "evaluation": evaluation,
        "filled": filled,
        "document": evaluation.issued_form,
        "demands": demands(outcome) if outcome else [],
        "state": page_state.state_token(evaluation, points),
    }
    if evaluation.is_open:
        content = rating_form.html(evaluation)
        context |= documents.document_panel_context(evaluation.pk, lambda: content) | {
            "points": points,
            "is_blocked": any(point.blocks for point in points),
            "content_seen": documents.fingerprint(content),
        }
    return render(request, "evaluations/detail.html", context)


@require_POST
def advance(request: MemberRequest, pk: UUID) -> HttpResponse:
    evaluation = get_object_or_404(Evaluation, pk=pk)
    try:
        with page_state.require_unchanged(evaluation, request.POST.get("state")):
            evaluation = _apply_step(request, evaluation)
    except (Refused, StaleEdit) as refusal:
        is_stale = isinstance(refusal, StaleEdit)
        messages.error(request, f"Nothing was done. {page_state.CHANGED if is_stale else refusal}")
    else:
        if request.POST.get("step") == "issue":
            messages.success(request, f"Issued. The building's rating is now {evaluation.rating}.")
    return redirect(evaluation)


def _apply_step(request: MemberRequest, evaluation: Evaluation) -> Evaluation:
    step, seen = request.POST.get("step"), request.POST.getlist("etag")
    if step == "submit":
        return issuing.submit(evaluation, seen)
    if step == "withdraw":
        return issuing.withdraw(evaluation, seen)
    if step == "revise":
        if Evaluation.objects.filter(revises=evaluation).exists():
            raise Refused("A revision has already been started since you opened the page.")
        return issuing.revise(evaluation, seen)
    if step == "issue":
        accepted, content = "accept_review" in request.POST, request.POST.get("content_seen", "")
        return issuing.issue(
            evaluation, request.membership, seen, accept_review=accepted, content_seen=content
        )
    return evaluation


@require_POST
def make_form(request: MemberRequest, pk: UUID) -> HttpResponse:
    return print_if_unchanged(request, get_object_or_404(Evaluation, pk=pk), rating_form.request_pdf)


@role_required(Role.EDITOR)
@require_http_methods(["GET", "POST"])
def delete(request: MemberRequest, pk: UUID) -> HttpResponse:
    evaluation = get_object_or_404(Evaluation, pk=pk)
    if request.method == "GET":
        context = {
            "record": evaluation,
            "filled": checklists.for_evaluation(evaluation),
            "state": page_state.state_token(evaluation),
        }
        return render(request, "evaluations/delete.html", context)

    def delete_as_shown(record: Evaluation, seen: Seen) -> None:
        with page_state.require_unchanged(record, request.POST.get("state")):
            evaluations.delete(record, seen)

    return record_pages.delete_page(request, evaluation, then=evaluation.building, delete=delete_as_shown)


@require_safe
def history(request: MemberRequest, pk: UUID) -> HttpResponse:
    evaluation = get_object_or_404(Evaluation, pk=pk)
    entries = [history_labels.label_evaluation_entry(entry) for entry in evaluations.history_of(evaluation)]
    return record_pages.history_page(request, evaluation, entries)

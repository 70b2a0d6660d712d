"""The server's half of a form that waits on a phone: whose it is, and that it is saved only once."""

from collections.abc import Callable
from dataclasses import asdict, dataclass
from datetime import timedelta
from typing import Any
from uuid import uuid4

from django import forms
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect

from seismic.accounts.access import FORM_ORGANIZATION, MemberRequest
from seismic.accounts.services import idempotency
from seismic.core.merging.binding import report_of
from seismic.core.pages.errors import problem

KEY, OWNER = "draft_key", "draft_owner"
NOT_TYPED = {KEY, OWNER, FORM_ORGANIZATION, "csrfmiddlewaretoken"}
# A phone can lie in a drawer for far longer than an API client goes on trying.
LIFETIME = timedelta(days=365)
ANOTHERS = "It was typed under another account or organization. Sign in or switch to that one to send it."


@dataclass(frozen=True)
class Saved:
    id: str
    reference: str
    address: str


def context(request: HttpRequest) -> dict[str, Any]:
    # A copy fetched for use offline must neither use up the user's messages nor keep them.
    quiet = {"messages": ()} if "X-Offline-Copy" in request.headers else {}
    return {KEY: request.POST.get(KEY) or uuid4(), **quiet}


def is_anothers(request: MemberRequest) -> bool:
    return request.POST.get(OWNER, request.membership.draft_owner) != request.membership.draft_owner


def not_yours(request: HttpRequest) -> HttpResponse:
    return problem(request, 403, "Not saved", ANOTHERS)


def save_once(
    request: HttpRequest, attempt: Callable[[], Saved | HttpResponse], *, is_edit: bool
) -> HttpResponse:
    """Raises KeyReused where the form made a record, and has been changed since."""
    fingerprint = _fingerprint(request)
    key = request.POST.get(KEY) or uuid4()
    # An edit that has been changed since is simply another edit, and its version guards it.
    with idempotency.claimed(f"form {key} {fingerprint if is_edit else ''}", fingerprint) as claim:
        outcome = Saved(**claim.earlier_reply) if claim.earlier_reply else attempt()
        if not isinstance(outcome, Saved):
            return outcome
        if request.POST.get(KEY):
            claim.use(asdict(outcome), LIFETIME)
    return JsonResponse({"saved": asdict(outcome)}) if is_from_script(request) else redirect(outcome.address)


def is_from_script(request: HttpRequest) -> bool:
    return "X-Draft" in request.headers


def refusal(form: forms.BaseForm, status: int) -> HttpResponse:
    reasons = [
        f"{form[name].label}: {error}" if name in form.fields else str(error)
        for name, errors in form.errors.items()
        for error in errors
    ]
    report = report_of(form)
    if report.conflicts:
        names = "; ".join(conflict.label for conflict in report.conflicts)
        reasons.append(f"Someone changed the same fields as you: {names}. Save again to choose what to keep.")
    stale = "Someone changed the estimate after you opened it."
    return JsonResponse({"refused": " ".join([*reasons, *report.doubts]) or stale}, status=status)


def _fingerprint(request: HttpRequest) -> str:
    # A browser and a script end lines differently.
    typed = {
        name: str(text).splitlines() for name, text in request.POST.items() if text and name not in NOT_TYPED
    }
    return idempotency.fingerprint_of(request.path, typed)

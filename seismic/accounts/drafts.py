"""The server side of offline drafts: it checks who owns a draft, and saves each draft only once."""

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
from seismic.core.pages.errors import error_response

KEY, OWNER = "draft_key", "draft_owner"
BOOKKEEPING_FIELDS = {KEY, OWNER, FORM_ORGANIZATION, "csrfmiddlewaretoken"}
# A phone may stay offline for far longer than an API client keeps retrying.
LIFETIME = timedelta(days=365)
WRONG_OWNER = "This was typed under another account or organization. Switch to that one to save it."


@dataclass(frozen=True)
class Saved:
    id: str
    reference: str
    address: str


def context(request: HttpRequest) -> dict[str, Any]:
    # A page fetched for offline use must neither consume the user's messages nor store them.
    no_messages = {"messages": ()} if "X-Offline-Copy" in request.headers else {}
    return {KEY: request.POST.get(KEY) or uuid4(), **no_messages}


def has_other_owner(request: MemberRequest) -> bool:
    return request.POST.get(OWNER, request.membership.draft_owner) != request.membership.draft_owner


def wrong_owner_response(request: HttpRequest) -> HttpResponse:
    return error_response(request, 403, "Not saved", WRONG_OWNER)


def save_once(
    request: HttpRequest, attempt: Callable[[], Saved | HttpResponse], *, is_edit: bool
) -> HttpResponse:
    """Calls `attempt` once for each draft key, and repeats its result after that.

    Raises KeyReused if the draft already created a record and has been changed since.
    """
    fingerprint = _fingerprint(request)
    key = request.POST.get(KEY) or uuid4()
    # A changed draft of an edit is simply another edit, which the version check protects.
    with idempotency.claimed(f"form {key} {fingerprint if is_edit else ''}", fingerprint) as claim:
        outcome = Saved(**claim.earlier_reply) if claim.earlier_reply else attempt()
        if not isinstance(outcome, Saved):
            return outcome
        if request.POST.get(KEY):
            claim.use(asdict(outcome), LIFETIME)
    return JsonResponse({"saved": asdict(outcome)}) if is_from_script(request) else redirect(outcome.address)


def is_from_script(request: HttpRequest) -> bool:
    return "X-Draft" in request.headers


def rejection_response(form: forms.BaseForm, status: int) -> HttpResponse:
    reasons = [
        f"{form[name].label}: {error}" if name in form.fields else str(error)
        for name, errors in form.errors.items()
        for error in errors
    ]
    report = report_of(form)
    if report.conflicts:
        names = "; ".join(conflict.label for conflict in report.conflicts)
        reasons.append(f"Someone changed the same fields as you: {names}. Save again to choose what to keep.")
    stale = "Someone changed this record after you opened it."
    return JsonResponse({"refused": " ".join([*reasons, *report.doubts]) or stale}, status=status)


def _fingerprint(request: HttpRequest) -> str:
    # A browser's form post and a script's use different line endings.
    typed = {
        name: str(text).splitlines()
        for name, text in request.POST.items()
        if text and name not in BOOKKEEPING_FIELDS
    }
    return idempotency.fingerprint_of(request.path, typed)

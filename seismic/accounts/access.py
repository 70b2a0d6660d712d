"""Who may open a page. Closed by default: a view is public or personal only where it says so."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any, TypeVar

import pghistory
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render, resolve_url
from django.utils import timezone

from seismic.accounts.models import Membership, Organization, Role
from seismic.core.pages.errors import problem
from seismic.core.scope import scope

_View = TypeVar("_View", bound=Callable[..., Any])

SAFE_METHODS = ("GET", "HEAD", "OPTIONS")
FORM_ORGANIZATION = "for_organization"
SESSION_KEY = "organization"


class MemberRequest(HttpRequest):
    membership: Membership


def needs(role: Role) -> Callable[[_View], _View]:
    """The least role for every method. Without it, any member may read and editors may write."""

    def mark(view: _View) -> _View:
        view.least_role = role  # type: ignore[attr-defined]
        return view

    return mark


def personal(view: _View) -> _View:
    """For a view that needs a signed-in user and touches no organization."""
    view.is_personal = True  # type: ignore[attr-defined]
    return view


def refusal(membership: Membership, method: str | None, least_role: str | None) -> str:
    """Why the member may not do this, or nothing."""
    role = least_role or (Role.VIEWER if method in SAFE_METHODS else Role.EDITOR)
    if membership.is_at_least(role):
        return ""
    return f"This needs the {role} role, and yours is {membership.role}."


@contextmanager
def acting_as(membership: Membership) -> Iterator[None]:
    """Limits queries to the member's organization, and signs the history with their address."""
    with (
        scope(membership.organization_id),
        pghistory.context(user=membership.user.email),
        timezone.override(membership.organization.time_zone),
    ):
        yield


def act_until_answered(request: Any, membership: Membership) -> None:
    request.until_answered.enter_context(acting_as(membership))


def memberships_of(request: HttpRequest) -> list[Membership]:
    """The signed-in user's memberships, with the chosen one first."""
    if not request.user.is_authenticated:
        return []
    if not hasattr(request, "_memberships"):
        chosen = request.session.get(SESSION_KEY)
        rows = Membership.unscoped.filter(user=request.user).select_related("organization", "user")
        ordered = sorted(rows, key=lambda membership: str(membership.organization_id) != chosen)
        request._memberships = ordered  # type: ignore[attr-defined]
    return request._memberships  # type: ignore[attr-defined]


class AccessMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: Any) -> HttpResponse:
        with ExitStack() as request.until_answered:
            return self.get_response(request)

    def process_view(self, request: Any, view: Any, args: Any, kwargs: Any) -> HttpResponse | None:
        # API views opt out here, and are checked by `seismic.accounts.api.permissions`.
        if not getattr(view, "login_required", True):
            return None
        if not request.user.is_authenticated:
            return _ask_to_sign_in(request)
        if getattr(view, "is_personal", False):
            return None
        if not (memberships := memberships_of(request)):
            return render(request, "accounts/no_organization.html", status=403)
        # A form is saved into the organization that it was opened in.
        opened_in = request.POST.get(FORM_ORGANIZATION) or str(memberships[0].organization_id)
        request.membership = next(
            (each for each in memberships if str(each.organization_id) == opened_in), None
        )
        if request.membership is None:
            raise PermissionDenied("This form belongs to an organization that you are not in.")
        if request.membership is not memberships[0]:
            request.session[SESSION_KEY] = opened_in
            memberships.sort(key=lambda each: each is not request.membership)
        if reason := refusal(request.membership, request.method, getattr(view, "least_role", None)):
            raise PermissionDenied(reason)
        act_until_answered(request, request.membership)
        return None


def _ask_to_sign_in(request: HttpRequest) -> HttpResponse:
    door = "account_login" if Organization.objects.exists() else "accounts:setup"
    if "HX-Request" in request.headers:
        # Such a request comes of typing or polling. Leaving the page for it would lose what was typed.
        response = problem(request, 403, "Signed out", "You are signed out, so this page is not up to date.")
        response["X-Sign-In"] = resolve_url(door)
        return response
    return redirect_to_login(request.get_full_path(), door)

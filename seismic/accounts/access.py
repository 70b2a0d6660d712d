"""Access control for pages. Every view needs a member unless it is marked as public or personal."""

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
from seismic.core.pages.errors import error_response
from seismic.core.scope import scope

_View = TypeVar("_View", bound=Callable[..., Any])

SAFE_METHODS = ("GET", "HEAD", "OPTIONS")
FORM_ORGANIZATION = "for_organization"
SESSION_KEY = "organization"


class MemberRequest(HttpRequest):
    membership: Membership


def role_required(role: Role) -> Callable[[_View], _View]:
    """Sets the minimum role for every HTTP method. Without it, any member may read and editors may write."""

    def mark(view: _View) -> _View:
        view.min_role = role  # type: ignore[attr-defined]
        return view

    return mark


def no_organization_required(view: _View) -> _View:
    """Marks a view that needs a signed-in user but uses no organization's data."""
    view.is_personal = True  # type: ignore[attr-defined]
    return view


def denial_reason(membership: Membership, method: str | None, min_role: str | None) -> str:
    """Returns the reason why the member may not make this request, or "" if they may."""
    role = min_role or (Role.VIEWER if method in SAFE_METHODS else Role.EDITOR)
    if membership.is_at_least(role):
        return ""
    return f"This needs the {role} role, and yours is {membership.role}."


@contextmanager
def acting_as(membership: Membership) -> Iterator[None]:
    """Limits queries to the member's organization, and attributes history entries to their email address."""
    with (
        scope(membership.organization_id),
        pghistory.context(user=membership.user.email),
        timezone.override(membership.organization.time_zone),
    ):
        yield


def enter_request_scope(request: Any, membership: Membership) -> None:
    """Acts as the member until the response is returned."""
    request.exit_stack.enter_context(acting_as(membership))


def memberships_of(request: HttpRequest) -> list[Membership]:
    """Returns the signed-in user's memberships, with that of the selected organization first."""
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
        with ExitStack() as request.exit_stack:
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
        form_organization = request.POST.get(FORM_ORGANIZATION) or str(memberships[0].organization_id)
        request.membership = next(
            (each for each in memberships if str(each.organization_id) == form_organization), None
        )
        if request.membership is None:
            raise PermissionDenied("This form belongs to an organization that you are not in.")
        if request.membership is not memberships[0]:
            request.session[SESSION_KEY] = form_organization
            memberships.sort(key=lambda each: each is not request.membership)
        if reason := denial_reason(request.membership, request.method, getattr(view, "min_role", None)):
            raise PermissionDenied(reason)
        enter_request_scope(request, request.membership)
        return None


def _ask_to_sign_in(request: HttpRequest) -> HttpResponse:
    sign_in_page = "account_login" if Organization.objects.exists() else "accounts:setup"
    if "HX-Request" in request.headers:
        # Typing or polling sends these requests. Redirecting the page would lose what was typed.
        response = error_response(
            request, 403, "Signed out", "You are signed out, so this page is not up to date."
        )
        response["X-Sign-In"] = resolve_url(sign_in_page)
        return response
    return redirect_to_login(request.get_full_path(), sign_in_page)

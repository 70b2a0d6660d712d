"""Chooses the page that a user lands on after signing in, or from the logo link."""

from django.conf import settings
from django.contrib import auth, messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme

from seismic.accounts.access import SESSION_KEY, memberships_of
from seismic.accounts.models import Membership, Organization, Trade


def home_url_of(organization: Organization) -> str:
    return reverse(settings.HOME_PAGES[organization.trade])


def home_url(request: HttpRequest) -> str:
    memberships = memberships_of(request)
    return home_url_of(memberships[0].organization) if memberships else "/"


def sign_in_and_redirect(request: HttpRequest, membership: Membership, next_url: str) -> HttpResponse:
    """Signs the member in, and redirects to `next_url` if it is on this site, or else to their home page."""
    auth.login(request, membership.user)
    request.session[SESSION_KEY] = str(membership.organization_id)
    messages.success(
        request, f"Welcome. You are signed in to {membership.organization.name} as {membership.role}."
    )
    is_local = next_url.startswith("/") and url_has_allowed_host_and_scheme(next_url, None)
    return redirect(next_url if is_local else home_url_of(membership.organization))


def guess_trade(destination: str) -> str:
    """Guesses the trade during setup, from the part of the site that the visitor was going to."""
    for trade in (Trade.CONTRACTOR, Trade.CAMPUS):
        if destination.startswith(reverse(settings.HOME_PAGES[trade])):
            return trade
    return Trade.BOTH

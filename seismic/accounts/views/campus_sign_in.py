"""Sign-in through a campus's own OpenID Connect provider."""

from allauth.core import ratelimit
from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET, require_POST

from seismic.accounts import landing
from seismic.accounts.services import admission, invitations
from seismic.core.exceptions import Refused, Unavailable

CREDENTIALS_REMOVED = (
    "This was your first campus sign-in, so the account's password and any API tokens were removed: "
    "someone else could have created them from your invitation link. "
    "You can create new ones in the account menu."
)


@login_not_required
@never_cache
@require_POST
def start(request: HttpRequest) -> HttpResponse:
    if not settings.OIDC:
        raise Http404
    if not ratelimit.consume(request, action="login"):
        return render(request, "429.html", status=429)
    from seismic.accounts import openid

    state = {"next": request.POST.get("next", "")[:2000], "invitation": ""}
    if secret := request.POST.get("invitation"):
        if not (invitation := invitations.find(secret)):
            return _not_signed_in(request, Refused(invitations.NOT_OPEN))
        state["invitation"] = str(invitation.pk)
    try:
        provider_url = openid.begin(request, state)
    except Unavailable as error:
        return _not_signed_in(request, error)
    # This is not a redirect, because browsers apply `form-action` to every redirect after a form is
    # submitted, and a campus's sign-in may pass through many hosts.
    response = render(request, "accounts/leaving.html", {"address": provider_url})
    response["Refresh"] = f"0; url={provider_url}"
    return response


@login_not_required
@never_cache
@require_GET
def callback(request: HttpRequest) -> HttpResponse:
    if not settings.OIDC:
        raise Http404
    from seismic.accounts import openid

    try:
        claims, state = openid.finish(request)
        email = admission.verified_email(claims, settings.OIDC.trusted_domains)
        admitted = admission.admit(email, state["invitation"])
    except (Refused, Unavailable) as error:
        return _not_signed_in(request, error)
    response = landing.sign_in_and_redirect(request, admitted.membership, state["next"])
    if admitted.has_lost_credentials:
        messages.info(request, CREDENTIALS_REMOVED)
    return response


def _not_signed_in(request: HttpRequest, error: Exception) -> HttpResponse:
    status = 503 if isinstance(error, Unavailable) else 403
    return render(request, "accounts/not_signed_in.html", {"reason": str(error)}, status=status)

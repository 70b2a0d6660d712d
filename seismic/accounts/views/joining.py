"""The two ways to get an account: setup on the first visit, and an invitation."""

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_http_methods

from seismic.accounts import landing
from seismic.accounts.forms import JoinForm, SetupForm
from seismic.accounts.models import Membership, Organization
from seismic.accounts.services import invitations, organizations
from seismic.core.exceptions import Refused
from seismic.core.forms.base import post_data
from seismic.core.pages.errors import error_response
from seismic.core.pages.saving import save_or_show


@login_not_required
@require_http_methods(["GET", "POST"])
def setup(request: HttpRequest) -> HttpResponse:
    if Organization.objects.exists():
        return error_response(request, 404, "Already set up", organizations.ALREADY_SET_UP)
    form = SetupForm(
        post_data(request),
        needs_token=organizations.needs_setup_token(request),
        initial={
            "token": request.GET.get("token"),
            "trade": landing.guess_trade(request.GET.get("next", "")),
        },
    )

    def save() -> HttpResponse:
        form.cleaned_data.pop("token", None)
        return _sign_in(request, organizations.set_up(**form.cleaned_data))

    return save_or_show(request, form, save, "accounts/setup.html")


@login_not_required
@require_http_methods(["GET", "POST"])
def join(request: HttpRequest, secret: str) -> HttpResponse:
    if not (invitation := invitations.find(secret)):
        return error_response(request, 404, "Invitation not found", invitations.NOT_OPEN)
    user = invitations.existing_user(invitation)
    must_sign_in = user is not None and request.user != user
    form = None if user else JoinForm(post_data(request))
    if request.method == "POST" and not must_sign_in and (form is None or form.is_valid()):
        try:
            password = form.cleaned_data["password"] if form else None
            return _sign_in(request, invitations.accept(invitation, user=user, password=password))
        except Refused as error:
            return error_response(request, 409, "Could not join", str(error))
    context = {"invitation": invitation, "secret": secret, "form": form, "must_sign_in": must_sign_in}
    return render(request, "accounts/join.html", context, status=400 if request.method == "POST" else 200)


def _sign_in(request: HttpRequest, membership: Membership) -> HttpResponse:
    return landing.sign_in_and_redirect(request, membership, request.GET.get("next", ""))

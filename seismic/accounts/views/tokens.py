"""A member's API tokens. A viewer may have them too, and they are then read-only."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST

from seismic.accounts.access import MemberRequest, role_required
from seismic.accounts.forms import TokenForm
from seismic.accounts.models import Role
from seismic.accounts.services import tokens
from seismic.core.forms.base import post_data
from seismic.core.pages.saving import save_or_show

TEMPLATE = "accounts/tokens.html"


@role_required(Role.VIEWER)
@never_cache
@require_http_methods(["GET", "POST"])
def token_list(request: MemberRequest) -> HttpResponse:
    form = TokenForm(post_data(request))
    visible = tokens.visible_to(request.membership)

    def save() -> HttpResponse:
        _, secret = tokens.issue(request.membership, **form.cleaned_data)
        return render(request, TEMPLATE, {"form": TokenForm(), "tokens": visible, "secret": secret})

    return save_or_show(request, form, save, TEMPLATE, tokens=visible)


@role_required(Role.VIEWER)
@require_POST
def revoke_token(request: MemberRequest, pk: UUID) -> HttpResponse:
    get_object_or_404(tokens.visible_to(request.membership), pk=pk).delete()
    messages.success(request, "Token revoked.")
    return redirect("accounts:tokens")

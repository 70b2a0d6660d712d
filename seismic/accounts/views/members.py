"""Members and invitations."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST

from seismic.accounts.access import MemberRequest, role_required
from seismic.accounts.forms import InvitationForm, RoleForm
from seismic.accounts.models import Invitation, Membership, Role
from seismic.accounts.services import invitations, members
from seismic.core.exceptions import Refused, StaleEdit
from seismic.core.forms.base import post_data
from seismic.core.pages.saving import save_or_show

TEMPLATE = "accounts/members.html"


@role_required(Role.OWNER)
@never_cache
@require_http_methods(["GET", "POST"])
def member_list(request: MemberRequest) -> HttpResponse:
    form = InvitationForm(post_data(request))
    context: dict[str, Any] = {
        "members": Membership.objects.select_related("user"),
        "invitations": Invitation.objects.all(),
        "roles": Role.choices,
    }

    def save() -> HttpResponse:
        invitation, secret = invitations.invite(request.membership, **form.cleaned_data)
        shown_once = {"invited": invitation, "link": invitations.link(request, secret)}
        return render(request, TEMPLATE, {"form": InvitationForm(), **context, **shown_once})

    return save_or_show(request, form, save, TEMPLATE, **context)


@role_required(Role.OWNER)
@require_POST
def change_member(request: MemberRequest, pk: UUID) -> HttpResponse:
    member = get_object_or_404(Membership, pk=pk)
    form = RoleForm(request.POST)
    try:
        if not form.is_valid():
            raise Refused("Choose a role from the list.")
        if "remove" in request.POST:
            members.remove(member, form.seen)
            messages.success(request, f"{member.user.email} is no longer a member.")
        else:
            members.change_role(member, form.cleaned_data["role"], form.seen)
            messages.success(request, f"{member.user.email} now has the {form.cleaned_data['role']} role.")
    except (Refused, StaleEdit) as error:
        messages.error(request, f"Nothing was changed. {error}")
    is_still_owner = Membership.objects.filter(pk=request.membership.pk, role=Role.OWNER).exists()
    return redirect("accounts:members" if is_still_owner else "accounts:home")


@role_required(Role.OWNER)
@require_POST
def withdraw_invitation(request: MemberRequest, pk: UUID) -> HttpResponse:
    get_object_or_404(Invitation, pk=pk).delete()
    messages.success(request, "Invitation withdrawn. Its link no longer works.")
    return redirect("accounts:members")

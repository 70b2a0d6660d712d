"""Company details, sample data, and the choice among a user's organizations."""

from django.conf import settings
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from seismic.accounts import signals
from seismic.accounts.access import SESSION_KEY, MemberRequest, memberships_of, needs, personal
from seismic.accounts.forms import OrganizationForm
from seismic.accounts.models import Organization, Role
from seismic.accounts.services import organizations
from seismic.core import editing
from seismic.core.forms.base import posted
from seismic.core.saving import save_or_show


@needs(Role.OWNER)
@require_http_methods(["GET", "POST"])
def details(request: MemberRequest) -> HttpResponse:
    organization = Organization.objects.get(pk=request.membership.organization_id)
    form = OrganizationForm(posted(request), instance=organization, initial={"etag": organization.etag})

    def save() -> HttpResponse:
        editing.update(organization, {name: form.cleaned_data[name] for name in form.Meta.fields}, form.seen)
        messages.success(request, "Company details saved.")
        return redirect("accounts:details")

    return save_or_show(request, form, save, "accounts/details.html")


@needs(Role.OWNER)
@require_safe
def history(request: MemberRequest) -> HttpResponse:
    entries = organizations.history_of(request.membership.organization)
    return render(request, "accounts/history.html", {"entries": entries})


@require_POST
def add_samples(request: MemberRequest) -> HttpResponse:
    signals.sample_data_requested.send(Organization)
    messages.success(request, "Sample records added. Each is marked as a sample.")
    return redirect(settings.LOGIN_REDIRECT_URL)


@require_POST
def remove_samples(request: MemberRequest) -> HttpResponse:
    signals.sample_data_dismissed.send(Organization)
    messages.success(request, "Sample records removed.")
    return redirect(settings.LOGIN_REDIRECT_URL)


@personal
@require_POST
def switch(request: HttpRequest) -> HttpResponse:
    chosen = request.POST.get("organization")
    if chosen not in {str(membership.organization_id) for membership in memberships_of(request)}:
        raise Http404
    request.session[SESSION_KEY] = chosen
    return redirect(settings.LOGIN_REDIRECT_URL)

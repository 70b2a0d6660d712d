"""An organization's details and sample data, and switching between a user's organizations."""

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from seismic.accounts import landing, signals
from seismic.accounts.access import (
    SESSION_KEY,
    MemberRequest,
    memberships_of,
    no_organization_required,
    role_required,
)
from seismic.accounts.forms import OrganizationForm
from seismic.accounts.models import Organization, Role
from seismic.accounts.services import organizations
from seismic.core import editing
from seismic.core.merging.binding import edit_form
from seismic.core.pages.saving import save_or_show


@role_required(Role.OWNER)
@require_http_methods(["GET", "POST"])
def details(request: MemberRequest) -> HttpResponse:
    organization = Organization.objects.get(pk=request.membership.organization_id)
    initial = {"etag": organization.etag}
    form = edit_form(request, lambda data: OrganizationForm(data, instance=organization, initial=initial))

    def save() -> HttpResponse:
        editing.update(organization, {name: form.cleaned_data[name] for name in form.Meta.fields}, form.seen)
        messages.success(request, "Details saved.")
        return redirect("accounts:details")

    return save_or_show(request, form, save, "accounts/details.html")


@role_required(Role.OWNER)
@require_safe
def history(request: MemberRequest) -> HttpResponse:
    entries = organizations.history_of(request.membership.organization)
    return render(request, "accounts/history.html", {"entries": entries})


@require_POST
def add_samples(request: MemberRequest) -> HttpResponse:
    organizations.add_samples(request.membership.organization)
    messages.success(request, "Sample records added. Each is marked as a sample.")
    return redirect(landing.home_url(request))


@require_POST
def remove_samples(request: MemberRequest) -> HttpResponse:
    signals.sample_data_dismissed.send(Organization)
    messages.success(request, "The samples were removed, except any that contain your own work.")
    return redirect(landing.home_url(request))


@login_not_required
@require_safe
def home(request: HttpRequest) -> HttpResponse:
    """Redirects to the user's home page. Error pages link here, since they do not know who the user is."""
    return redirect(landing.home_url(request))


@no_organization_required
@require_POST
def switch(request: HttpRequest) -> HttpResponse:
    chosen = request.POST.get("organization", "")
    available = {str(each.organization_id): each.organization for each in memberships_of(request)}
    if chosen not in available:
        raise Http404
    request.session[SESSION_KEY] = chosen
    return redirect(landing.home_url_of(available[chosen]))

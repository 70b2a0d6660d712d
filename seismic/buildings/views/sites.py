from dataclasses import replace
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from seismic.accounts.access import MemberRequest, role_required
from seismic.accounts.models import Role
from seismic.buildings.forms import HazardForm, SiteForm, SiteLookupForm, chooser
from seismic.buildings.lookup import hazard
from seismic.buildings.models import Site
from seismic.buildings.services import hazards, sites
from seismic.calc.hazard_levels import LEVELS, SYMBOLS
from seismic.calc.inputs import BadInput
from seismic.core.api.throttling import client_key
from seismic.core.exceptions import StaleEdit, Unavailable
from seismic.core.forms.base import post_data
from seismic.core.history import Change
from seismic.core.merging.binding import edit_form
from seismic.core.pages import record_pages
from seismic.core.pages.saving import save_or_show

CHANGED = "Someone changed this site after you opened it. Check the page, then try again."


@require_safe
def options(request: MemberRequest) -> HttpResponse:
    return chooser.options_page(request, chooser.SITES, "site")


@require_safe
def site_list(request: MemberRequest) -> HttpResponse:
    return record_pages.list_page(request, sites.search, "buildings/sites.html", "buildings/site_rows.html")


@role_required(Role.EDITOR)
@require_http_methods(["GET", "POST"])
def edit(request: MemberRequest, pk: UUID | None = None) -> HttpResponse:
    site = get_object_or_404(Site, pk=pk) if pk else None
    form = edit_form(request, lambda data: SiteForm(data, site))

    def save() -> HttpResponse:
        return redirect(sites.update(site, form.values, form.seen) if site else sites.create(form.values))

    return save_or_show(request, form, save, "buildings/site_form.html", record=site)


@require_http_methods(["GET", "POST"])
def detail(request: MemberRequest, pk: UUID) -> HttpResponse:
    """Shows the site, with the form that looks up its hazard values."""
    site = get_object_or_404(Site, pk=pk)
    form = SiteLookupForm(post_data(request), initial={"etag": site.etag, "site_class": site.site_class})

    def look_up() -> HttpResponse:
        hazard.check_rate_limit(client_key(request))
        chosen, seen = form.cleaned_data, form.seen
        try:
            if site.latitude is None:
                seen = [sites.locate(site, seen).etag]
                # If the USGS lookup fails, the page shows the new coordinates and can be submitted again.
                site.refresh_from_db()
                form.data = data = request.POST.copy()
                data["etag"] = site.etag
            _, warnings = hazards.look_up_with_warnings(
                site, chosen["standard"], chosen["site_class"], chosen["risk_category"], seen
            )
        except Unavailable as error:
            advice = "No hazard values were changed. You can enter them by hand below."
            raise Unavailable(f"{error} {advice}") from None
        except StaleEdit:
            # The site may have changed during the lookup.
            site.refresh_from_db()
            raise
        messages.success(request, "Hazard values recorded.")
        for warning in warnings:
            messages.error(request, f"{warning.message} That level is unchanged; you can enter it by hand.")
        return redirect(site)

    return save_or_show(request, form, look_up, "buildings/site.html", site=site, levels=LEVELS)


@require_POST
def locate(request: MemberRequest, pk: UUID) -> HttpResponse:
    site = get_object_or_404(Site, pk=pk)
    try:
        hazard.check_rate_limit(client_key(request))
        sites.locate(site, request.POST.getlist("etag"))
    except BadInput as error:
        messages.error(request, error.sentences)
    except StaleEdit:
        messages.error(request, f"The coordinates were not looked up. {CHANGED}")
    except Unavailable as error:
        messages.error(request, f"{error} You can enter the coordinates under Edit.")
    return redirect(site)


@role_required(Role.EDITOR)
@require_http_methods(["GET", "POST"])
def enter_hazard(request: MemberRequest, pk: UUID, level: str) -> HttpResponse:
    site = get_object_or_404(Site, pk=pk)
    if level not in LEVELS:
        raise Http404
    recorded = site.hazard(level)
    initial = hazards.form_initial(recorded) if recorded else {}
    # Ss and S1 are valid for any site class. Values that were given directly are valid only for their own.
    if not recorded or (recorded.is_out_of_date and recorded.follows_the_tables):
        initial["site_class"] = site.site_class
    form = edit_form(request, lambda data: HazardForm(data, level, initial | {"etag": site.etag}))
    if "remove" in request.POST:
        try:
            hazards.delete_values(site, level, request.POST.getlist("etag"))
        except StaleEdit:
            messages.error(request, f"The values were not removed. {CHANGED}")
        return redirect(site)

    def save() -> HttpResponse:
        return redirect(hazards.enter(site, level, form.inputs, form.seen))

    return save_or_show(
        request, form, save, "buildings/hazard_form.html", site=site, level=LEVELS[level], recorded=recorded
    )


@role_required(Role.EDITOR)
@require_http_methods(["GET", "POST"])
def delete(request: MemberRequest, pk: UUID) -> HttpResponse:
    return record_pages.delete_page(
        request, get_object_or_404(Site, pk=pk), then="buildings:sites", also="its hazard values"
    )


@require_safe
def history(request: MemberRequest, pk: UUID) -> HttpResponse:
    site = get_object_or_404(Site, pk=pk)
    entries = [replace(each, changes=[*map(_with_symbol, each.changes)]) for each in sites.history_of(site)]
    return record_pages.history_page(request, site, entries)


def _with_symbol(change: Change) -> Change:
    return replace(change, label=SYMBOLS.get(change.field.removeprefix("values."), change.label))

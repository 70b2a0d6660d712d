from functools import partial
from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.defaultfilters import pluralize
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from seismic.accounts.access import MemberRequest, role_required
from seismic.accounts.models import Role
from seismic.buildings.forms import BuildingForm, chooser
from seismic.buildings.models import Building
from seismic.buildings.services import buildings, in_use, names
from seismic.buildings.views import ratings
from seismic.calc.inputs import BadInput
from seismic.core.exceptions import Refused, StaleEdit
from seismic.core.merging.binding import edit_form
from seismic.core.pages import record_pages
from seismic.core.pages.saving import save_or_show

LATEST_CHANGES = 5
LATEST_DOCUMENTS = 20


@require_safe
def options(request: MemberRequest) -> HttpResponse:
    return chooser.options_page(request, chooser.BUILDINGS, "building")


@role_required(Role.EDITOR)
@require_http_methods(["GET", "POST"])
def edit(request: MemberRequest, pk: UUID | None = None) -> HttpResponse:
    building = get_object_or_404(Building, pk=pk) if pk else None
    initial = {} if building else {"site": request.GET.get("site")}
    form = edit_form(request, lambda data: BuildingForm(data, building, initial))

    def save() -> HttpResponse:
        return redirect(
            buildings.update(building, form.values, form.seen) if building else buildings.create(form.values)
        )

    return save_or_show(
        request, form, save, "buildings/building_form.html", record=building, in_use=in_use.values
    )


@require_safe
def detail(request: MemberRequest, pk: UUID) -> HttpResponse:
    building = get_object_or_404(Building, pk=pk)
    context = {
        "building": building,
        "extra": sorted(building.extra.items()),
        "documents": buildings.documents_of(building)[:LATEST_DOCUMENTS],
        "entries": buildings.history_of(building)[:LATEST_CHANGES],
        **{f"{name}_note": "not in the rating policy" for name in names.not_in_policy(vars(building))},
        **ratings.panel_context(building),
    }
    return render(request, "buildings/building.html", context)


@require_POST
def make_site(request: MemberRequest, pk: UUID) -> HttpResponse:
    building = get_object_or_404(Building, pk=pk)
    try:
        site_id = buildings.make_site(building, request.POST.getlist("etag")).site_id
    except (BadInput, Refused, StaleEdit) as refusal:
        messages.error(request, f"No site was created. {refusal}")
        return redirect(building)
    messages.success(request, f"This is now the site of {building}. Look up its hazard values next.")
    return redirect("buildings:site", site_id)


@role_required(Role.EDITOR)
@require_http_methods(["GET", "POST"])
def delete(request: MemberRequest, pk: UUID) -> HttpResponse:
    building = get_object_or_404(Building, pk=pk)
    if request.method != "POST":
        related = buildings.related_versions(building)
        counts = [
            f"{len(rows):,} {model._meta.verbose_name}{pluralize(rows)}"
            for model, rows in related.items()
            if rows
        ]
        context = {"record": building, "also": " and ".join(counts), "seen": buildings.fingerprint(related)}
        return render(request, "buildings/building_delete.html", context)
    remove = partial(buildings.delete, contents_seen=request.POST.get("contents_seen"))
    return record_pages.delete_page(request, building, then="buildings:buildings", delete=remove)


@require_safe
def history(request: MemberRequest, pk: UUID) -> HttpResponse:
    building = get_object_or_404(Building, pk=pk)
    return record_pages.history_page(request, building, buildings.history_of(building))

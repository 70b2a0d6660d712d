from uuid import UUID

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_safe

from seismic.accounts.access import MemberRequest, needs
from seismic.accounts.models import Role
from seismic.buildings.forms import BuildingForm, RatingForm
from seismic.buildings.models import Building, Rating
from seismic.buildings.services import buildings, ratings
from seismic.core import pages
from seismic.core.forms.base import posted
from seismic.core.saving import save_or_show


@require_safe
def building_list(request: MemberRequest) -> HttpResponse:
    has_samples = Building.objects.filter(is_sample=True).exists
    return pages.list_page(
        request,
        buildings.search,
        "buildings/buildings.html",
        "buildings/building_rows.html",
        has_samples=has_samples,
    )


@needs(Role.EDITOR)
@require_http_methods(["GET", "POST"])
def edit(request: MemberRequest, pk: UUID | None = None) -> HttpResponse:
    building = get_object_or_404(Building, pk=pk) if pk else None
    form = BuildingForm(posted(request), building, {} if building else {"site": request.GET.get("site")})

    def save() -> HttpResponse:
        return redirect(
            buildings.update(building, form.values, form.seen) if building else buildings.create(form.values)
        )

    return save_or_show(request, form, save, "buildings/building_form.html", record=building)


@require_safe
def detail(request: MemberRequest, pk: UUID) -> HttpResponse:
    return render(request, "buildings/building.html", {"building": get_object_or_404(Building, pk=pk)})


@needs(Role.EDITOR)
@require_http_methods(["GET", "POST"])
def delete(request: MemberRequest, pk: UUID) -> HttpResponse:
    return pages.delete_page(
        request,
        get_object_or_404(Building, pk=pk),
        then="buildings:buildings",
        also="its ratings and photos",
        delete=buildings.delete,
    )


@require_safe
def history(request: MemberRequest, pk: UUID) -> HttpResponse:
    building = get_object_or_404(Building, pk=pk)
    return pages.history_page(request, building, buildings.history_of(building))


@needs(Role.EDITOR)
@require_http_methods(["GET", "POST"])
def add_rating(request: MemberRequest, pk: UUID) -> HttpResponse:
    building = get_object_or_404(Building, pk=pk)
    form = RatingForm(posted(request))

    def save() -> HttpResponse:
        return redirect(ratings.create(form.values | {"building": building}))

    return save_or_show(request, form, save, "buildings/rating_form.html", building=building)


@needs(Role.EDITOR)
@require_http_methods(["GET", "POST"])
def delete_rating(request: MemberRequest, pk: UUID) -> HttpResponse:
    rating = get_object_or_404(Rating, pk=pk)
    return pages.delete_page(request, rating, then=rating.building, delete=ratings.delete)

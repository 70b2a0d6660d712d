"""The pages for adding, editing and deleting a building's ratings, and for choosing the current one."""

from functools import partial
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.defaultfilters import pluralize
from django.utils import timezone
from django.views.decorators.http import require_http_methods, require_POST

from seismic.accounts.access import MemberRequest, role_required
from seismic.accounts.models import Role
from seismic.buildings.current_rating import effective_date
from seismic.buildings.forms import RatingForm
from seismic.buildings.models import Building, Rating
from seismic.buildings.services import ratings
from seismic.core.exceptions import Refused
from seismic.core.forms.base import post_data
from seismic.core.merging.binding import edit_form
from seismic.core.pages import record_pages
from seismic.core.pages.saving import save_or_show


def panel_context(building: Building) -> dict[str, Any]:
    """Returns the ratings context for the building's page.

    `pair` holds the current rating and the one that could be current instead.
    """
    seen, found = ratings.fingerprint(building), ratings.verdict(building)
    listed = {each.pk: each for each in building.ratings.prefetch_related("attachments")}
    pair = [listed.get(each["id"]) for each in (found.current, found.alternative) if each]
    return {
        "ratings": sorted(listed.values(), key=lambda each: not each.is_current),
        "pair": pair if len(pair) == 2 and all(pair) else [],
        "ratings_seen": seen,
    }


@role_required(Role.EDITOR)
@require_http_methods(["GET", "POST"])
def add(request: MemberRequest, pk: UUID) -> HttpResponse:
    building = get_object_or_404(Building, pk=pk)
    form = RatingForm(post_data(request))

    def save() -> HttpResponse:
        return _redirect_after_save(request, building, ratings.create(form.values | {"building": building}))

    return save_or_show(request, form, save, "buildings/rating_form.html", building=building)


@role_required(Role.EDITOR)
@require_http_methods(["GET", "POST"])
def edit(request: MemberRequest, pk: UUID) -> HttpResponse:
    rating = get_object_or_404(Rating, pk=pk)
    form, building = edit_form(request, lambda data: RatingForm(data, rating)), rating.building

    def save() -> HttpResponse:
        return _redirect_after_save(request, building, ratings.update(rating, form.values, form.seen))

    return save_or_show(request, form, save, "buildings/rating_form.html", building=building, record=rating)


@require_POST
def make_current(request: MemberRequest, pk: UUID) -> HttpResponse:
    rating = get_object_or_404(Rating, pk=pk)
    try:
        chosen = ratings.make_current(rating, None, ratings_seen=request.POST.get("ratings_seen", ""))
    except Refused as refusal:
        messages.error(request, f"Nothing was changed. {refusal}")
        return redirect(rating)
    return _redirect_after_save(request, rating.building, chosen)


@role_required(Role.EDITOR)
@require_http_methods(["GET", "POST"])
def delete(request: MemberRequest, pk: UUID) -> HttpResponse:
    rating = get_object_or_404(Rating, pk=pk)
    if request.method != "POST":
        count = rating.attachments.count()
        also = f"{count} attached file{pluralize(count)}" if count else ""
        context = {"record": rating, "also": also, "seen": ratings.files_fingerprint(rating)}
        return render(request, "buildings/building_delete.html", context)
    remove = partial(ratings.delete, files_seen=request.POST.get("contents_seen"))
    return record_pages.delete_page(request, rating, then=rating.building, delete=remove)


def _redirect_after_save(request: MemberRequest, before: Building, rating: Rating) -> HttpResponse:
    """Tells the user what the change led to, and redirects to the building.

    A rating that is in doubt has its own notice on that page.
    """
    after = rating.building
    if not after.is_rating_in_doubt:
        outcome = "is the current rating" if rating.is_current else "is kept as an earlier rating"
        messages.success(request, f"Saved. {rating}, {outcome}.")
    if rating.year and effective_date(vars(rating)) > timezone.localdate():
        messages.error(request, "This rating is dated in the future. If that is a mistake, edit its date.")
    if before.priority and not after.priority:
        messages.success(
            request, f"The building needs no retrofit, so its priority ({before.priority}) has lapsed."
        )
    return redirect(after)

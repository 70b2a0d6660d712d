"""An estimate's photos. The page shares its script with that of a building's photos."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_safe

from retrofit.estimates.forms.site_photo import CaptionForm
from retrofit.estimates.services import site_photos
from retrofit.models import Estimate, SitePhoto
from seismic.accounts.access import MemberRequest, role_required
from seismic.accounts.models import Role
from seismic.core.exceptions import Refused, StaleEdit
from seismic.core.merging.binding import edit_form, with_baseline
from seismic.core.pages.saving import save_or_show
from seismic.photos import files, limits, uploads

CARD = "retrofit/estimates/photos/card.html"


@uploads.upload_view
@require_http_methods(["GET", "HEAD", "POST"])
def photo_list(request: MemberRequest, pk: UUID) -> HttpResponse:
    estimate = get_object_or_404(Estimate, pk=pk)
    if request.method == "POST":
        return _add(request, estimate)
    context = {
        "estimate": estimate,
        "forms": [with_baseline(CaptionForm(None, photo)) for photo in estimate.photos.all()],
        "is_fixed": estimate.is_closed or not request.membership.can_edit,
        "max_photos": site_photos.MAX_PHOTOS,
        "limits": limits,
    }
    return render(request, "retrofit/estimates/photos/list.html", context)


@role_required(Role.EDITOR)
@require_http_methods(["GET", "POST"])
def edit(request: MemberRequest, pk: UUID) -> HttpResponse:
    photo = get_object_or_404(SitePhoto, pk=pk)
    form = edit_form(request, lambda data: CaptionForm(data, photo))
    is_scripted = uploads.is_htmx(request)

    def save() -> HttpResponse:
        saved = site_photos.update(photo, form.values, form.seen)
        if is_scripted:
            return render(request, CARD, {"form": with_baseline(CaptionForm(None, saved))})
        return redirect("retrofit:photos", photo.estimate_id)

    return save_or_show(request, form, save, CARD if is_scripted else "retrofit/estimates/photos/edit.html")


@role_required(Role.EDITOR)
@require_http_methods(["GET", "POST"])
def delete(request: MemberRequest, pk: UUID) -> HttpResponse:
    photo = get_object_or_404(SitePhoto, pk=pk)
    if request.method == "GET":
        return render(request, "retrofit/estimates/photos/delete.html", {"photo": photo})
    try:
        site_photos.delete(photo, request.POST.getlist("etag"))
        messages.success(request, "Photo deleted.")
    except (StaleEdit, Refused) as refusal:
        messages.error(request, f"Not deleted. {refusal}")
    return redirect("retrofit:photos", photo.estimate_id)


@require_safe
def file(request: MemberRequest, pk: UUID) -> HttpResponseBase:
    return files.serve(request, get_object_or_404(SitePhoto, pk=pk).file)


@require_safe
def thumbnail(request: MemberRequest, pk: UUID) -> HttpResponseBase:
    return files.serve(request, get_object_or_404(SitePhoto, pk=pk).thumbnail)


def _add(request: MemberRequest, estimate: Estimate) -> HttpResponse:
    added, refusals = uploads.add_each(request, lambda file: site_photos.add(estimate, file))
    if uploads.is_htmx(request):
        context = {
            "forms": [with_baseline(CaptionForm(None, photo)) for photo in added],
            "refusals": refusals,
            "card": CARD,
        }
        return render(request, "photos/added.html", context, status=400 if refusals else 200)
    uploads.report(request, len(added), refusals)
    return redirect("retrofit:photos", estimate.pk)

"""The photo pages. Their script submits the same forms with htmx's header, and gets back page fragments."""

from typing import Any
from uuid import UUID

from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from seismic.accounts.access import MemberRequest, role_required
from seismic.accounts.models import Role
from seismic.buildings.models import Building
from seismic.core.forms.base import post_data
from seismic.core.merging.binding import edit_form, with_baseline
from seismic.core.pages import record_pages
from seismic.core.pages.saving import save_or_show
from seismic.photos import files, limits, services, uploads
from seismic.photos.forms import PhotoForm, UploadForm
from seismic.photos.models import Photo


@uploads.upload_view
@require_http_methods(["GET", "HEAD", "POST"])
def photo_list(request: MemberRequest, pk: UUID) -> HttpResponse:
    building = get_object_or_404(Building, pk=pk)
    form = UploadForm(post_data(request))
    if not form.is_bound:
        return _render_list(request, building, upload_form=form)
    added, refusals = _add_each(request, building, form)
    status = 400 if refusals else 200
    if uploads.is_htmx(request):
        context = {"forms": [with_baseline(PhotoForm(None, photo)) for photo in added], "refusals": refusals}
        return render(request, "photos/added.html", context, status=status)
    uploads.report(request, len(added), refusals)
    return redirect("photos:list", pk)


@role_required(Role.EDITOR)
@require_http_methods(["GET", "POST"])
def edit(request: MemberRequest, pk: UUID) -> HttpResponse:
    photo = get_object_or_404(Photo, pk=pk)
    form = edit_form(request, lambda data: PhotoForm(data, photo))
    template = "photos/card.html" if uploads.is_htmx(request) else "photos/edit.html"

    def save() -> HttpResponse:
        saved = services.update(photo, form.values, form.seen)
        if uploads.is_htmx(request):
            return render(request, template, {"form": with_baseline(PhotoForm(None, saved))})
        return redirect(saved)

    return save_or_show(request, form, save, template)


@require_POST
def move(request: MemberRequest, pk: UUID) -> HttpResponse:
    photo = get_object_or_404(Photo, pk=pk)
    services.move(photo, {"earlier": -1, "later": 1}.get(request.POST.get("to", ""), 0))
    if uploads.is_htmx(request):
        return render(request, "photos/order.html", {"photos": photo.building.photos.all()})
    return redirect(photo)


@role_required(Role.EDITOR)
@require_http_methods(["GET", "POST"])
def delete(request: MemberRequest, pk: UUID) -> HttpResponse:
    photo = get_object_or_404(Photo, pk=pk)
    return record_pages.delete_page(
        request, photo, then=photo.get_absolute_url().partition("#")[0], delete=services.delete
    )


@require_safe
def history(request: MemberRequest, pk: UUID) -> HttpResponse:
    return record_pages.history_page(request, get_object_or_404(Photo, pk=pk))


@require_safe
def file(request: MemberRequest, pk: UUID) -> HttpResponseBase:
    return files.serve(request, get_object_or_404(Photo, pk=pk).file)


@require_safe
def thumbnail(request: MemberRequest, pk: UUID) -> HttpResponseBase:
    return files.serve(request, get_object_or_404(Photo, pk=pk).thumbnail)


def _render_list(request: MemberRequest, building: Building, **context: Any) -> HttpResponse:
    forms = [with_baseline(PhotoForm(None, photo)) for photo in building.photos.all()]
    context |= {"building": building, "forms": forms, "limits": limits}
    return render(request, "photos/list.html", context)


def _add_each(request: MemberRequest, building: Building, form: UploadForm) -> tuple[list[Photo], list[str]]:
    if not form.is_valid():
        return [], ["Choose what to add the files as."]

    def add(file: Any) -> Photo:
        # The page's script sends a PDF to be attached instead, so this is for browsers without scripts.
        uploads.check_not_pdf(file, "Attach it under the building's Files, then add its pages from there.")
        return services.add(building, file, kind=form.cleaned_data["kind"])

    return uploads.add_each(request, add)

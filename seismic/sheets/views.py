from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_POST

from seismic.accounts.access import MemberRequest, role_required
from seismic.accounts.models import Role
from seismic.buildings.models import Building
from seismic.core.forms.base import post_data
from seismic.core.pages.saving import save_or_show
from seismic.photos import uploads
from seismic.photos.models import Photo
from seismic.sheets import page_ranges, services
from seismic.sheets.forms import PdfPagesForm


@uploads.upload_view
@require_POST
def attach(request: MemberRequest, pk: UUID) -> HttpResponse:
    """Attaches a PDF that was chosen on the page of photos. That page's script shows the reply."""
    building = get_object_or_404(Building, pk=pk)
    kind = request.POST.get("kind", "")
    pdfs, refusals = uploads.add_each(request, lambda file: services.attach(building, file, kind))
    context = {"pdfs": pdfs, "refusals": refusals}
    return render(request, "sheets/attached.html", context, status=400 if refusals else 200)


@role_required(Role.EDITOR)
@require_http_methods(["GET", "POST"])
def add(request: MemberRequest, pk: UUID) -> HttpResponse:
    building = get_object_or_404(Building, pk=pk)
    form = PdfPagesForm(
        post_data(request), list(services.pdfs_of(building)), request.GET.get("attachment", "")
    )

    def save() -> HttpResponse:
        outcome = services.add(building, **form.cleaned_data)
        if outcome.added:
            messages.success(request, f"Added {_describe(outcome.added)}.")
        if outcome.already_added:
            messages.info(request, f"The form already had {_describe(outcome.already_added)} of that PDF.")
        return redirect("photos:list", pk)

    return save_or_show(request, form, save, "sheets/add.html", building=building)


def _describe(photos: list[Photo]) -> str:
    return page_ranges.describe(photo.pdf_page for photo in photos if photo.pdf_page)

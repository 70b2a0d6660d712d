"""The pages of attached files. Their script uploads one file at a time, and gets back its row."""

from typing import Any
from uuid import UUID

from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_safe

from seismic.accounts.access import MemberRequest, role_required
from seismic.accounts.models import Role
from seismic.attachments import downloads, formats, limits, services, subjects
from seismic.attachments.forms import AttachmentForm, UploadForm
from seismic.attachments.models import Attachment
from seismic.attachments.storage import clean_filename
from seismic.calc.inputs import BadInput
from seismic.core.forms.base import post_data
from seismic.core.merging.binding import edit_form
from seismic.core.pages import record_pages
from seismic.core.pages.errors import error_response
from seismic.core.pages.saving import save_or_show
from seismic.photos import uploads


@uploads.upload_view
@require_http_methods(["GET", "HEAD", "POST"])
def file_list(request: MemberRequest, pk: UUID, model: Any) -> HttpResponse:
    """Lists and adds the files of one record. Its route supplies `model`."""
    subject = get_object_or_404(model, pk=pk)
    form = UploadForm(post_data(request), subject, request.GET.get("kind"))
    if not form.is_bound:
        context = {"form": form, "limits": limits, "extensions": formats.EXTENSIONS}
        context |= {"subject": subject, "attachments": services.listed_for(subject)}
        return render(request, "attachments/list.html", context)
    added, refusals = _add_each(request, subject, form)
    if uploads.is_htmx(request):
        context = {"subject": subject, "attachments": added, "refusals": refusals}
        return render(request, "attachments/added.html", context, status=400 if refusals else 200)
    uploads.report(request, len(added), refusals)
    return redirect(subjects.files_url(model, pk))


@role_required(Role.EDITOR)
@require_http_methods(["GET", "POST"])
def edit(request: MemberRequest, pk: UUID) -> HttpResponse:
    attachment = get_object_or_404(Attachment, pk=pk)
    form = edit_form(request, lambda data: AttachmentForm(data, attachment))

    def save() -> HttpResponse:
        return redirect(services.update(attachment, form.values, form.seen))

    return save_or_show(request, form, save, "attachments/edit.html", record=attachment)


@role_required(Role.EDITOR)
@require_http_methods(["GET", "POST"])
def delete(request: MemberRequest, pk: UUID) -> HttpResponse:
    attachment = get_object_or_404(Attachment, pk=pk)
    return record_pages.delete_page(
        request, attachment, then=attachment.get_absolute_url(), delete=services.delete
    )


@require_safe
def file(request: MemberRequest, pk: UUID) -> HttpResponseBase:
    try:
        return downloads.file_response(get_object_or_404(Attachment, pk=pk))
    except services.FileMissing as missing:
        return error_response(request, 409, "The file is missing", str(missing))


def _add_each(request: MemberRequest, subject: Any, form: UploadForm) -> tuple[list[Attachment], list[str]]:
    if not form.is_valid():
        return [], ["Choose what to add the files as."]

    def add(upload: Any) -> Attachment:
        # A form that is sent again, as after a lost signal, must not attach a second copy.
        name = clean_filename(upload.name)
        if (
            same := services.attached_to(subject)
            .filter(filename=name, sha256=services.sha256_of(upload))
            .first()
        ):
            raise BadInput.at("file", f"{name} is already attached, as “{same}”.")
        return services.add(subject, upload, kind=form.cleaned_data["kind"])

    return uploads.add_each(request, add)

from uuid import UUID

from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_http_methods, require_safe

from evaluations.imports.reports import review
from evaluations.imports.reports.forms import ReportChoiceForm
from seismic.accounts.access import MemberRequest
from seismic.core.forms.base import post_data
from seismic.core.pages.saving import save_or_show


@require_http_methods(["GET", "HEAD", "POST"])
def report(request: MemberRequest, pk: UUID) -> HttpResponse:
    record = get_object_or_404(review.queryset(), pk=pk)
    job = record.job
    initial = {"chosen_building": record.chosen_building, "is_left_out": record.is_left_out}
    form = ReportChoiceForm(post_data(request), initial=initial)
    # The page carries the values that it showed, so only what this user changed is saved.
    for field in form.fields.values():
        field.show_hidden_initial = True

    def save() -> HttpResponse:
        changes = {name: form.cleaned_data[name] for name in form.changed_data}
        review.choose(record, changes, request.membership, None)
        return redirect(f"{job.get_absolute_url()}?show=reports")

    context = {"job": job, "report": review.describe(job, [record])[0], "has_file": bool(record.file)}
    return save_or_show(request, form, save, "imports/reports/report.html", **context)


@require_safe
def pdf(request: MemberRequest, pk: UUID) -> FileResponse:
    return review.pdf_response(get_object_or_404(review.queryset(), pk=pk))

from collections.abc import Callable
from typing import Any
from uuid import UUID

from django.conf import settings
from django.contrib import messages
from django.core.paginator import Page, Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.csrf import csrf_exempt, csrf_protect
from django.views.decorators.http import require_http_methods, require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from evaluations.imports.forms import ChoicesForm, UploadForm, layout_of
from evaluations.imports.models import Import, Stage
from evaluations.imports.reports import archives, review
from evaluations.imports.services import imports, reporting
from seismic.accounts.access import MemberRequest, role_required
from seismic.accounts.models import Role
from seismic.core.exceptions import Refused
from seismic.core.forms.base import post_data
from seismic.core.http.body_limits import LARGE_UPLOAD_LIMIT_BYTES, takes_large_uploads
from seismic.core.http.downloads import csv_response
from seismic.core.jobs import queueing
from seismic.core.merging.binding import edit_form
from seismic.core.pages.record_pages import PAGE_SIZE
from seismic.core.pages.saving import save_or_show
from seismic.spreadsheets import reading

LISTS = ("problems", "all-problems", "creates", "changes")


@require_safe
def import_list(request: MemberRequest) -> HttpResponse:
    page = Paginator(imports.queryset(), PAGE_SIZE).get_page(request.GET.get("page"))
    return render(request, "imports/list.html", {"page": page})


# The CSRF middleware would read an anonymous user's whole upload to find the token, so the check is delayed
# until the view.
@takes_large_uploads
@csrf_exempt
@csrf_protect
@role_required(Role.EDITOR)
@require_http_methods(["GET", "POST"])
def new(request: MemberRequest) -> HttpResponse:
    form = UploadForm(post_data(request), request.FILES or None)
    limits = {"max_rows": reading.MAX_ROWS, "max_mb": reading.MAX_BYTES // 10**6}
    limits |= {
        "max_uploads": settings.DATA_UPLOAD_MAX_NUMBER_FILES or 0,
        "max_files": archives.MAX_FILES,
        "max_gb": LARGE_UPLOAD_LIMIT_BYTES // 10**9,
    }

    def save() -> HttpResponse:
        return redirect(imports.start_with_files(form.cleaned_data["file"], request.membership))

    return save_or_show(request, form, save, "imports/new.html", **limits)


@require_http_methods(["GET", "HEAD", "POST"])
def detail(request: MemberRequest, pk: UUID) -> HttpResponse:
    job = _get_import(pk)
    if "HX-Request" in request.headers:
        return (
            render(request, "imports/progress.html", {"job": job})
            if job.is_unfinished
            else HttpResponseClientRefresh()
        )
    if request.POST.get("layout", layout_of(job)) != layout_of(job):
        messages.error(request, str(imports.ImportChanged()))
        return redirect(job)
    form = edit_form(request, lambda data: ChoicesForm(data, job))
    left = reporting.stored_list(job, "left") if job.stage == Stage.UNDONE else []
    sizes = {
        "problems": job.report.get("problem_count"),
        "creates": job.counts["create"],
        "changes": job.counts["update"],
        "left": len(left),
    }
    list_name = request.GET.get("show", "")
    if list_name not in LISTS and not (job.has_reports and list_name == "reports"):
        last = "reports" if job.has_reports else "creates"
        list_name = next((name for name in ("left", "problems", "changes") if sizes[name]), last)
    page = _page_of(job, list_name, left, request.GET.get("page"))
    context = {
        "job": job,
        "shown": list_name,
        "page": page,
        "left_count": len(left),
    }

    def save() -> HttpResponse:
        choices = form.choices
        if "keep_unmatched" in request.POST and "mapping" in choices:
            choices["keep_unmatched"] = True
        with imports.lock_if_unchanged(job, [job.etag]) as current:
            return redirect(imports.choose(current, choices, request.membership))

    return save_or_show(request, form, save, "imports/detail.html", **context)


@require_safe
def problems(request: MemberRequest, pk: UUID) -> HttpResponse:
    job = _get_import(pk)
    headings = {"file": "File", "column": "Field"} if job.has_reports else {"row": "Row", "column": "Column"}
    headings |= {"message": "Problem", "severity": "Severity"}
    if job.report.get("joined_sheets"):
        headings["sheet"] = "Sheet"
    listed = review.with_file_names(job, reporting.stored_list(job, "problems"))
    rows = [[each[key] for key in headings] for each in listed]
    return csv_response("problems.csv", [list(headings.values()), *rows])


@require_POST
def commit(request: MemberRequest, pk: UUID) -> HttpResponse:
    valid_rows_only, seen = "valid_rows_only" in request.POST, request.POST.get("fingerprint", "")
    return _run_action(
        request,
        pk,
        lambda job: imports.commit(job, request.membership, valid_rows_only=valid_rows_only, seen=seen),
    )


@require_POST
def undo(request: MemberRequest, pk: UUID) -> HttpResponse:
    return _run_action(request, pk, lambda job: imports.undo(job, request.membership))


@require_POST
def retry(request: MemberRequest, pk: UUID) -> HttpResponse:
    def queue(job: Import) -> Import:
        queueing.retry(job)
        return job

    return _run_action(request, pk, queue)


@require_POST
def again(request: MemberRequest, pk: UUID) -> HttpResponse:
    return _run_action(request, pk, lambda job: imports.start_again(job, request.membership))


@require_POST
def delete(request: MemberRequest, pk: UUID) -> HttpResponse:
    return _run_action(request, pk, imports.delete)


def _page_of(job: Import, list_name: str, left: list[dict[str, Any]], number: str | None) -> Page[Any]:
    if job.is_unfinished:
        return Paginator([], PAGE_SIZE).get_page(1)
    if list_name == "reports":
        page: Page[Any] = Paginator(review.queryset().filter(job=job), PAGE_SIZE).get_page(number)
        page.object_list = review.describe(job, page)
        return page
    if list_name == "left":
        rows = left
    elif list_name == "problems":
        rows = reporting.stored_causes(job)
    else:
        rows = reporting.stored_list(job, list_name.removeprefix("all-"))
    page = Paginator(rows, PAGE_SIZE).get_page(number)
    page.object_list = review.with_file_names(job, map(reporting.for_display, page))
    return page


def _run_action(request: MemberRequest, pk: UUID, action: Callable[[Import], Import | None]) -> HttpResponse:
    job = _get_import(pk)
    try:
        with imports.lock_if_unchanged(job, request.POST.getlist("etag") or None) as current:
            return redirect(action(current) or "imports:list")
    except Refused as refusal:
        messages.error(request, str(refusal))
        return redirect(job)


def _get_import(pk: UUID) -> Import:
    return get_object_or_404(imports.queryset(), pk=pk)

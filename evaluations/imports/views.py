from collections.abc import Callable
from uuid import UUID

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.csrf import csrf_exempt, csrf_protect
from django.views.decorators.http import require_http_methods, require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from evaluations.imports.forms import ChoicesForm, UploadForm, layout_of
from evaluations.imports.models import Import, Stage
from evaluations.imports.services import imports, reporting
from seismic.accounts.access import MemberRequest, role_required
from seismic.accounts.models import Role
from seismic.core.exceptions import Refused
from seismic.core.forms.base import post_data
from seismic.core.http.body_limits import takes_uploads
from seismic.core.http.downloads import csv_response
from seismic.core.jobs import queueing
from seismic.core.merging.binding import edit_form
from seismic.core.pages.record_pages import PAGE_SIZE
from seismic.core.pages.saving import save_or_show
from seismic.spreadsheets import reading

LISTS = ("problems", "every-problem", "creates", "changes")


@require_safe
def import_list(request: MemberRequest) -> HttpResponse:
    page = Paginator(imports.queryset(), PAGE_SIZE).get_page(request.GET.get("page"))
    return render(request, "imports/list.html", {"page": page})


# The CSRF middleware would read an anonymous user's whole upload to find the token, so the check is delayed
# until the view.
@takes_uploads
@csrf_exempt
@csrf_protect
@role_required(Role.EDITOR)
@require_http_methods(["GET", "POST"])
def new(request: MemberRequest) -> HttpResponse:
    form = UploadForm(post_data(request), request.FILES or None)
    limits = {"max_rows": reading.MAX_ROWS, "max_mb": reading.MAX_BYTES // 10**6}

    def save() -> HttpResponse:
        return redirect(imports.start(form.cleaned_data["file"], request.membership))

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
    list_name = request.GET.get("show")
    if list_name not in LISTS:
        list_name = next((name for name in ("left", "problems", "changes") if sizes[name]), "creates")
    if list_name == "left":
        rows = left
    elif job.is_unfinished:
        rows = []
    elif list_name == "problems":
        rows = reporting.stored_causes(job)
    else:
        rows = reporting.stored_list(job, str(list_name).removeprefix("every-"))
    page = Paginator(rows, PAGE_SIZE).get_page(request.GET.get("page"))
    page.object_list = [reporting.for_display(row) for row in page]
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
    headings = {"row": "Row", "column": "Column", "message": "Problem", "severity": "Severity"}
    if job.report.get("joined_sheets"):
        headings["sheet"] = "Sheet"
    rows = [[each[key] for key in headings] for each in reporting.stored_list(job, "problems")]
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

"""What a user sees of each report in a preview, and the choices that they can make for it."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from django.db.models import QuerySet
from django.http import FileResponse, Http404

from evaluations.imports.models import Import, ImportedReport
from evaluations.imports.reading.fields import FIELDS
from evaluations.imports.services import compression, imports, reporting
from seismic.accounts.models import Membership
from seismic.calc.inputs import BadInput
from seismic.core.editing import Seen

NO_OUTCOME = {
    "building": None,
    "building_name": "",
    "building_caan": "",
    "is_new_building": False,
    "is_attached_by_import": False,
}


def queryset() -> QuerySet[ImportedReport]:
    return ImportedReport.objects.exclude(row=None)


def describe(job: Import, reports: Iterable[ImportedReport]) -> list[dict[str, Any]]:
    """Returns each report with its values, its building and its problems."""
    outcomes = compression.unpack(job.details).get("reports", {})
    problems = defaultdict(list)
    for problem in with_file_names(job, reporting.stored_list(job, "problems")):
        problems[problem["row"]].append(problem)
    return [
        {
            "id": each.pk,
            "import_id": job.pk,
            "row": each.row,
            "file": str(each),
            "pages": (each.reading or {}).get("pages", 0),
            "can_be_attached": can_be_attached(each),
            "chosen_building": each.chosen_building,
            "is_left_out": each.is_left_out,
            **outcomes.get(str(each.row), NO_OUTCOME),
            "values": _values(each),
            "problems": problems[each.row],
        }
        for each in reports
    ]


def with_file_names(job: Import, listed: Iterable[dict[str, Any]]) -> list[dict[str, Any]]:
    """Adds its file's name and id to each problem, change or new building of an import of reports."""
    if not job.has_reports:
        return list(listed)
    reports = queryset().filter(job=job).only("row", "name", "repeat")
    files = {each.row: {"file": str(each), "report": str(each.pk)} for each in reports}
    return [
        each | files.get(each["row"], {"file": "", "report": None}) if "row" in each else each
        for each in listed
    ]


def can_be_attached(report: ImportedReport) -> bool:
    return bool((report.reading or {}).get("is_usable_file"))


def choose(report: ImportedReport, changes: dict[str, Any], member: Membership, seen: Seen) -> Import:
    """Sets `chosen_building` or `is_left_out`, and queues a new preview. No file is read again."""
    if changes.get("chosen_building") and not can_be_attached(report):
        raise BadInput.at("chosen_building", f"“{report}” cannot be opened, so it cannot be attached.")
    with imports.lock_if_unchanged(report.job, seen) as job:
        job = imports.choose(job, {}, member)
        if "chosen_building" in changes:
            changes = changes | {"chosen_building": getattr(changes["chosen_building"], "pk", None)}
        if changes:
            queryset().filter(pk=report.pk).update(**changes)
    return job


def pdf_response(report: ImportedReport) -> FileResponse:
    if not report.file:
        raise Http404("This file was not kept, because it could not be used.")
    try:
        file = report.file.open("rb")
    except FileNotFoundError:
        raise Http404("This file is missing from storage.") from None
    name = report.base_name if report.base_name.lower().endswith(".pdf") else f"{report.base_name}.pdf"
    headers = {"Cache-Control": "private, no-store"}
    return FileResponse(file, filename=name, content_type="application/pdf", headers=headers)


def _values(report: ImportedReport) -> list[dict[str, Any]]:
    entries = (report.reading or {}).get("entries", {})
    return [
        {
            "field": key,
            "label": field.label,
            **dict(zip(("text", "page", "context"), entries[key], strict=True)),
        }
        for key, field in FIELDS.items()
        if key in entries
    ]

"""The worker's first steps: taking each PDF out of the upload, and reading it once."""

import hashlib
import time
from collections.abc import Iterator
from typing import IO

from django.core.files.base import ContentFile
from django.db import transaction

from evaluations.imports.models import Import, ImportedReport
from evaluations.imports.reports import archives, uploads
from evaluations.imports.reports.rows import FIRST_ROW
from evaluations.reports.reading import Report, read_reports
from seismic.core.jobs.runner import Attempt, LeaseLost

# After this long the job is queued again, so that a large folder never meets the job's time limit.
MAX_SECONDS_AT_A_TIME = 300
TOO_MANY = f"One import takes at most {archives.MAX_FILES:,} files. Upload this ZIP by itself."
TOO_MUCH = f"One import takes at most {archives.MAX_UNPACKED_BYTES // 10**9} GB. Upload this file later."


def unpack(job: Import, attempt: Attempt) -> None:
    """Replaces each upload with a numbered row for each file in it. The uploads are then deleted."""
    if not (uploaded := list(ImportedReport.objects.filter(job=job, row=None).order_by("created_at"))):
        return
    reports: list[ImportedReport] = []
    total_bytes = 0
    with uploads.storing() as store:
        for upload in uploaded:
            with upload.file.open("rb") as file:
                for member in _members(upload.name, file, archives.MAX_FILES - len(reports)):
                    attempt.report(activity=f"Unpacking file {len(reports) + 1:,}", progress=5)
                    report = ImportedReport(job=job, organization_id=job.organization_id, name=member.name)
                    if member.problem:
                        report.reading = {"problem": member.problem, "is_skipped": member.is_skipped}
                    elif (total_bytes := total_bytes + len(member.content)) > archives.MAX_UNPACKED_BYTES:
                        report.reading = {"problem": TOO_MUCH}
                    else:
                        report.file = store(ContentFile(member.content))
                        report.sha256 = hashlib.sha256(member.content).hexdigest()
                    reports.append(report)
        _number(reports)
        with transaction.atomic():
            if not ImportedReport.objects.filter(job=job, row=None).delete()[0]:
                raise LeaseLost
            ImportedReport.objects.bulk_create(reports)
    uploads.delete_unused(job.organization_id, [str(each.file) for each in uploaded])


def read(job: Import, attempt: Attempt) -> bool:
    """Reads the PDFs that have not been read, and stores what each says. Returns whether all are read."""
    reports = ImportedReport.objects.filter(job=job)
    if not (unread := list(reports.filter(reading__isnull=True))):
        return True
    total, started = reports.count(), time.monotonic()
    results = read_reports((each.base_name, _content(each)) for each in unread)
    for done, (report, result) in enumerate(zip(unread, results, strict=True), total - len(unread) + 1):
        reports.filter(pk=report.pk).update(reading=_stored(result))
        attempt.report(activity=f"Read {done:,} of {total:,} files", progress=10 + 80 * done // total)
        if time.monotonic() - started > MAX_SECONDS_AT_A_TIME:
            return False
    return True


def _members(name: str, file: IO[bytes], room: int) -> Iterator[archives.Member]:
    is_zip = archives.is_zip(file.read(archives.HEAD_BYTES))
    file.seek(0)
    try:
        if not (is_zip and archives.holds_reports(file)):
            file.seek(0)
            yield archives.from_file(name, file)
            return
        count, members = archives.members(file)
        yield from members if count <= room else [archives.Member(name, problem=TOO_MANY)]
    except archives.BadArchive as error:
        yield archives.Member(name, problem=str(error))


def _number(reports: list[ImportedReport]) -> None:
    """Numbers the files in the order of their names, and makes each name unique."""
    times_seen: dict[str, int] = {}
    for row, report in enumerate(sorted(reports, key=lambda each: each.name.casefold()), FIRST_ROW):
        times = times_seen[report.name] = times_seen.get(report.name, 0) + 1
        report.row, report.repeat = row, times


def _content(report: ImportedReport) -> bytes:
    with report.file.open("rb") as file:
        return file.read()


def _stored(report: Report) -> dict[str, object]:
    return {
        "pages": report.pages,
        "entries": {
            key: [_storable(each.text), each.page, _storable(each.context)]
            for key, each in report.entries.items()
        },
        "problem": report.problem,
        "notes": [_storable(note) for note in report.notes],
        "caan_from_name": report.caan_from_name,
        "is_usable_file": report.is_usable_file,
    }


def _storable(text: str) -> str:
    """Drops the characters that Postgres cannot store."""
    return text.replace("\0", "").encode(errors="ignore").decode()

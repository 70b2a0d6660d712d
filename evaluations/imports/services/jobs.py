"""The worker's side of an import: reading the file for a preview, committing it, and undoing it."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import pghistory
from django.db import IntegrityError
from django.utils import timezone

from evaluations.imports.models import Import, Stage
from evaluations.imports.planning import plan as planning
from evaluations.imports.reading import coordinates, subtotals, suspects
from evaluations.imports.reading import table as tables
from evaluations.imports.reading.choices import Choices, Findings
from evaluations.imports.reports import unpacking
from evaluations.imports.reports.jobs import PlannedReports
from evaluations.imports.services import committing, compression, register, reporting, undoing
from seismic.attachments import services as attachments
from seismic.buildings.services import names
from seismic.core.exceptions import Refused
from seismic.core.jobs.runner import Attempt
from seismic.spreadsheets import reading

CHANGED_MEANWHILE = (
    "Nothing was imported: the register changed after the preview was made. Review this new preview."
)
READ_DIFFERENTLY = (
    "Nothing was imported: the file's columns are now read differently. Review this new preview."
)
CONFLICT = "Nothing was changed: the import conflicted with another change to the register. Try again."


def work(job: Import, attempt: Attempt) -> None:
    if job.has_reports and job.stage != Stage.UNDOING:
        return (_preview_reports if job.stage == Stage.READING else _commit_reports)(job, attempt)
    # Reading creates millions of objects and frees none, so garbage collection would only cost time.
    gc.disable()
    try:
        (_undo if job.stage == Stage.UNDOING else _preview_or_commit)(job, attempt)
    except reading.Unreadable as error:
        raise Refused(str(error)) from None
    finally:
        gc.enable()


def _preview_or_commit(job: Import, attempt: Attempt) -> None:
    """Reads the file, then stores a preview or commits.

    A commit makes its plan again under the lock, and goes ahead only if the plan matches the preview.
    """
    attempt.report(activity="Opening the file", progress=5)
    with job.file.open("rb") as stored:
        sheets = reading.read(stored.read())
    findings = Findings(Choices.read(job.choices))

    def report_rows_read(rows: int) -> None:
        attempt.report(activity=f"Read {rows:,} rows", progress=10 + 20 * rows // reading.MAX_ROWS)

    rules = register.rules()
    table = tables.read(sheets, register.remembered_targets(), rules, findings, report_rows_read)
    subtotals.drop(table, findings)
    coordinates.check(table, findings)
    suspects.warn_of_suspect_rows(table, findings)
    attempt.report(
        activity="Comparing with the register", progress=35 if job.stage == Stage.COMMITTING else 75
    )
    if job.stage == Stage.READING:
        plan = planning.make_plan(table, register.load(for_writing=False), findings)
        return attempt.finish(stage=Stage.PREVIEW, **reporting.preview(sheets, table, plan, findings))
    with _write_transaction(f"the import of {job}"):
        if ((now := register.rules()).names, now.former_names) != (rules.names, rules.former_names):
            raise Refused(CONFLICT)
        plan = planning.make_plan(table, register.load(for_writing=True), findings)
        if not reporting.is_as_previewed(job, table, plan, findings) or (
            findings.bad_rows and not job.valid_rows_only
        ):
            new_preview = reporting.preview(sheets, table, plan, findings)
            is_read_alike = _targets(job.report) == _targets(new_preview["report"])
            notice = CHANGED_MEANWHILE if is_read_alike else READ_DIFFERENTLY
            return attempt.finish(stage=Stage.PREVIEW, notice=notice, **new_preview)
        record = committing.commit(
            plan, lambda share: attempt.report(activity="Writing", progress=40 + int(55 * share))
        )
        register.remember(job)
        attempt.finish(stage=Stage.DONE, undo_record=compression.pack(record), committed_at=timezone.now())
    return None


def _targets(report: dict[str, Any]) -> list[str]:
    return [column["target"] for column in report["columns"]]


def _preview_reports(job: Import, attempt: Attempt) -> None:
    unpacking.unpack(job, attempt)
    if not unpacking.read(job, attempt):
        return attempt.continue_later(0)
    attempt.report(activity="Comparing with the register", progress=90)
    return attempt.finish(stage=Stage.PREVIEW, **PlannedReports(job, for_writing=False).preview())


def _commit_reports(job: Import, attempt: Attempt) -> None:
    attempt.report(activity="Comparing with the register", progress=5)
    with attachments.storing() as store, _write_transaction(f"the import of {job}"):
        planned = PlannedReports(job, for_writing=True)
        if planned.fingerprint != job.fingerprint:
            return attempt.finish(stage=Stage.PREVIEW, notice=CHANGED_MEANWHILE, **planned.preview())
        record = planned.commit(
            store, lambda share: attempt.report(activity="Attaching the files", progress=15 + int(80 * share))
        )
        attempt.finish(stage=Stage.DONE, undo_record=compression.pack(record), committed_at=timezone.now())
    return None


def _undo(job: Import, attempt: Attempt) -> None:
    attempt.report(activity="Undoing the import", progress=30)
    with _write_transaction(f"undoing the import of {job}"):
        notice = undoing.undo(job)
        attempt.finish(stage=Stage.UNDONE, notice=notice, undo_record=job.undo_record)


@contextmanager
def _write_transaction(through: str) -> Iterator[None]:
    """Runs one transaction, and allows only one import at a time in each organization."""
    try:
        with names.locked(), pghistory.context(through=through):
            yield
    except IntegrityError:
        raise Refused(CONFLICT) from None

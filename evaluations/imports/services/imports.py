"""The actions that a user takes on an import. A worker does the reading and writing."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import PurePath
from typing import Any
from uuid import uuid4

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.db.models import QuerySet

from evaluations.imports.models import Import, ImportedReport, Stage
from evaluations.imports.reading.choices import Choices
from evaluations.imports.reports import uploads
from evaluations.imports.reports.rows import SETTLED
from seismic.accounts.models import Membership
from seismic.calc.inputs import BadInput
from seismic.core.editing import Seen
from seismic.core.exceptions import Refused
from seismic.core.jobs import queueing
from seismic.core.jobs.models import Status
from seismic.spreadsheets import reading

UNFINISHED = (Status.QUEUED, Status.RUNNING)
SPREADSHEET_CHOICES = (
    "sheet",
    "heading_row",
    "mapping",
    "keep_unmatched",
    "sheet_names",
    "hidden_rows",
    *SETTLED,
)


class ImportChanged(Refused):
    def __init__(self) -> None:
        super().__init__(
            "Nothing was done: this import has changed since you saw it. Review it and try again."
        )


@contextmanager
def lock_if_unchanged(job: Import, seen: Seen) -> Iterator[Import]:
    """Locks the import for an action. Raises ImportChanged unless its ETag is one that the user saw."""
    with transaction.atomic():
        # A worker holds no lock while it works, so this waits only for another action.
        current = queryset().select_for_update().get(pk=job.pk)
        if seen is not None and current.etag not in seen:
            raise ImportChanged
        yield current


def queryset() -> QuerySet[Import]:
    return Import.objects.defer("details", "undo_record")


def start(upload: UploadedFile, member: Membership) -> Import:
    return start_with_files([upload], member)


def start_with_files(files: Sequence[UploadedFile], member: Membership) -> Import:
    """Starts an import of one spreadsheet, or of any number of PDFs and ZIPs of them."""
    if not uploads.are_reports(files):
        return _start_spreadsheet(files[0], member)
    job = Import(filename=uploads.name_of(files), has_reports=True)
    with uploads.storing() as store:
        stored = [(str(each.name), store(each)) for each in files]
        with transaction.atomic():
            uploads.add(_save_and_queue(job, member), stored)
    return job


def _start_spreadsheet(upload: UploadedFile, member: Membership) -> Import:
    content = upload.read(reading.MAX_BYTES + 1)
    try:
        reading.check(content)
    except reading.Unreadable as error:
        raise BadInput.at("file", str(error)) from None
    name = default_storage.save(f"{member.organization_id}/imports/{uuid4().hex}", ContentFile(content))
    filename = PurePath(upload.name or "").name[-200:] or "Spreadsheet"
    return _save_and_queue(Import(filename=filename, file=name), member)


def start_again(earlier: Import, member: Membership) -> Import:
    """Starts a new import of the same file, to read another of its sheets or to repeat it after an undo."""
    if earlier.has_reports:
        with transaction.atomic():
            job = _save_and_queue(Import(filename=earlier.filename, has_reports=True), member)
            uploads.copy(earlier, job)
        return job
    try:
        content = earlier.file.open("rb")
    except FileNotFoundError:
        raise Refused("That import's file has been deleted. Upload it again.") from None
    with content:
        name = default_storage.save(f"{member.organization_id}/imports/{uuid4().hex}", content)
    return _save_and_queue(Import(filename=earlier.filename, file=name), member)


def choose(job: Import, changes: dict[str, Any], member: Membership) -> Import:
    """Saves the user's choices and queues the file to be read again.

    Choices that are left out are unchanged.
    """
    # Like any other question, one about a word can be answered under its own name.
    asked = {each["name"] for each in job.report.get("words", ())}
    others = {name: value for name, value in changes.items() if name not in asked}
    given = Choices.read(others).model_dump(exclude_unset=True)
    by_name = {name: value for name, value in changes.items() if name in asked}
    words = given.pop("words", {}) | Choices.read({"words": by_name}).words
    if not_asked := words.keys() - asked:
        raise BadInput.at("words", f"The file raises no question called “{min(not_asked)}”.")
    if words:
        given["words"] = job.choices.get("words", {}) | words
    if job.has_reports and (names := [name for name in SPREADSHEET_CHOICES if given.get(name)]):
        raise BadInput.at(names[0], "This choice applies only to a spreadsheet.")
    if unknown := given.get("mapping", {}).keys() - {
        each["heading"] for each in job.report.get("columns", ())
    }:
        raise BadInput.at("mapping", f"The file has no column with the heading “{min(unknown)}”.")
    taken = set(given.get("mapping", {}).values()) - {"extra", "ignore"}
    earlier_mapping = {
        heading: target for heading, target in job.choices.get("mapping", {}).items() if target not in taken
    }
    choices = job.choices | given | {"mapping": earlier_mapping | given.get("mapping", {})}
    rows = Import.objects.exclude(status__in=UNFINISHED).filter(committed_at=None)
    if not _queue_stage(job, rows, Stage.READING, member, choices=choices):
        raise Refused(f"The choices cannot be changed now: the import is {job.state}.")
    return job


def commit(job: Import, member: Membership, *, valid_rows_only: bool, seen: str | None = None) -> Import:
    """Queues the import to be written.

    `seen` is the fingerprint of the preview on the user's page. Calling this a second time has no further
    effect.
    """
    if seen not in (None, job.fingerprint):
        raise Refused("The preview has changed since you saw it. Review it and try again.")
    if job.state in (Stage.COMMITTING, Stage.DONE):
        return job
    if job.state != Stage.PREVIEW:
        raise Refused(f"There is no preview to commit: the import is {job.state}.")
    if not job.report["is_readable"]:
        raise Refused("No column is read as the building's name or ID. Choose one first.")
    if job.counts["error"] and not valid_rows_only:
        noun = "files" if job.has_reports else "rows"
        raise Refused(
            f"Nothing was imported: {job.counts['error']:,} of the {noun} have errors. "
            f"Fix them, or import the valid {noun} only."
        )
    previewed = Import.objects.filter(
        stage=Stage.PREVIEW, fingerprint=job.fingerprint if seen is None else seen
    )
    if not _queue_stage(
        job, previewed, Stage.COMMITTING, member, valid_rows_only=valid_rows_only
    ) and job.state not in (Stage.COMMITTING, Stage.DONE):
        raise Refused("The preview has changed since you saw it. Review it and try again.")
    return job


def undo(job: Import, member: Membership) -> Import:
    done = Import.objects.filter(stage=Stage.DONE)
    if not _queue_stage(job, done, Stage.UNDOING, member) and job.stage not in (Stage.UNDOING, Stage.UNDONE):
        raise Refused(f"There is nothing to undo: the import is {job.state}.")
    return job


@transaction.atomic
def delete(job: Import) -> None:
    """Deletes the file and its undo record. The imported buildings stay, with their attachments."""
    names = [str(job.file), *ImportedReport.objects.filter(job=job).values_list("file", flat=True)]
    if not Import.objects.filter(pk=job.pk).exclude(status__in=UNFINISHED).delete()[0]:
        raise Refused("The import cannot be deleted until it has finished.")
    transaction.on_commit(lambda: uploads.delete_unused(job.organization_id, names), robust=True)


def _save_and_queue(job: Import, member: Membership) -> Import:
    job.requested_by, job.due_at = member.user.email, queueing.next_due_at()
    job.save()
    queueing.enqueue_on_commit(job)
    return job


def _queue_stage(
    job: Import, rows: QuerySet[Import], stage: Stage, member: Membership, **changes: Any
) -> bool:
    """Queues the import for a stage, provided that it is still among `rows`. Returns whether it was."""
    fresh = {"stage": stage, "progress": 0, "activity": "", "notice": "", "requested_by": member.user.email}
    return queueing.requeue(job, rows, **fresh | changes)

"""Stores uploaded reports as they came. A worker unpacks and reads them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any
from uuid import UUID, uuid4

from django.core.files.storage import default_storage
from django.core.files.uploadedfile import UploadedFile

from evaluations.imports.models import Import, ImportedReport
from evaluations.imports.reports import archives
from seismic.calc.inputs import BadInput
from seismic.core.scope import organization_in_scope


def are_reports(uploads: Sequence[UploadedFile]) -> bool:
    """Whether the upload is reports rather than one spreadsheet. Raises BadInput if it can be neither."""
    if len(uploads) > 1:
        if not any(_is_or_holds_a_pdf(each) for each in uploads):
            raise BadInput.at("file", "Upload one spreadsheet at a time. Only PDFs and ZIPs can go together.")
        return True
    upload = uploads[0]
    try:
        if has_reports := archives.is_zip(_head(upload)) and archives.holds_reports(upload):
            archives.check(upload)
    except archives.BadArchive as error:
        # A damaged workbook gets the message for workbooks instead.
        if str(upload.name).lower().endswith(".zip"):
            raise BadInput.at("file", f"{archives.clean_name(str(upload.name))}: {error}") from None
        has_reports = False
    return has_reports or _is_pdf(upload)


def name_of(uploads: Sequence[UploadedFile]) -> str:
    first = archives.clean_name(str(uploads[0].name))
    return first if len(uploads) == 1 else f"{first[-170:]} and {len(uploads) - 1} more"


def add(job: Import, stored: Iterable[tuple[str, str]]) -> None:
    """Records each upload, given its own name and its name in the store."""
    for name, file in stored:
        ImportedReport.objects.create(job=job, name=archives.clean_name(name), file=file)


def copy(earlier: Import, job: Import) -> None:
    """Gives a new import the files of an earlier one, with what was read and chosen. Both share the files."""
    reports = list(ImportedReport.objects.filter(job=earlier))
    for report in reports:
        report.pk, report.job = uuid4(), job
    ImportedReport.objects.bulk_create(reports, batch_size=100)


def delete_unused(organization_id: UUID, names: Iterable[str]) -> None:
    """Deletes the stored files that no import refers to any longer."""
    names = set(names) - {""}
    in_use = ImportedReport.unscoped.filter(organization_id=organization_id, file__in=names)
    for name in names - set(in_use.values_list("file", flat=True)):
        default_storage.delete(name)


@contextmanager
def storing() -> Iterator[Callable[[Any], str]]:
    """Yields a function that stores a file. If the block raises, everything that it stored is deleted."""
    names: list[str] = []

    def store(content: Any) -> str:
        content.seek(0)
        names.append(default_storage.save(f"{organization_in_scope()}/imports/{uuid4().hex}", content))
        return names[-1]

    try:
        yield store
    except Exception:
        for name in names:
            default_storage.delete(name)
        raise


def _head(upload: UploadedFile) -> bytes:
    upload.seek(0)
    head = upload.read(archives.HEAD_BYTES)
    upload.seek(0)
    return head


def _is_pdf(upload: UploadedFile) -> bool:
    """A file with another name must clearly be a PDF, since a spreadsheet's cell may hold the signature."""
    head, name = _head(upload), archives.clean_name(str(upload.name))
    if not archives.has_pdf_name(name):
        return head.startswith(b"%PDF-") and b" obj" in head
    if not archives.is_pdf(head):
        raise BadInput.at("file", f"{name} is {'not a PDF' if head else 'empty'}.")
    return True


def _is_or_holds_a_pdf(upload: UploadedFile) -> bool:
    return archives.is_pdf(_head(upload)) or str(upload.name).lower().endswith((".pdf", ".zip"))

"""Asking for documents, and serving them."""

import hashlib
from collections.abc import Callable, Iterable
from functools import partial
from typing import IO, Any
from uuid import UUID

from django.core.files.storage import default_storage
from django.db import transaction
from django.db.models import Model, QuerySet
from django.http import FileResponse
from django.utils.text import slugify

from seismic.core import editing
from seismic.core.exceptions import Refused
from seismic.core.jobs import queueing, results
from seismic.core.jobs.models import Status
from seismic.core.models import Versioned
from seismic.documents.models import Document


def documents_for(subject_id: UUID) -> QuerySet[Document]:
    return Document.objects.filter(subject_id=subject_id).defer("html")


def fingerprint(html: str) -> str:
    return hashlib.sha256(html.encode()).hexdigest()


def document_panel_context(subject_id: UUID, html: Callable[[], str], kind: str = "") -> dict[str, Any]:
    """Context for `documents/panel.html`: the PDF of this very content, if there is one, and the others."""
    documents = list(documents_for(subject_id).filter(kind=kind) if kind else documents_for(subject_id))
    # Writing the content costs more than the page that asks, and most records have never been printed.
    current = fingerprint(html()) if documents else None
    return {
        "document": next((each for each in documents if each.fingerprint == current), None),
        "earlier_documents": [each for each in documents if each.fingerprint != current],
    }


def file_name(start: str, users_text: str) -> str:
    return f"{start}-{slugify(users_text)[:60]}".strip("-") + ".pdf"


@transaction.atomic
def request_pdf(
    *,
    kind: str,
    subject_id: UUID,
    filename: str,
    html: str,
    requested_by: str,
    is_one_of_many: bool = False,
    subject_model: type[Model] | None = None,
) -> Document:
    """Queue a PDF. The same content is rendered once, however often it is asked for.

    Give `subject_model` for a record that can be deleted. Raises its DoesNotExist if that has happened.
    """
    if subject_model:
        # A delete takes the same lock, so it either sees this document or has already removed the row.
        subject_model._base_manager.select_for_update(no_key=True).values("pk").get(pk=subject_id)
    document, is_new = Document.objects.get_or_create(
        subject_id=subject_id,
        fingerprint=fingerprint(html),
        defaults={
            "kind": kind,
            "filename": filename,
            "html": html,
            "requested_by": requested_by,
            "is_one_of_many": is_one_of_many,
            "due_at": queueing.next_due_at(),
        },
    )
    if is_new:
        queueing.enqueue_on_commit(document)
    return retry(document) if document.status == Status.FAILED else document


def retry(document: Document) -> Document:
    """Queue a failed document again. One in any other state is left as it is."""
    queueing.retry(document)
    return document


def stream(document: Document) -> IO[bytes]:
    if document.status != Status.DONE:
        raise Refused(f"There is no file yet: the document is {document.status}.")
    try:
        return document.file.open("rb")
    except FileNotFoundError:
        reason = "The file is missing from the upload store. Retry to make it again."
        Document.objects.filter(pk=document.pk).update(status=Status.FAILED, error=reason, file="")
        raise Refused(reason) from None


def open_file(document: Document, *, as_attachment: bool) -> FileResponse:
    response = FileResponse(stream(document), as_attachment=as_attachment, filename=document.filename)
    response["Cache-Control"] = "private, no-cache"
    return response


def delete_with_documents(record: Versioned, seen: editing.Seen) -> None:
    with editing.locked(record, seen) as current:
        _delete_all_of(current.pk)
        editing.delete(current, None)


def _delete_all_of(subject_id: UUID) -> None:
    # Locked, so that a job cannot attach a file between this reading and the deletion.
    names: list[str] = []
    for document in documents_for(subject_id).select_for_update():
        # Where the row names no file, a worker may have died after storing one.
        names += [str(document.file)] if document.file else results.file_names(document, "documents", "pdf")
    documents_for(subject_id).delete()
    transaction.on_commit(partial(_delete_files, names), robust=True)


def _delete_files(names: Iterable[str]) -> None:
    for name in names:
        default_storage.delete(name)

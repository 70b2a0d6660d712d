"""Running document jobs. The row is the truth and the broker only rings the bell.

A job is claimed with a lease, so a second delivery does nothing. The sweep rings again for what an emptied
broker or a dead worker dropped.
"""

import logging
import uuid
from datetime import datetime, timedelta
from functools import partial
from typing import Any
from uuid import UUID

from celery import current_app
from celery.exceptions import SoftTimeLimitExceeded
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import transaction
from django.db.models import F
from django.utils import timezone

from seismic.core.editing import Refused
from seismic.core.scope import scope
from seismic.documents.models import Document, Status

logger = logging.getLogger(__name__)

RENDER_TASK = "documents.render"
TIME_LIMIT_SECONDS = 35
LEASE = timedelta(seconds=TIME_LIMIT_SECONDS + 5)
RING_AGAIN_AFTER = timedelta(seconds=10)
MOST_ATTEMPTS = 3


def next_ring() -> datetime:
    return timezone.now() + RING_AGAIN_AFTER


def ring_after_commit(document_id: UUID) -> None:
    transaction.on_commit(partial(_ring, document_id))


def run(document_id: UUID) -> None:
    lease = uuid.uuid4()
    waiting = Document.unscoped.filter(pk=document_id, status=Status.QUEUED)
    claim = {"status": Status.RUNNING, "lease": lease, "due_at": timezone.now() + LEASE}
    if not waiting.update(attempts=F("attempts") + 1, **claim):
        return
    if not (document := Document.unscoped.filter(pk=document_id).first()):
        return
    with scope(document.organization_id):
        try:
            name = _render_and_store(document, lease)
        except Exception as error:
            logger.exception("Document %s failed.", document_id)
            _end(document_id, lease, status=Status.FAILED, error=_explain(error))
        else:
            if not _end(document_id, lease, status=Status.DONE, file=name):
                default_storage.delete(name)


def sweep() -> None:
    now = timezone.now()
    overdue = Document.unscoped.filter(status__in=[Status.QUEUED, Status.RUNNING], due_at__lte=now)
    overdue.filter(status=Status.RUNNING, attempts__gte=MOST_ATTEMPTS).update(
        status=Status.FAILED,
        error=f"The worker stopped during each of {MOST_ATTEMPTS} tries.",
        lease=None,
        finished_at=now,
    )
    for document_id in overdue.values_list("pk", flat=True):
        if overdue.filter(pk=document_id).update(status=Status.QUEUED, lease=None, due_at=next_ring()):
            _ring(document_id)


def _ring(document_id: UUID) -> None:
    try:
        current_app.send_task(RENDER_TASK, [str(document_id)], ignore_result=True)
    except Exception as error:
        logger.warning("The broker did not take document %s; the sweep will: %s", document_id, error)


def _render_and_store(document: Document, lease: UUID) -> str:
    # Imported here so that web processes never load WeasyPrint.
    from seismic.documents.rendering import render_pdf

    name = f"{document.organization_id}/documents/{document.pk}-{lease.hex[:8]}.pdf"
    return default_storage.save(name, ContentFile(render_pdf(document.html)))


def _end(document_id: UUID, lease: UUID, **outcome: Any) -> bool:
    held = Document.objects.filter(pk=document_id, lease=lease)
    return bool(held.update(lease=None, finished_at=timezone.now(), **outcome))


def _explain(error: Exception) -> str:
    if isinstance(error, Refused):
        return str(error)
    if isinstance(error, SoftTimeLimitExceeded):
        return f"It took longer than the limit of {TIME_LIMIT_SECONDS} seconds."
    if isinstance(error, OSError) and error.strerror:
        return f"The file could not be stored: {error.strerror}."
    return "The PDF could not be drawn. The cause is in the server's log."

"""Holds a request open until its document is finished, so that the client need not poll."""

import threading
import time

from django.http import Http404

from seismic.documents.models import Document

MAX_WAIT_SECONDS = 30
# A web process has few threads, and the rest must stay free. Further requests are answered at once.
MAX_WAITING_REQUESTS = 5
_slots = threading.BoundedSemaphore(MAX_WAITING_REQUESTS)


def wait_until_finished(document: Document, seconds: int) -> None:
    if not _slots.acquire(blocking=False):
        return
    try:
        start = time.monotonic()
        while document.is_unfinished and (waited := time.monotonic() - start) < seconds:
            time.sleep(0.01 if waited < 1 else 0.1)
            row = Document.objects.filter(pk=document.pk).values_list("status", "file").first()
            if not row:
                raise Http404
            document.status, document.file = row
    finally:
        _slots.release()

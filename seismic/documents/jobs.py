"""The background job that renders a document."""

import gc
from dataclasses import asdict

from django.core.files.base import ContentFile

from seismic.core.jobs import results, runner
from seismic.documents.models import Document
from seismic.documents.signals import pictures_lost


def render(document: Document, attempt: runner.Attempt) -> None:
    # Layout makes many objects and frees few, so garbage collection is put off until the file is stored.
    gc.disable()
    try:
        _render(document, attempt)
    finally:
        gc.enable()


def _render(document: Document, attempt: runner.Attempt) -> None:
    # Imported here so that web processes never load WeasyPrint.
    from seismic.documents import rendering

    # Rendering in parts costs a little more, and pays off only when the same record is soon printed again.
    rendered = rendering.render(document.html, in_parts=not document.is_one_of_many)
    warnings = [asdict(warning) for warning in rendered.warnings]
    results.finish_with_file(attempt, "documents", "pdf", ContentFile(rendered.pdf), warnings=warnings)
    if rendered.missing_pictures:
        pictures_lost.send(Document, document=document, names=rendered.missing_pictures)

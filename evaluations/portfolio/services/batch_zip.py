"""Writes a batch's ZIP, once every form has been rendered or has failed."""

import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from django.core.files import File
from django.utils import timezone
from django.utils.text import slugify

from evaluations.portfolio.models import FormBatch
from evaluations.portfolio.services import batches
from seismic.core.exceptions import Refused
from seismic.documents import services as documents
from seismic.documents.models import Document
from seismic.spreadsheets.writing import write_csv

CONTENTS = "Contents.csv"
HEADINGS = ("Campus", "CAAN", "Name", "Structure", "Current rating", "Form", "File", "Note")
DELETED = "Its evaluation was deleted while the ZIP was being made."


@contextmanager
def build_zip(batch: FormBatch) -> Iterator[File]:
    """Yields the ZIP as a temporary file, and sets `error` on each form that could not be included."""
    documents_by_id = {str(document.pk): document for document in batches.documents_of(batch.forms)}
    with tempfile.TemporaryFile() as scratch:
        with ZipFile(scratch, "w") as archive:
            rows = [_add_form(archive, form, documents_by_id.get(form["document"])) for form in batch.forms]
            if not archive.namelist():
                raise Refused(f"No form could be made. The first error was: {batch.forms[0]['error']}")
            rows += [[*columns, "None", "", "It has no evaluation."] for columns in batch.without_form]
            archive.writestr(_entry(CONTENTS), write_csv([HEADINGS, *rows]), ZIP_DEFLATED)
        scratch.seek(0)
        yield File(scratch)


def _add_form(archive: ZipFile, form: dict[str, Any], document: Document | None) -> list[Any]:
    """Adds one form to the archive, and returns its row for the table of contents."""
    try:
        if not document:
            raise Refused(form["error"] or DELETED)
        if document.error:
            raise Refused(document.error)
        source = documents.stream(document)
    except Refused as refusal:
        form["error"] = str(refusal)
        return [*form["columns"], "Failed", "", form["error"]]
    name = _unused_name(archive, form)
    with source, archive.open(_entry(name), "w") as target:
        shutil.copyfileobj(source, target)
    note = " ".join(warning["message"] for warning in document.warnings)
    return [*form["columns"], "Draft, not issued" if form["is_draft"] else "Issued", name, note]


def _unused_name(archive: ZipFile, form: dict[str, Any]) -> str:
    """Reduces users' text to lowercase ASCII, so that names are safe and distinct on any file system."""
    campus, caan, name, structure, _ = form["columns"]
    words = slugify(f"{campus[:30]} {caan} {name[:60]} {structure[:30]}".replace(".", "-").replace("/", "-"))
    stem = f"Rating-{words[:140] or 'building'}-r{form['revision']}{'-DRAFT' * form['is_draft']}"
    names = (f"{stem}.pdf" if number == 1 else f"{stem}-{number}.pdf" for number in count(1))
    return next(each for each in names if each not in archive.NameToInfo)


def _entry(name: str) -> ZipInfo:
    entry = ZipInfo(name, timezone.localtime().timetuple()[:6])
    entry.external_attr = 0o644 << 16
    return entry

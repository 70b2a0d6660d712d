"""Files attached to a subject: a building, a rating, or a record that a trade registers, such as a job.

A page or API route calls `add`. A worker that must attach files in its own transaction does this:

    with services.storing() as store, transaction.atomic():
        if not services.find(building, services.sha256_of(file)):
            services.attach(building, store(file, "report.pdf"), kind=Kind.REPORT, import_id=job.pk)

`storing` may also be entered inside the transaction, provided that an error rolls the transaction back.
"""

from collections.abc import Iterable, Mapping
from dataclasses import asdict
from pathlib import PurePosixPath
from typing import IO, Any
from uuid import UUID

import pghistory
from django.core.files import File
from django.core.files.storage import default_storage
from django.db.models import QuerySet

from seismic.attachments import formats, limits, subjects
from seismic.attachments.models import MAX_NAME_LENGTH, Attachment, Kind
from seismic.attachments.storage import StoredFile, sha256_of, storing
from seismic.buildings.models import Building, Rating
from seismic.calc.inputs import BadInput
from seismic.core import editing
from seismic.core.exceptions import Refused

__all__ = [
    "FileMissing",
    "StoredFile",
    "add",
    "attach",
    "attached_to",
    "delete",
    "find",
    "listed_for",
    "of_buildings",
    "open_file",
    "sha256_of",
    "storing",
    "update",
]


class FileMissing(Refused):
    """The store no longer has an attachment's file. The message is for the user."""


def add(
    subject: Any, file: "IO[bytes] | File[bytes]", *, title: str = "", kind: str = Kind.OTHER
) -> Attachment:
    """Checks, stores and attaches a file. Without a title, it takes the file's name.

    An empty `kind` makes a PDF of a building or rating a report, and any other file "other".
    Raises BadInput at `file`, with its name and the cause, or Refused if the subject has too many files.
    """
    with storing() as store:
        stored = store(file)
        is_report = isinstance(subject, Building | Rating) and stored.media_type == formats.PDF.media_type
        return attach(subject, stored, title=title, kind=kind or (Kind.REPORT if is_report else Kind.OTHER))


def attach(
    subject: Any,
    stored: StoredFile,
    *,
    title: str = "",
    kind: str = Kind.OTHER,
    import_id: UUID | None = None,
) -> Attachment:
    """Attaches a file from `storing`, within the caller's transaction if there is one.

    One stored file may be attached to several subjects. An import passes its id, so that undoing it can tell
    its own files from those attached by hand. Raises Refused if the subject has too many files.
    """
    if type(subject) not in subjects.MODELS:
        raise TypeError(f"A {subject._meta.verbose_name} takes no attachments.")
    if kind not in Kind.values:
        raise BadInput.at("kind", f"The kind must be one of: {', '.join(Kind.values)}.")
    rating = subject if isinstance(subject, Rating) else None
    owner = rating.building if rating else subject
    # Whatever writes a rating locks its building first.
    with editing.locked(owner, None), pghistory.context() as context:
        if rating:
            rating = Rating.objects.get(pk=rating.pk)
        if attached_to(subject).count() >= limits.MAX_FILES:
            raise Refused(
                f"This {subject._meta.verbose_name} already has {limits.MAX_FILES} files, "
                "which is the limit. Delete one first."
            )
        return Attachment.objects.create(
            subject_model=subject._meta.label_lower,
            subject_id=subject.pk,
            building=owner if isinstance(owner, Building) else None,
            rating=rating,
            title=_visible(title)[:MAX_NAME_LENGTH] or _title_from(stored.filename),
            kind=kind,
            added_by=context.metadata.get("user", ""),
            import_id=import_id,
            **asdict(stored),
        )


def attached_to(subject: Any) -> QuerySet[Attachment]:
    """Returns the subject's own files, oldest first. A building's do not include those of its ratings."""
    return Attachment.objects.filter(subject_id=subject.pk)


def of_buildings(buildings: "Iterable[Building | UUID] | QuerySet[Building]") -> QuerySet[Attachment]:
    """Returns the files of these buildings and of their ratings, oldest first. Each has a `building_id`."""
    return Attachment.objects.filter(building__in=buildings)


def listed_for(subject: Any) -> QuerySet[Attachment]:
    """Returns the files that the subject's pages show. A building's include those of its ratings."""
    rows = of_buildings([subject]) if isinstance(subject, Building) else attached_to(subject)
    return rows.select_related("rating")


def find(subject: Any, sha256: str) -> Attachment | None:
    """Returns the subject's file with this content, if any. A building's ratings are searched too."""
    return listed_for(subject).filter(sha256=sha256).first()


def open_file(attachment: Attachment) -> "File[bytes]":
    """Opens the stored file for reading. Raises FileMissing if the store has lost it."""
    try:
        return default_storage.open(str(attachment.file))
    except FileNotFoundError:
        raise FileMissing(
            f"{attachment.filename} is missing from storage. Restore it from a backup, or attach it again."
        ) from None


def update(attachment: Attachment, changes: Mapping[str, Any], seen: editing.Seen) -> Attachment:
    """Changes the title or kind. The file itself never changes."""
    if "title" in changes:
        changes = {**changes, "title": _visible(changes["title"])}
        if not changes["title"]:
            raise BadInput.at("title", "Enter a title.")
    return editing.update(attachment, changes, seen)


def delete(record: Attachment, seen: editing.Seen) -> None:
    """Deletes the attachment. Its file leaves the store once the transaction commits."""
    editing.delete(record, seen)


def _visible(title: str) -> str:
    """Returns the title on one line, or nothing if it is invisible, since it is the link to the file."""
    return " ".join(title.split()) if "".join(filter(str.isprintable, title)).strip() else ""


def _title_from(filename: str) -> str:
    path = PurePosixPath(filename)
    return path.stem if path.suffix.lower() in formats.EXTENSIONS else filename

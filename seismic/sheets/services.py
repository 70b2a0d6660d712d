"""Adds pages of a building's attached PDF to its images, as plans or calculation sheets."""

from contextlib import suppress
from dataclasses import dataclass
from itertools import accumulate
from uuid import UUID

from django.core.files import File
from django.db.models import Max, QuerySet

from seismic.attachments import formats
from seismic.attachments import services as attachments
from seismic.attachments.models import Attachment
from seismic.attachments.models import Kind as AttachmentKind
from seismic.buildings.models import Building
from seismic.calc.inputs import BadInput
from seismic.core import editing
from seismic.core.exceptions import Refused
from seismic.photos import files, uploads
from seismic.photos.models import SHARP_KINDS, Kind, Photo
from seismic.sheets import imaging, limits, page_ranges

NOT_ATTACHED = "This building has no such attached PDF. It may have been deleted."


@dataclass(frozen=True)
class Outcome:
    added: list[Photo]
    already_added: list[Photo]


def pdfs_of(building: Building) -> QuerySet[Attachment]:
    """Returns the PDFs that are attached to the building or to one of its ratings."""
    return attachments.of_buildings([building]).filter(media_type=formats.PDF.media_type)


def attach(building: Building, file: "File[bytes]", kind: str) -> Attachment:
    """Attaches a PDF that was uploaded as an image of this kind, unless the building has it already."""
    name = file.name or "The file"
    if formats.recognize(file, name) != formats.PDF:
        raise BadInput.at("file", f"{name} is not a PDF, or is damaged.")
    attachment_kinds: dict[str, str] = {
        Kind.PLAN: AttachmentKind.DRAWINGS,
        Kind.CALCULATION: AttachmentKind.CALCULATIONS,
    }
    return attachments.find(building, attachments.sha256_of(file)) or attachments.add(
        building, file, kind=attachment_kinds.get(kind, AttachmentKind.OTHER)
    )


def add(building: Building, *, attachment: UUID, kind: str, pages: str = "") -> Outcome:
    """Adds the pages, such as "2, 5-7", after the building's other images. With none, it adds every page.

    A page that the building already has from a PDF of the same content is left as it is. If any page cannot
    be drawn, none is added.
    """
    if kind not in SHARP_KINDS:
        raise BadInput.at("kind", "A page of a PDF is either a plan or a calculation sheet.")
    numbers = page_ranges.parse(pages, limits.MAX_PAGES_AT_ONCE)
    if not (pdf := pdfs_of(building).filter(pk=attachment).first()):
        raise BadInput.at("attachment", NOT_ATTACHED)
    present = _pages_by_number(building, pdf)
    missing = [number for number in numbers if number not in present]
    if numbers and not missing:
        return Outcome([], [present[number] for number in numbers])
    _check_room(building, len(missing))
    with attachments.open_file(pdf) as file:
        drawn = imaging.draw(file.read(), missing, pdf.filename)
    added = _create(building, pdf, kind, drawn)
    present = _pages_by_number(building, pdf)
    asked = [present[number] for number in numbers or [page.number for page in drawn] if number in present]
    return Outcome(added, [photo for photo in asked if photo not in added])


def _create(building: Building, pdf: Attachment, kind: str, drawn: list[imaging.DrawnPage]) -> list[Photo]:
    with uploads.storing() as store:
        stored = {page.number: (store(page.image), store(page.thumbnail)) for page in drawn}
        with editing.locked(building, None):
            # The same request may have been sent again while these pages were being drawn.
            present = _pages_by_number(building, pdf)
            new = [page for page in drawn if page.number not in present]
            _check_room(building, len(new))
            _check_size(building, new)
            last = building.photos.aggregate(last=Max("position"))["last"] or 0
            added = [
                building.photos.create(
                    caption=f"{pdf.title}, page {page.number}",
                    kind=kind,
                    position=position,
                    width=page.image.width,
                    height=page.image.height,
                    file=stored[page.number][0],
                    master=stored[page.number][0],
                    thumbnail=stored[page.number][1],
                    pdf_digest=pdf.sha256,
                    pdf_page=page.number,
                    paper=page.paper,
                )
                for position, page in enumerate(new, last + 1)
            ]
    files.release(building.organization_id, [name for number in present for name in stored.get(number, ())])
    return added


def _pages_by_number(building: Building, pdf: Attachment) -> dict[int, Photo]:
    return {
        photo.pdf_page: photo for photo in building.photos.filter(pdf_digest=pdf.sha256) if photo.pdf_page
    }


def _check_room(building: Building, more: int) -> None:
    count = building.photos.exclude(pdf_page=None).count()
    if count + more > limits.MAX_PAGES_IN_FORM:
        raise Refused(
            f"A rating form holds at most {limits.MAX_PAGES_IN_FORM} pages from PDFs, and this building has "
            f"{count}. Choose fewer pages, or delete some first."
        )


def _check_size(building: Building, new: list[imaging.DrawnPage]) -> None:
    if not new:
        return
    room = limits.MAX_BYTES_IN_FORM
    for photo in building.photos.exclude(pdf_page=None):
        with suppress(FileNotFoundError):  # The form leaves out an image that storage has lost.
            room -= photo.file.size
    totals = accumulate(len(page.image.content) for page in new)
    fitting = [page.number for page, total in zip(new, totals, strict=True) if total <= room]
    if len(fitting) < len(new):
        advice = f"There is room for only {page_ranges.describe(fitting)}." if fitting else "It is full."
        raise Refused(
            f"A rating form holds at most {limits.MAX_BYTES_IN_FORM // 10**6} MB of pages from PDFs. "
            f"{advice} To add more, delete some of its pages first."
        )

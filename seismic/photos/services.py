"""A building's photos and plans."""

from collections.abc import Mapping, Sequence
from contextlib import AbstractContextManager
from typing import IO, Any
from uuid import UUID

from django.core.files import File
from django.db.models import Max

from seismic.buildings.models import Building
from seismic.calc.inputs import BadInput
from seismic.core import editing
from seismic.core.exceptions import Refused
from seismic.photos import files, imaging, uploads
from seismic.photos.limits import Size, Unreadable
from seismic.photos.models import SHARP_KINDS, Kind, Photo


def add(
    building: Building,
    file: "IO[bytes] | File[bytes]",
    *,
    caption: str = "",
    kind: str = Kind.PHOTO,
    on_cover: bool = False,
) -> Photo:
    """Adds a photo after the building's others. Raises BadInput at `file`, with its name and the cause."""
    jpegs = uploads.read(file, "plan", "thumbnail", _size_for(kind))
    main = jpegs[_size_for(kind)]
    with uploads.storing() as store:
        stored = {"master": store(jpegs["plan"]), "thumbnail": store(jpegs["thumbnail"])}
        stored["file"] = stored["master"] if kind in SHARP_KINDS else store(main)
        with editing.locked(building, None):
            last = building.photos.aggregate(last=Max("position"))["last"] or 0
            return building.photos.create(
                caption=caption,
                kind=kind,
                on_cover=on_cover,
                position=last + 1,
                width=main.width,
                height=main.height,
                **stored,
            )


def update(photo: Photo, changes: Mapping[str, Any], seen: editing.Seen) -> Photo:
    with _lock_building(photo), editing.locked(photo, seen) as current:
        was_sharp = current.kind in SHARP_KINDS
        if editing.assign(current, changes):
            if current.pdf_page and current.kind not in SHARP_KINDS:
                raise BadInput.at("kind", "A page of a PDF is either a plan or a calculation sheet.")
            if was_sharp != (current.kind in SHARP_KINDS):
                _scale_for_its_kind(current)
            editing.save_next_version(current)
    return current


def delete(record: Photo, seen: editing.Seen) -> None:
    with _lock_building(record):
        editing.delete(record, seen)


def reorder(building: Building, order: Sequence[UUID]) -> None:
    """Sets the order. It does not change any photo's version, so it never makes someone's edit stale."""
    with editing.locked(building, None):
        if sorted(order) != sorted(building.photos.values_list("pk", flat=True)):
            raise BadInput.at("order", "List each of the building's photos once. Fetch the list again.")
        for position, pk in enumerate(order, 1):
            building.photos.filter(pk=pk).exclude(position=position).update(position=position)


def move(photo: Photo, places: int) -> None:
    with editing.locked(photo.building, None) as building:
        order = list(building.photos.values_list("pk", flat=True))
        if photo.pk in order:
            place = order.index(photo.pk)
            order.insert(max(0, place + places), order.pop(place))
            reorder(building, order)


def _lock_building(photo: Photo) -> AbstractContextManager[Building]:
    """Takes the lock that is held while the photos are put in a PDF, so no file is deleted meanwhile."""
    return editing.locked(photo.building, None)


def _size_for(kind: str) -> Size:
    return "plan" if kind in SHARP_KINDS else "photo"


def _scale_for_its_kind(photo: Photo) -> None:
    size = _size_for(photo.kind)
    try:
        with photo.master.open("rb") as master:
            scaled = imaging.read(master, size)[size]
    except (FileNotFoundError, Unreadable):
        raise Refused("This photo's file is missing from storage. Upload it again.") from None
    files.release(photo.organization_id, [str(photo.file)])
    photo.file = photo.master.name if photo.kind in SHARP_KINDS else files.store(scaled.content)
    photo.width, photo.height = scaled.width, scaled.height

"""An estimate's photos of the house. A sent quote keeps those that it was sent with."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from retrofit.models import Estimate, SitePhoto
from seismic.core import editing
from seismic.core.exceptions import Refused
from seismic.photos import uploads

MAX_PHOTOS = 12


def add(estimate: Estimate, file: Any, *, caption: str = "") -> SitePhoto:
    jpegs = uploads.read(file, "photo", "thumbnail")
    photo, thumbnail = jpegs["photo"], jpegs["thumbnail"]
    with uploads.storing() as store, _lock_open_estimate(estimate) as current:
        if current.photos.count() >= MAX_PHOTOS:
            raise Refused(f"An estimate holds at most {MAX_PHOTOS} photos. Delete one first.")
        return current.photos.create(
            caption=caption,
            file=store(photo),
            thumbnail=store(thumbnail),
            width=photo.width,
            height=photo.height,
        )


def update(photo: SitePhoto, changes: Mapping[str, Any], seen: editing.Seen) -> SitePhoto:
    with _lock_open_estimate(photo.estimate):
        return editing.update(photo, changes, seen)


def delete(photo: SitePhoto, seen: editing.Seen) -> None:
    with _lock_open_estimate(photo.estimate):
        editing.delete(photo, seen)


@contextmanager
def _lock_open_estimate(estimate: Estimate) -> Iterator[Estimate]:
    """Locks the estimate, so that the job is neither sent nor closed while its photos change."""
    with editing.locked(estimate, None) as current:
        if current.is_closed:
            raise Refused(f"This job is {current.stage}, so its photos can no longer change.")
        yield current

"""Edits that cannot overwrite someone else's unseen."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, TypeVar

from django.db import models, transaction

from seismic.core.exceptions import Refused, StaleEdit
from seismic.core.models import Versioned

_Versioned = TypeVar("_Versioned", bound=Versioned)

# The versions that an edit was made from. None edits whatever is current.
Seen = Collection[str] | None


def check_seen(record: Versioned, seen: Seen) -> None:
    if seen is not None and record.etag not in seen:
        raise StaleEdit(record)


@contextmanager
def locked(record: _Versioned, seen: Seen) -> Iterator[_Versioned]:
    """The current row, held against other writers."""
    with transaction.atomic():
        current = type(record)._base_manager.select_for_update(no_key=True).get(pk=record.pk)
        check_seen(current, seen)
        yield current


def assign(record: models.Model, changes: Mapping[str, Any]) -> set[str]:
    """Set the fields, and return the names of those that differed."""
    changed = {name for name, value in changes.items() if getattr(record, name) != value}
    for name in changed:
        setattr(record, name, changes[name])
    return changed


def save_next_version(record: Versioned) -> None:
    record.version += 1
    record.save()


def delete(record: Versioned, seen: Seen) -> None:
    with locked(record, seen) as current:
        # This stronger lock also holds off new rows that refer to it, so that none is missed below.
        type(record)._base_manager.select_for_update().values("pk").get(pk=record.pk)
        try:
            current.delete()
        except models.ProtectedError as error:
            kinds = sorted({str(row._meta.verbose_name_plural) for row in error.protected_objects})
            raise Refused(f"It still has {' and '.join(kinds)}. Move or delete them first.") from None


def update(record: _Versioned, changes: Mapping[str, Any], seen: Seen) -> _Versioned:
    with locked(record, seen) as current:
        if assign(current, changes):
            save_next_version(current)
    return current

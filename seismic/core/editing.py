"""Optimistic locking, so that an edit never overwrites a change that its author has not seen."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, TypeVar

from django.db import models, transaction

from seismic.core.exceptions import Refused, StaleEdit
from seismic.core.models import Versioned

_Versioned = TypeVar("_Versioned", bound=Versioned)

# The ETags of the versions that the user saw before editing. None skips the check.
Seen = Collection[str] | None


def check_version(record: Versioned, seen: Seen) -> None:
    if seen is not None and record.etag not in seen:
        raise StaleEdit(record)


@contextmanager
def locked(record: _Versioned, seen: Seen) -> Iterator[_Versioned]:
    """Yields the current row, locked in a transaction. Raises StaleEdit if its version is not in `seen`."""
    with transaction.atomic():
        current = type(record)._base_manager.select_for_update(no_key=True).get(pk=record.pk)
        check_version(current, seen)
        yield current


def assign(record: models.Model, changes: Mapping[str, Any]) -> set[str]:
    """Sets the fields, and returns the names of those that differed."""
    changed = {name for name, value in changes.items() if getattr(record, name) != value}
    for name in changed:
        setattr(record, name, changes[name])
    return changed


def save_next_version(record: Versioned) -> None:
    record.version += 1
    record.save()


def delete(record: Versioned, seen: Seen) -> None:
    with locked(record, seen) as current:
        # This stronger lock also blocks new rows that would refer to the record, so none is missed below.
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

"""The one mechanism that keeps organizations apart.

Every query on an organization's rows is limited to the organization in scope, and fails when there is none.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar
from uuid import UUID

from django.db import models

from seismic.core.exceptions import NoOrganizationInScope

_Model = TypeVar("_Model", bound=models.Model)
_organization_id: ContextVar[UUID] = ContextVar("organization_id")


@contextmanager
def scope(organization_id: UUID) -> Iterator[None]:
    token = _organization_id.set(organization_id)
    try:
        yield
    finally:
        _organization_id.reset(token)


def organization_in_scope() -> UUID:
    try:
        return _organization_id.get()
    except LookupError:
        raise NoOrganizationInScope("Enter scope(organization_id) before using its rows.") from None


class ScopedManager(models.Manager[_Model]):
    def get_queryset(self) -> models.QuerySet[_Model]:
        return super().get_queryset().filter(organization_id=organization_in_scope())

    def none(self) -> models.QuerySet[_Model]:
        return super().get_queryset().none()

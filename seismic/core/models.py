"""The abstract base models of every stored record."""

import uuid
from typing import Any, ClassVar, Self

from django.db import models

from seismic.core.scope import ScopedManager, organization_in_scope


class Record(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        abstract = True


class Owned(Record):
    """A row of one organization. `objects` sees the organization in scope; `unscoped` sees them all."""

    organization = models.ForeignKey("accounts.Organization", models.CASCADE, editable=False)

    objects: ClassVar[ScopedManager[Self]] = ScopedManager()
    unscoped: ClassVar[models.Manager[Self]] = models.Manager()

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if self.organization_id is None:
            self.organization_id = organization_in_scope()
        super().save(*args, **kwargs)


class Versioned(models.Model):
    """A record that people edit. `seismic.core.editing` refuses an edit made from an older version."""

    version = models.PositiveIntegerField(default=1, editable=False)
    updated_at = models.DateTimeField(auto_now=True)

    class Meta:
        abstract = True

    @property
    def etag(self) -> str:
        # With the id in it, a form left open for one organization cannot be saved into another.
        return f"{self.pk}.{self.version}"

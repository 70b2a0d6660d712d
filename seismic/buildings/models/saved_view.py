"""A filter, sort order and choice of columns that an organization has saved under a name."""

from typing import Any

from django.db import models
from django.db.models.functions import Lower
from django.urls import reverse

from seismic.core.history import tracked
from seismic.core.models import Owned, Versioned

MAX_QUERY_LENGTH = 4000


@tracked()
class SavedView(Owned, Versioned):
    name = models.CharField(max_length=80)
    query = models.CharField(
        max_length=MAX_QUERY_LENGTH,
        blank=True,
        help_text="The list's parameters, such as rating=V&sort=-area_sf.",
    )

    class Meta:
        ordering = [Lower("name"), "id"]
        constraints = [models.UniqueConstraint("organization", Lower("name"), name="one_view_of_a_name")]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return f"{reverse('buildings:buildings')}?{self.query}"

    @staticmethod
    def history_name(snapshot: Any) -> str:
        return "Saved view"

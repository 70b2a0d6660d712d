from typing import Any

from django.db import models

from retrofit.models.estimate import Estimate
from seismic.core.history import tracked
from seismic.core.models import Owned, Versioned


@tracked(exclude=["file", "thumbnail"])
class SitePhoto(Owned, Versioned):
    """A photo of the house, for its quote."""

    estimate = models.ForeignKey(Estimate, models.CASCADE, related_name="photos")
    caption = models.CharField(max_length=300, blank=True)
    file = models.FileField(max_length=200)
    thumbnail = models.FileField(max_length=200)
    width = models.PositiveIntegerField(editable=False)
    height = models.PositiveIntegerField(editable=False)

    history_hides = {"estimate", "width", "height"}

    class Meta:
        ordering = ["created_at"]

    def __str__(self) -> str:
        return self.caption or "Photo"

    @staticmethod
    def history_name(snapshot: Any) -> str:
        return "Photo"

from typing import Any

from django.db import models
from django.urls import reverse

from seismic.buildings.models import Building
from seismic.core.history import tracked
from seismic.core.models import Owned, Versioned


@tracked()
class Calculation(Owned, Versioned):
    """A calculation saved to a building, with the result that it had then."""

    building = models.ForeignKey(Building, models.PROTECT, related_name="calculations")
    title = models.CharField(max_length=200)
    method = models.CharField(max_length=20)
    inputs = models.JSONField()
    result = models.JSONField(editable=False)

    history_hides = {"result"}

    class Meta:
        ordering = ["-created_at"]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("calculators:saved", args=[self.pk])

    @staticmethod
    def history_name(snapshot: Any) -> str:
        return "Calculation"

from typing import Any

from django.db import models
from django.urls import reverse
from django.utils import timezone

from evaluations.calc.p154 import labels
from evaluations.calc.p154.inputs import Level1Inputs
from seismic.buildings.models import Building
from seismic.core.history import tracked
from seismic.core.models import Owned, Versioned


@tracked()
class RapidScreening(Owned, Versioned):
    """A FEMA P-154 Level 1 screening of a building, with the result that it had when saved."""

    building = models.ForeignKey(Building, models.PROTECT, related_name="rapid_screenings")
    inputs = models.JSONField()
    result = models.JSONField(editable=False)
    screener = models.CharField(max_length=120, blank=True)
    screened_on = models.DateField("date", default=timezone.localdate)
    # The limit keeps the notes within the one-page printed sheet.
    notes = models.TextField(max_length=1000, blank=True)

    history_hides = {"building", "result"}

    class Meta:
        verbose_name = "screening"
        ordering = ["-screened_on", "-created_at"]

    def __str__(self) -> str:
        return f"Screening of {self.building}, {self.screened_on}"

    def get_absolute_url(self) -> str:
        return reverse("screening:detail", args=[self.pk])

    @property
    def score(self) -> float | None:
        return self.result["score"]

    @property
    def detailed_evaluation(self) -> bool:
        return self.result["detailed_evaluation"]

    @property
    def statement(self) -> list[tuple[str, str]]:
        return labels.input_rows(Level1Inputs.read(self.inputs))

    @staticmethod
    def history_name(snapshot: Any) -> str:
        return "Screening"

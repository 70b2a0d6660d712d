"""Every rating that a building has had."""

from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from seismic.buildings.models.building import RATINGS, Building
from seismic.core.history import tracked
from seismic.core.models import Owned, Versioned

OLD_WORDS = {"good": "Good", "fair": "Fair", "poor": "Poor", "very_poor": "Very poor"}


@tracked()
class Rating(Owned, Versioned):
    building = models.ForeignKey(Building, models.CASCADE, related_name="ratings")
    level = models.CharField(max_length=3, choices=RATINGS, blank=True)
    old_word = models.CharField("older rating", max_length=10, choices=OLD_WORDS, blank=True)
    year = models.PositiveSmallIntegerField(validators=[MinValueValidator(1900), MaxValueValidator(2200)])
    rated_on = models.DateField("date", null=True, blank=True)
    basis = models.CharField(max_length=300, blank=True)
    is_issued = models.BooleanField("from an issued evaluation", default=False, editable=False)
    is_corrected = models.BooleanField("corrected by a revision", default=False, editable=False)

    history_hides = {"building"}

    class Meta:
        ordering = ["-year", models.F("rated_on").desc(nulls_last=True), "-created_at"]
        constraints = [
            models.CheckConstraint(condition=~models.Q(level="", old_word=""), name="a_rating_says_something")
        ]

    def __str__(self) -> str:
        return f"{self.label}, {self.year}"

    def get_absolute_url(self) -> str:
        return self.building.get_absolute_url()

    @property
    def label(self) -> str:
        return self.get_level_display() or self.get_old_word_display()

    @staticmethod
    def history_name(snapshot: Any) -> str:
        return f"Rating of {snapshot.year}"

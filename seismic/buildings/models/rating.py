"""Every rating that a building has had."""

from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models.functions import Cast, Coalesce

from seismic.buildings.models.building import RATINGS, Building
from seismic.core.history import tracked
from seismic.core.models import Owned, Versioned

OLD_WORDS = {"good": "Good", "fair": "Fair", "poor": "Poor", "very_poor": "Very poor"}
# This is the date that ratings are sorted by. An imported rating may have no date at all, and is then listed
# under the day that it was recorded.
SORT_DATE = Coalesce(
    "rated_on",
    models.Func(
        "year", models.Value(1), models.Value(1), function="make_date", output_field=models.DateField()
    ),
    Cast("created_at", models.DateField()),
)


@tracked()
class Rating(Owned, Versioned):
    building = models.ForeignKey(Building, models.CASCADE, related_name="ratings")
    level = models.CharField(max_length=3, choices=RATINGS, blank=True)
    old_word = models.CharField("older rating", max_length=10, choices=OLD_WORDS, blank=True)
    year = models.PositiveSmallIntegerField(
        null=True, validators=[MinValueValidator(1900), MaxValueValidator(2200)]
    )
    rated_on = models.DateField("date", null=True, blank=True)
    basis = models.CharField(max_length=300, blank=True)
    # When a user chooses between an undated rating and a dated one, these record which is newer.
    newer_than = models.DateField("newer than the rating of", null=True, editable=False)
    older_than = models.DateField("older than the rating of", null=True, editable=False)
    is_issued = models.BooleanField("from an issued evaluation", default=False, editable=False)
    is_corrected = models.BooleanField("corrected by a revision", default=False, editable=False)

    history_hides = {"building"}

    class Meta:
        ordering = [SORT_DATE.desc(), "-created_at"]
        constraints = [
            models.CheckConstraint(condition=~models.Q(level="", old_word=""), name="a_rating_says_something")
        ]

    def __str__(self) -> str:
        return f"{self.label}, {self.year or 'undated'}"

    def get_absolute_url(self) -> str:
        return self.building.get_absolute_url()

    @property
    def label(self) -> str:
        return self.get_level_display() or self.get_old_word_display()

    @property
    def is_current(self) -> bool:
        return self.pk == self.building.current_rating_id

    @staticmethod
    def history_name(snapshot: Any) -> str:
        return f"Rating of {snapshot.year}" if snapshot.year else "Undated rating"

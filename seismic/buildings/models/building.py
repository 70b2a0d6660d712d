"""A building's identity and the facts about it that outlast any one evaluation."""

from decimal import Decimal
from typing import Any

from django.contrib.postgres.indexes import GinIndex, OpClass
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models.functions import Lower
from django.urls import reverse

from seismic.buildings.models.search_text import SEARCH_TEXT
from seismic.buildings.models.site import Site
from seismic.calc.asce7.editions import IMPORTANCE
from seismic.calc.building_types import TYPE_CHOICES
from seismic.core.history import tracked
from seismic.core.models import Owned, Versioned

# These are the University of California's seismic performance levels. A level has a descriptive word only
# where the university's reports use one.
RATINGS = {
    "I": "I",
    "II": "II",
    "III": "III",
    "IV": "IV",
    "V": "V (Poor)",
    "VI": "VI (Very poor)",
    "VII": "VII (Very poor)",
}
SET_BY_ISSUING = ("priority", "cost_band", "further_evaluation")
MONEY_FIELDS = ("replacement_value", "retrofit_estimate")
PLANNING_FIELDS = ("facility", "use", "occupants", *MONEY_FIELDS)
MAX_DOLLARS = 100_000_000_000
STATUSES = {"in_use": "In use", "exempt": "Exempt", "vacated": "Vacated", "demolished": "Demolished"}


def _whole_number_field(
    verbose_name: str, minimum: int, maximum: int
) -> "models.PositiveIntegerField[int | None, int | None]":
    limits = [MinValueValidator(minimum), MaxValueValidator(maximum)]
    return models.PositiveIntegerField(verbose_name, null=True, blank=True, validators=limits)


def _dollars_field(help_text: str) -> "models.DecimalField[Decimal | None, Decimal | None]":
    # Zero is refused, because lists write it for “unknown”, and a plan would take it to mean free.
    limits = [MinValueValidator(1), MaxValueValidator(MAX_DOLLARS)]
    return models.DecimalField(
        max_digits=14, decimal_places=2, null=True, blank=True, validators=limits, help_text=help_text
    )


@tracked()
class Building(Owned, Versioned):
    name = models.CharField(max_length=200)
    campus = models.CharField(max_length=120, blank=True)
    caan = models.CharField("CAAN", max_length=40, blank=True)
    auxiliary_caan = models.CharField("auxiliary CAAN", max_length=40, blank=True)
    structure = models.CharField(max_length=80, blank=True)
    facility = models.CharField(
        max_length=200, blank=True, help_text="The school, facility or complex that the building belongs to."
    )
    site = models.ForeignKey(Site, models.PROTECT, null=True, blank=True, related_name="buildings")
    status = models.CharField(max_length=12, choices=STATUSES, default="in_use")
    address = models.CharField(max_length=300, blank=True)
    # These are the building's own coordinates. Without them, it is located at its site.
    latitude = models.FloatField(null=True, blank=True)
    longitude = models.FloatField(null=True, blank=True)

    area_sf = _whole_number_field("area", 1, 100_000_000)
    stories_above = _whole_number_field("stories above grade", 0, 200)
    stories_below = _whole_number_field("stories below grade", 0, 50)
    height_ft = models.FloatField(
        "structural height", null=True, blank=True, validators=[MinValueValidator(1), MaxValueValidator(3000)]
    )
    year_built = _whole_number_field("year built", 1500, 2200)
    original_code = models.CharField(max_length=120, blank=True)
    partial_retrofit_code = models.CharField(max_length=120, blank=True)
    full_retrofit_code = models.CharField(max_length=120, blank=True)
    risk_category = models.CharField(max_length=3, choices={name: name for name in IMPORTANCE}, blank=True)
    type_north_south = models.CharField("type, north-south", max_length=5, choices=TYPE_CHOICES, blank=True)
    type_east_west = models.CharField("type, east-west", max_length=5, choices=TYPE_CHOICES, blank=True)
    # The next five fields are derived from the ratings, by the rule in `seismic.buildings.current_rating`.
    rating = models.CharField(max_length=3, choices=RATINGS, null=True, editable=False)  # noqa: DJ001
    rated_on = models.DateField("date of rating", null=True, editable=False)
    current_rating_id = models.UUIDField(null=True, editable=False)
    is_rating_in_doubt = models.BooleanField(
        default=False,
        editable=False,
        help_text="An undated rating differs from a dated one. The worse stands until one is chosen.",
    )
    lapsed_priority = models.CharField(
        max_length=60,
        blank=True,
        editable=False,
        help_text="The priority that it had until it was rated IV or better. It returns if that rating goes.",
    )
    # Issuing an evaluation sets the next three fields, and from then on they cannot be edited directly.
    priority = models.CharField("priority for retrofit", max_length=60, blank=True)
    cost_band = models.CharField(max_length=60, blank=True)
    further_evaluation = models.BooleanField("further evaluation recommended", null=True, blank=True)
    has_issued_evaluation = models.BooleanField(default=False, editable=False)

    use = models.CharField(max_length=120, blank=True, help_text="Such as classrooms, housing or storage.")
    occupants = _whole_number_field("occupants", 0, 500_000)
    replacement_value = _dollars_field("What it would cost to build again, in dollars.")
    retrofit_estimate = _dollars_field("An engineer's estimate of the cost to retrofit, in dollars.")

    construction = models.CharField(max_length=120, blank=True, help_text="Words that are no model type.")
    extra = models.JSONField(default=dict, blank=True, help_text="A spreadsheet's other columns, as text.")
    is_sample = models.BooleanField("sample", default=False, editable=False)

    history_hides = {"has_issued_evaluation", "current_rating_id", "is_rating_in_doubt", "lapsed_priority"}

    class Meta:
        ordering = [Lower("name"), "facility", "id"]
        constraints = [
            models.UniqueConstraint(
                "organization",
                Lower("campus"),
                Lower("caan"),
                Lower("structure"),
                condition=~models.Q(caan=""),
                name="one_building_for_an_identity",
            ),
            models.CheckConstraint(
                condition=models.Q(latitude=None, longitude=None)
                | models.Q(latitude__isnull=False, longitude__isnull=False),
                name="a_building_has_both_coordinates_or_neither",
            ),
        ]
        # Indexes are kept few, because each one slows down an import.
        indexes = [
            models.Index("organization", Lower("name"), "facility", "id", name="buildings_by_name"),
            models.Index(fields=["organization", "campus", "priority", "cost_band"], name="values_in_use"),
            GinIndex(OpClass(SEARCH_TEXT, name="gin_trgm_ops"), name="buildings_by_trigram"),
        ]

    def __str__(self) -> str:
        return f"{self.short_name} at {self.shown_facility}" if self.shown_facility else self.short_name

    def get_absolute_url(self) -> str:
        return reverse("buildings:building", args=[self.pk])

    @property
    def short_name(self) -> str:
        # An import names a structure after its building when several share one CAAN.
        return self.name if self.structure in ("", self.name) else f"{self.name}, {self.structure}"

    @property
    def shown_facility(self) -> str:
        """The facility to show beside the name. It is empty if the name already starts with it."""
        return "" if f"{self.name} ".casefold().startswith(f"{self.facility} ".casefold()) else self.facility

    @property
    def point(self) -> tuple[float | None, float | None]:
        """The building's own latitude and longitude, or its site's if it has none."""
        place = self.site if self.latitude is None and self.site else self
        return place.latitude, place.longitude

    @staticmethod
    def history_name(snapshot: Any) -> str:
        return "Building"

"""A site, its soil conditions, and its seismic hazard values."""

from datetime import datetime
from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models.functions import Lower
from django.urls import reverse

from seismic.calc.asce7.coefficients import SITE_CLASSES, needs_site_study
from seismic.calc.hazard_levels import LEVELS, SYMBOLS
from seismic.core.history import tracked
from seismic.core.models import Owned, Versioned

POTENTIALS = {"none": "None", "low": "Low", "moderate": "Moderate", "high": "High"}


def _basis_field(name: str) -> "models.CharField[str, str]":
    return models.CharField(name, max_length=200, blank=True)


@tracked()
class Site(Owned, Versioned):
    name = models.CharField(max_length=200)
    address = models.CharField(max_length=300, blank=True)
    latitude = models.FloatField(null=True, blank=True)
    longitude = models.FloatField(null=True, blank=True)
    is_abroad = models.BooleanField("outside the United States", default=False)
    coordinates_source = models.CharField(max_length=200, blank=True, editable=False)
    located_at = models.DateTimeField(null=True, editable=False)

    site_class = models.CharField(max_length=12, choices=SITE_CLASSES, default="D-default")
    site_class_basis = _basis_field("site class basis")
    vs30_fps = models.FloatField(
        "Vs30", null=True, blank=True, validators=[MinValueValidator(100), MaxValueValidator(15_000)]
    )
    vs30_basis = _basis_field("Vs30 basis")
    liquefaction = models.CharField("liquefaction potential", max_length=10, choices=POTENTIALS, blank=True)
    liquefaction_basis = _basis_field("liquefaction basis")
    landslide = models.CharField("landslide potential", max_length=10, choices=POTENTIALS, blank=True)
    landslide_basis = _basis_field("landslide basis")
    fault_rupture = models.BooleanField("active fault rupture", null=True, blank=True)
    fault_rupture_basis = _basis_field("fault rupture basis")
    site_specific_study = models.BooleanField("site-specific study", null=True, blank=True)
    notes = models.TextField(max_length=5000, blank=True)
    is_sample = models.BooleanField("sample", default=False, editable=False)

    history_hides = {"located_at"}

    class Meta:
        ordering = [Lower("name"), "id"]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(latitude=None, longitude=None)
                | models.Q(latitude__isnull=False, longitude__isnull=False),
                name="both_coordinates_or_neither",
            )
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("buildings:site", args=[self.pk])

    @property
    def where(self) -> str:
        """The coordinates and site class as text. Hazard values recorded under other text are out of date."""
        point = "no coordinates" if self.latitude is None else f"{self.latitude}, {self.longitude}"
        return f"{point}, class {self.site_class}"

    def hazard(self, level: str) -> "HazardValues | None":
        return next((each for each in self.hazards.all() if each.level == level), None)

    @staticmethod
    def history_name(snapshot: Any) -> str:
        return "Site"


@tracked()
class HazardValues(Owned):
    """A site's values for one standard or level. They are saved as part of the site's version."""

    site = models.ForeignKey(Site, models.CASCADE, related_name="hazards")
    level = models.CharField(max_length=12, choices={key: level.name for key, level in LEVELS.items()})
    site_class = models.CharField(max_length=12, choices=SITE_CLASSES)
    risk_category = models.CharField(max_length=3, blank=True, help_text="That of the design category.")
    values = models.JSONField()
    origins = models.JSONField()
    site_as_recorded = models.CharField(max_length=100)

    history_hides = {"site", "level", "origins", "site_as_recorded"}

    class Meta:
        ordering = ["level"]
        constraints = [models.UniqueConstraint(fields=["site", "level"], name="one_set_for_a_level")]

    def __str__(self) -> str:
        return self.get_level_display()

    @property
    def is_out_of_date(self) -> bool:
        # Site class F needs values from a site-specific study, so values for another class cannot be used for
        # it.
        return self.site_as_recorded != self.site.where or (
            self.site.site_class == "F" and self.site_class != "F"
        )

    @property
    def follows_the_tables(self) -> bool:
        """Whether the level's two values are Ss and S1 times site coefficients, and not given directly."""
        return "fa" in self.values and "fv" in self.values

    @property
    def needs_site_study(self) -> bool:
        return needs_site_study(
            self.level, self.site_class, self.values.get("ss", 0), self.values.get("s1", 0)
        )

    @property
    def rows(self) -> list[dict[str, Any]]:
        return [
            {
                "name": name,
                "symbol": symbol,
                "value": self.values[name],
                "unit": {"tl_s": "s"}.get(name, "g" if name.startswith("s") and name != "spectrum" else ""),
                "source": self.origins[name]["source"],
                "at": datetime.fromisoformat(self.origins[name]["at"]),
            }
            for name, symbol in SYMBOLS.items()
            if name in self.values
        ]

    @staticmethod
    def history_name(snapshot: Any) -> str:
        return f"{LEVELS[snapshot.level].name} values"

    @staticmethod
    def history_adds(snapshot: Any) -> dict[str, str]:
        return {"source": "; ".join(sorted({origin["source"] for origin in snapshot.origins.values()}))}

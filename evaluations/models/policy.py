from datetime import date, datetime
from typing import Any

from django.db import models
from django.urls import reverse

from seismic.core.history import tracked
from seismic.core.models import Owned, Versioned


@tracked()
class Policy(Owned, Versioned):
    """An organization's deadline, and the cost bands and priority categories that evaluations name."""

    cost_bands = models.JSONField()
    cost_basis = models.TextField("what the costs cover", max_length=400, blank=True)
    priorities = models.JSONField()
    # The default is the University of California's date for retrofitting or vacating.
    deadline = models.DateField(default=date(2030, 12, 31))
    # Renames are listed oldest first. Each has a time `at`, a `field`, and `names`, which maps old to new.
    renames = models.JSONField(default=list, editable=False)

    history_hides = {"renames"}

    class Meta:
        constraints = [models.UniqueConstraint(fields=["organization"], name="one_rating_policy_each")]

    def __str__(self) -> str:
        return "Rating policy"

    def get_absolute_url(self) -> str:
        return reverse("evaluations:policy")

    @property
    def band_labels(self) -> dict[str, str]:
        return {
            band["name"]: f"{band['name']} ({_range(band['low'], band['high'])})" for band in self.cost_bands
        }

    @property
    def priority_labels(self) -> dict[str, str]:
        return {
            each["name"]: f"{each['name']}: {each['meaning']}".removesuffix(": ") for each in self.priorities
        }

    def names(self, field: str) -> list[str]:
        """Returns the valid names for a building's `priority` or `cost_band`."""
        return list(self.priority_labels if field == "priority" else self.band_labels)

    def former_names(self, field: str) -> dict[str, str]:
        """Maps each name that is no longer used to the name that replaced it."""
        former: dict[str, str] = {}
        for new_names in (each["names"] for each in self.renames if each["field"] == field):
            former = {old: new_names.get(name, name) for old, name in former.items()} | new_names
            # A name that has been reused maps to itself.
            former |= {name: name for name in new_names.values()}
        names = self.names(field)
        return {old: name for old, name in former.items() if name in names and old not in names}

    def renamed_since(self, moment: datetime, field: str, name: str) -> str:
        """Returns the current name of what was called `name` at that moment."""
        for each in self.renames:
            if each["field"] == field and datetime.fromisoformat(each["at"]) > moment:
                name = each["names"].get(name, name)
        return name

    @staticmethod
    def history_name(snapshot: Any) -> str:
        return "Rating policy"


def _range(low: int, high: int | None) -> str:
    if high is None:
        return f"over ${low:,} per sq ft"
    return f"${low:,} to ${high:,} per sq ft" if low else f"under ${high:,} per sq ft"

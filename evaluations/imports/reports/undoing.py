"""Removes the earlier ratings that an import of reports added to existing buildings."""

from collections.abc import Mapping
from typing import Any

from evaluations.imports.planning.reverting import CHANGED, HAS_FILES
from seismic.buildings.models import Building, Rating
from seismic.buildings.services import ratings


def remove_earlier_ratings(record: Mapping[str, Any]) -> list[tuple[str, str, str, str]]:
    """Returns the building's name and id, what stays and why, for each rating that is kept."""
    left = []
    earlier = Rating.objects.filter(pk__in=record.get("earlier_ratings", ()))
    # Editing a rating or attaching a file to it locks its building, so neither can happen after this.
    list(
        Building.objects.select_for_update()
        .filter(pk__in=earlier.values("building"))
        .order_by("pk")
        .values("pk")
    )
    for rating in earlier.select_related("building"):
        if reason := CHANGED if rating.version > 1 else HAS_FILES if rating.attachments.exists() else "":
            left.append((rating.building.name, str(rating.building_id), "Earlier rating", reason))
        else:
            ratings.delete(rating, None)
    return left

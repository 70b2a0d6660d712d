"""Removes the attachments and earlier ratings that an import of reports added."""

from collections.abc import Mapping
from typing import Any

from evaluations.imports.models import Import
from evaluations.imports.planning.reverting import CHANGED
from seismic.attachments import services as attachments
from seismic.attachments.models import Attachment
from seismic.buildings.models import Rating
from seismic.buildings.services import ratings
from seismic.core.exceptions import Refused, StaleEdit


def remove_additions(job: Import, record: Mapping[str, Any]) -> list[tuple[str, str, str, str]]:
    """Returns the building's name and id, what stays and why, for each that was changed or used since."""
    left = []
    for attachment in Attachment.objects.filter(import_id=job.pk).select_related("building"):
        try:
            attachments.delete(attachment, [f"{attachment.pk}.1"])
        except (Refused, StaleEdit) as error:
            reason = CHANGED if isinstance(error, StaleEdit) else "It is in use."
            left.append((attachment.building, f"File “{attachment.title}”", reason))
    for rating in Rating.objects.filter(pk__in=record.get("earlier_ratings", ())).select_related("building"):
        if rating.version > 1 or rating.attachments.exists():
            left.append((rating.building, "Earlier rating", CHANGED))
        else:
            ratings.delete(rating, None)
    return [(building.name, str(building.pk), what, reason) for building, what, reason in left if building]

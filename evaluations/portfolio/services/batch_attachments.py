"""Chooses the attached files that go into a ZIP of rating forms."""

from typing import Any

from django.db.models import F, Q, QuerySet

from evaluations.models import Evaluation, Status
from seismic.attachments import services as attachments
from seismic.attachments.models import Kind
from seismic.buildings.models import Building


def choose(buildings: QuerySet[Building], columns: tuple[str, ...]) -> list[dict[str, Any]]:
    """Returns the buildings' reports and stamped forms, in the ZIP's order, each with its building's columns.

    The files of earlier ratings are left out, or an outdated report could be taken for the current one.
    """
    issued_ratings = Evaluation.objects.filter(status=Status.ISSUED).values("issued_rating")
    rows = attachments.of_buildings(buildings.order_by()).filter(
        Q(rating=None)
        | Q(rating=F("building__current_rating_id"))
        | Q(rating__in=issued_ratings, kind=Kind.STAMPED_FORM),
        kind__in=(Kind.REPORT, Kind.STAMPED_FORM),
    )
    ordered = rows.order_by(
        "building__campus", "building__caan", "building__name", "building_id", "created_at"
    )
    chosen: dict[tuple[Any, str], dict[str, Any]] = {}
    for pk, building, sha256, title, kind, size_bytes, *cells in ordered.values_list(
        "pk", "building", "sha256", "title", "kind", "size_bytes", *(f"building__{name}" for name in columns)
    ):
        entry = {"id": str(pk), "building": str(building), "title": title, "kind": kind}
        # A file that is attached to both a building and its rating goes in once.
        chosen.setdefault((building, sha256), entry | {"size_bytes": size_bytes, "columns": cells})
    return list(chosen.values())

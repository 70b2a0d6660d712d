"""Markers for the map. The database groups buildings into grid cells, which keeps every reply small."""

import math
from collections import defaultdict
from dataclasses import dataclass, replace
from typing import Any

from django.db.models import Case, Count, F, FloatField, Func, Max, Min, Q, QuerySet, Sum, Value, When
from django.db.models.functions import Coalesce, Collate, Floor, Greatest, Least, Lower, Radians, Tan

from evaluations.portfolio import labels, projection
from evaluations.portfolio.projection import MAX_LATITUDE, Box
from seismic.buildings.models import Building
from seismic.buildings.models.building import RATINGS

CELL_PX = 52
# A marker of several buildings keeps this far inside its cell, so that it covers no neighbor.
MARGIN_PX = 20
# No screen is larger. A deeper zoom would give a marker for every building in the box.
MAX_VIEW_PX = 4096
MAX_MARKERS_TO_NAME = 4
# An unrated building could have any rating, so it ranks as worse than one with an acceptable rating.
WORST_FIRST = ("VII", "VI", "V", None, "IV", "III", "II", "I")
SEVERITY = Case(*(When(rating=rating, then=index) for index, rating in enumerate(WORST_FIRST)))
BOUNDS = {"west": Min("x"), "south": Min("y"), "east": Max("x"), "north": Max("y")}


@dataclass(frozen=True)
class Marker:
    """`rating` is the worst among its buildings in use or, where none is in use, among them all."""

    latitude: float
    longitude: float
    count: int
    rating: str | None
    is_in_use: bool
    bounds: Box
    campus: str
    label_side: str = ""

    @property
    def words(self) -> str:
        rating = f"rated {RATINGS[self.rating]}" if self.rating else "unrated"
        words = f"{self.count:,} buildings, the worst {rating}" if self.count > 1 else f"1 building, {rating}"
        return words if self.is_in_use else f"{words}, not in use"


def extent(buildings: QuerySet[Building]) -> tuple[Box | None, dict[str, int]]:
    """Returns the buildings' bounding box, and the count and area of those that have no coordinates."""
    no_coordinates = Q(y=None)
    found = _with_points(buildings).aggregate(
        **BOUNDS,
        count=Count("pk", filter=no_coordinates),
        area=Sum("area_sf", filter=no_coordinates, default=0),
    )
    corners = [found.pop(side) for side in BOUNDS]
    return None if None in corners else Box(*corners), found


def worst_first(buildings: QuerySet[Building], box: Box) -> QuerySet[Building]:
    rows = _inside(buildings, box).select_related("site")
    return rows.order_by(Case(When(status="in_use", then=0), default=1), SEVERITY, Lower("name"), "id")


def zoom_for(box: Box, wanted: int) -> int:
    return min(wanted, math.floor(projection.zoom_to_fit(box, MAX_VIEW_PX, MAX_VIEW_PX)))


def markers(buildings: QuerySet[Building], box: Box, zoom: float) -> list[Marker]:
    """Returns the markers in drawing order, with the worst last so that they are on top."""
    cells_across = projection.world_px(zoom) / CELL_PX
    latitude = Radians(Greatest(Least("y", Value(MAX_LATITUDE)), Value(-MAX_LATITUDE)))
    up = Func(Tan(latitude), function="asinh", output_field=FloatField()) / math.tau
    groups = (
        _inside(buildings, box)
        .order_by()
        .values(column=Floor((F("x") / 360.0 + 0.5) * cells_across), row=Floor((0.5 - up) * cells_across))
        .annotate(
            **BOUNDS,
            count=Count("*"),
            worst=Min(SEVERITY),
            worst_in_use=Min(SEVERITY, filter=Q(status="in_use")),
            first_campus=Min(Collate("campus", "C")),
            last_campus=Max(Collate("campus", "C")),
        )
    )
    found = _labeled([_marker(group, zoom) for group in groups], zoom)
    return sorted(found, key=lambda each: (each.is_in_use, -WORST_FIRST.index(each.rating), each.bounds))


def _with_points(buildings: QuerySet[Building]) -> QuerySet[Any]:
    return buildings.annotate(
        x=Coalesce("longitude", "site__longitude"), y=Coalesce("latitude", "site__latitude")
    )


def _inside(buildings: QuerySet[Building], box: Box) -> QuerySet[Any]:
    return _with_points(buildings).filter(x__range=(box.west, box.east), y__range=(box.south, box.north))


def _marker(group: dict[str, Any], zoom: float) -> Marker:
    box = Box(*(group[side] for side in BOUNDS))
    point = (box.south + box.north) / 2, (box.west + box.east) / 2
    if (box.south, box.west) != (box.north, box.east):
        x, y = projection.to_pixel(*point, zoom)
        point = projection.to_coordinates(
            _clamp_to_cell(x, group["column"]), _clamp_to_cell(y, group["row"]), zoom
        )
    is_in_use = group["worst_in_use"] is not None
    rating = WORST_FIRST[group["worst_in_use" if is_in_use else "worst"]]
    campus = group["first_campus"] if group["first_campus"] == group["last_campus"] else ""
    return Marker(*point, group["count"], rating, is_in_use, box, campus)


def _clamp_to_cell(px: float, cell: float) -> float:
    return max(cell * CELL_PX + MARGIN_PX, min((cell + 1) * CELL_PX - MARGIN_PX, px))


def _labeled(found: list[Marker], zoom: float) -> list[Marker]:
    """A campus is named at its largest marker, until the map is close enough to show its shape."""
    places = {marker: projection.to_pixel(marker.latitude, marker.longitude, zoom) for marker in found}
    by_campus = defaultdict(list)
    for marker in sorted(found, key=lambda each: (-each.count, each.bounds)):
        by_campus[marker.campus].append(marker)
    named = [each[0] for name, each in by_campus.items() if name and len(each) <= MAX_MARKERS_TO_NAME]
    sides = labels.choose_sides([(places[marker], marker.campus) for marker in named], places.values())
    side_by_marker = dict(zip(named, sides, strict=True))
    return [replace(marker, label_side=side_by_marker.get(marker, "")) for marker in found]

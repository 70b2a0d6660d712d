"""Reads the map's query parameters, and describes them and the register's filters for the schema."""

from django.http import QueryDict
from drf_spectacular.utils import OpenApiParameter

from evaluations.portfolio import projection
from evaluations.portfolio.projection import Box
from seismic.buildings.services import register
from seismic.calc.inputs import BadInput
from seismic.calc.quantities import Whole

FILTERS = [
    OpenApiParameter(name, str, many=name in register.REPEATABLE, description="Same as on `buildings/`.")
    for name in register.FILTER_PARAMETERS
]
BOX = OpenApiParameter("bbox", str, description="`west,south,east,north` in degrees. Default: the world.")
ZOOM = OpenApiParameter(
    "zoom", int, description="Map tile zoom, 0 to 21. Lowered until the box is at most 4,096 pixels across."
)


def box(query: QueryDict) -> Box:
    """Reads `bbox`, which may extend past the edge of the world, as a map's view can."""
    try:
        bounds = Box(*map(float, query.get("bbox", "").split(","))) if "bbox" in query else projection.WORLD
    except (TypeError, ValueError):
        raise BadInput.at("bbox", "Give four numbers: west,south,east,north.") from None
    if not (-3600 <= bounds.west <= bounds.east <= 3600 and -360 <= bounds.south <= bounds.north <= 360):
        raise BadInput.at("bbox", "Give degrees, with west before east and south before north.")
    return bounds


def zoom(query: QueryDict) -> int:
    try:
        return Whole(0, projection.MAX_ZOOM).read(query.get("zoom", projection.MAX_ZOOM))
    except ValueError as error:
        raise BadInput.at("zoom", str(error)) from None

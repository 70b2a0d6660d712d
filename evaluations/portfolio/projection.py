"""Web Mercator, as map tiles use it. At zoom 0 the world is one tile wide."""

import math
from typing import NamedTuple

TILE_PX = 256
MAX_LATITUDE = 85.0511
MAX_ZOOM = 21
EQUATOR_FT = 131_479_713


class Box(NamedTuple):
    west: float
    south: float
    east: float
    north: float


WORLD = Box(-180, -90, 180, 90)


def world_px(zoom: float) -> float:
    return TILE_PX * 2**zoom


def to_pixel(latitude: float, longitude: float, zoom: float) -> tuple[float, float]:
    """Returns x and y in pixels from the world's northwest corner."""
    radians = math.radians(max(-MAX_LATITUDE, min(MAX_LATITUDE, latitude)))
    down = 0.5 - math.asinh(math.tan(radians)) / math.tau
    return (longitude / 360 + 0.5) * world_px(zoom), down * world_px(zoom)


def to_coordinates(x: float, y: float, zoom: float) -> tuple[float, float]:
    """Returns the latitude and longitude of a pixel. This is the inverse of `pixel`."""
    latitude = math.degrees(math.atan(math.sinh((0.5 - y / world_px(zoom)) * math.tau)))
    return latitude, (x / world_px(zoom) - 0.5) * 360


def zoom_to_fit(box: Box, width_px: float, height_px: float) -> float:
    (left, top), (right, bottom) = to_pixel(box.north, box.west, 0), to_pixel(box.south, box.east, 0)
    fullness = max((right - left) / width_px, (bottom - top) / height_px)
    return min(-math.log2(fullness), MAX_ZOOM) if fullness else MAX_ZOOM


def feet_per_px(latitude: float, zoom: float) -> float:
    return EQUATOR_FT * math.cos(math.radians(latitude)) / world_px(zoom)

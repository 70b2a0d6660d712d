"""Lays out the printed map in drawing units, so that the template has nothing to calculate."""

import math
from dataclasses import dataclass

from django.db.models import QuerySet

from evaluations.portfolio import projection
from evaluations.portfolio.projection import Box
from evaluations.portfolio.services import map_markers
from seismic.buildings.models import Building
from seismic.calc.plots import Mark

WIDTH, HEIGHT = 900, 640
# The sides leave room for a label.
USED_WIDTH, USED_HEIGHT = 620, 520
MAX_PRINT_ZOOM = 18
MAX_BAR_LENGTH = 200
MILE_FT = 5280


@dataclass(frozen=True)
class Pin:
    x: float
    y: float
    marker: map_markers.Marker


@dataclass(frozen=True)
class Drawing:
    pins: list[Pin]
    meridians: list[Mark]
    parallels: list[Mark]
    bar_length: float
    bar_words: str


def lay_out(buildings: QuerySet[Building], box: Box) -> Drawing:
    zoom = min(projection.zoom_to_fit(box, USED_WIDTH, USED_HEIGHT), MAX_PRINT_ZOOM)
    corners = projection.to_pixel(box.north, box.west, zoom), projection.to_pixel(box.south, box.east, zoom)
    left, top = (corners[0][0] + corners[1][0] - WIDTH) / 2, (corners[0][1] + corners[1][1] - HEIGHT) / 2

    def to_xy(latitude: float, longitude: float) -> tuple[float, float]:
        x, y = projection.to_pixel(latitude, longitude, zoom)
        return round(x - left, 1), round(y - top, 1)

    north, west = projection.to_coordinates(left, top, zoom)
    south, east = projection.to_coordinates(left + WIDTH, top + HEIGHT, zoom)
    step = _round_down((east - west) / 4)
    middle, _ = projection.to_coordinates(left, top + HEIGHT / 2, zoom)
    return Drawing(
        [
            Pin(*to_xy(each.latitude, each.longitude), each)
            for each in map_markers.markers(buildings, box, zoom)
        ],
        [Mark(*to_xy(north, each), _degrees(each, "EW")) for each in _multiples(step, west, east, 180)],
        [Mark(*to_xy(each, west), _degrees(each, "NS")) for each in _multiples(step, south, north, 85)],
        *_scale_bar(projection.feet_per_px(middle, zoom)),
    )


def _round_down(value: float) -> float:
    power = 10 ** math.floor(math.log10(value))
    return max(power * each for each in (1, 2, 5) if power * each <= value)


def _multiples(step: float, low: float, high: float, bound: float) -> list[float]:
    first, last = math.ceil(max(low, -bound) / step), math.floor(min(high, bound) / step)
    return [index * step for index in range(first, last + 1)]


def _degrees(value: float, letters: str) -> str:
    return f"{abs(value):.9g}° {letters[value < 0]}"


def _scale_bar(feet_per_px: float) -> tuple[float, str]:
    unit, unit_ft = ("mi", MILE_FT) if feet_per_px * MAX_BAR_LENGTH >= MILE_FT else ("ft", 1)
    length = _round_down(feet_per_px * MAX_BAR_LENGTH / unit_ft)
    return round(length * unit_ft / feet_per_px, 1), f"{length:,g} {unit}"

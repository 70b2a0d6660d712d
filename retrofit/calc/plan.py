"""A schematic plan of a rectangular house: where its panels, bolts and labels go, in drawing units."""

import math
from dataclasses import dataclass

from retrofit.calc.cripple_wall import Counts, plywood_that_fits_ft
from retrofit.calc.house import House
from seismic.calc.formatting import feet_and_inches

WIDTH = 480
MARGIN_X, MARGIN_Y = 88, 42
MAX_SIDE_X, MAX_SIDE_Y = WIDTH - 2 * MARGIN_X, 230
# A very narrow house is drawn wider than scale, to keep room for its labels.
MIN_SIDE = 96
MIN_PANEL_FT = 4
MIN_BOLT_GAP = 2
BOLT_RADIUS = 3
INSET = 7

Point = tuple[float, float]


@dataclass(frozen=True)
class Wall:
    side: str
    start: Point
    end: Point
    length: str
    counts: Counts
    placed_plywood_ft: int
    panels: list[tuple[Point, Point]]
    bolts: list[Point]

    @property
    def bolt_radius(self) -> float:
        gap = math.dist(*self.bolts[:2]) if len(self.bolts) > 1 else math.inf
        return round(min(BOLT_RADIUS, 0.4 * gap), 1)

    @property
    def middle(self) -> Point:
        return _along(self.start, self.end, 0.5)

    @property
    def short_ft(self) -> int:
        return self.counts.plywood_ft - self.placed_plywood_ft


@dataclass(frozen=True)
class Plan:
    width: float
    height: float
    corner: Point
    size: Point
    walls: list[Wall]


def draw(house: House, counts: Counts) -> Plan:
    scale = min(MAX_SIDE_X / house.length_ft, MAX_SIDE_Y / house.width_ft)
    across = round(max(house.length_ft * scale, MIN_SIDE))
    down = round(max(house.width_ft * scale, MIN_SIDE))
    left, top = (WIDTH - across) // 2, MARGIN_Y
    right, bottom = left + across, top + down
    walls = [
        _wall("top", (left + INSET, top), (right - INSET, top), house.length_ft, counts),
        _wall("right", (right, top + INSET), (right, bottom - INSET), house.width_ft, counts),
        _wall("bottom", (left + INSET, bottom), (right - INSET, bottom), house.length_ft, counts),
        _wall("left", (left, top + INSET), (left, bottom - INSET), house.width_ft, counts),
    ]
    return Plan(WIDTH, bottom + MARGIN_Y, (left, top), (across, down), walls)


def panel_lengths_ft(plywood_ft: int) -> list[int]:
    """One panel at each end, in 2 ft steps, unless that would make either shorter than 4 ft."""
    if plywood_ft < 2 * MIN_PANEL_FT:
        return [plywood_ft] if plywood_ft else []
    shorter_ft = plywood_ft // 4 * 2
    return [plywood_ft - shorter_ft, shorter_ft]


def _wall(side: str, start: Point, end: Point, length_ft: float, counts: Counts) -> Wall:
    placed_ft = plywood_that_fits_ft(length_ft, counts.plywood_ft)
    shares = [panel_ft / length_ft for panel_ft in panel_lengths_ft(placed_ft)]
    spans = [(0.0, shares[0])] if shares else []
    spans += [(1 - share, 1) for share in shares[1:]]
    panels = [(_along(start, end, first), _along(start, end, last)) for first, last in spans]
    bolts = _bolts(panels or [(start, end)], counts.bolts)
    return Wall(side, start, end, feet_and_inches(length_ft), counts, placed_ft, panels, bolts)


def _bolts(stretches: list[tuple[Point, Point]], count: int) -> list[Point]:
    """Spaces the bolts evenly along each stretch. None are drawn if they would overlap."""
    lengths = [math.dist(start, end) for start, end in stretches]
    if sum(lengths) < count * MIN_BOLT_GAP:
        return []
    first = round(count * lengths[0] / sum(lengths))
    return [
        _along(start, end, (index + 0.5) / share)
        for (start, end), share in zip(stretches, (first, count - first), strict=False)
        for index in range(share)
    ]


def _along(start: Point, end: Point, share: float) -> Point:
    return (
        round(start[0] + (end[0] - start[0]) * share, 1),
        round(start[1] + (end[1] - start[1]) * share, 1),
    )

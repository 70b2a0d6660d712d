"""A wall seen from the side, in drawing units. A long or crowded wall takes several strips."""

import math
from dataclasses import dataclass
from itertools import count, pairwise

from retrofit.calc.walls.cutting import panel_mark
from retrofit.calc.walls.results import WallDesign
from retrofit.calc.walls.tape import distance

LEFT, WIDTH = 10, 640
MAX_STRIP_FT, MAX_SCALE = 48, 26
LABEL_GAP = 11


@dataclass(frozen=True, slots=True)
class Mark:
    """A marked position. Its label shifts sideways where the marks are too close for their labels."""

    kind: str
    x: float
    label_x: float
    label: str


@dataclass(frozen=True, slots=True)
class Span:
    x: float
    width: float
    middle: float
    label: str


@dataclass(frozen=True, slots=True)
class Strip:
    wall: Span
    panels: list[Span]
    blocked: list[Span]
    above: list[Mark]
    below: list[Mark]


Place = tuple[float, str]


def strips(wall: WallDesign) -> list[Strip]:
    above = [(at, "tie") for at in wall.ties_at_ft]
    below = sorted([(at, "anchor") for at in wall.anchors_at_ft] + _edges(wall))
    for number in count(math.ceil(wall.length_ft / MAX_STRIP_FT)):
        bounds = list(pairwise(wall.length_ft * n / number for n in range(number + 1)))
        rows = [_split_into_strips(places, wall.length_ft, number) for places in (above, below)]
        if all(len(places) * LABEL_GAP <= WIDTH for row in rows for places in row):
            break
    return [_strip(wall, *each) for each in zip(bounds, *rows, strict=True)]


def _edges(wall: WallDesign) -> list[Place]:
    """Where two things end at one place, it is dimensioned once."""
    edges = {at: "edge" for each in wall.blocked for at in (each.from_ft, each.to_ft)}
    edges |= {at: "edge" for panel in wall.panels for at in (panel.from_ft, panel.to_ft)}
    edges |= {at: "hold_down" for p in wall.panels if p.hold_down for at in (p.from_ft, p.to_ft)}
    return list(({0.0: "edge", wall.length_ft: "edge"} | edges).items())


def _split_into_strips(places: list[Place], length_ft: float, number: int) -> list[list[Place]]:
    shares: list[list[Place]] = [[] for _ in range(number)]
    for at, kind in places:
        shares[min(int(at * number / length_ft), number - 1)].append((at, kind))
    return shares


def _strip(wall: WallDesign, bounds: tuple[float, float], above: list[Place], below: list[Place]) -> Strip:
    start, end = bounds
    scale = min(WIDTH / (end - start), MAX_SCALE)

    def x(at_ft: float) -> float:
        return round(LEFT + (min(max(at_ft, start), end) - start) * scale, 1)

    def span(from_ft: float, to_ft: float, label: str) -> Span:
        return Span(x(from_ft), round(x(to_ft) - x(from_ft), 1), round((x(from_ft) + x(to_ft)) / 2, 1), label)

    def marks(places: list[Place]) -> list[Mark]:
        labels = _spread_labels([x(at) for at, _ in places])
        return [Mark(kind, x(at), to, distance(at)) for (at, kind), to in zip(places, labels, strict=True)]

    panels = [span(p.from_ft, p.to_ft, panel_mark(wall, i)) for i, p in enumerate(wall.panels)]
    blocked = [span(each.from_ft, each.to_ft, each.what) for each in wall.blocked]
    visible = [[each for each in spans if each.width] for spans in (panels, blocked)]
    return Strip(span(start, end, ""), visible[0], visible[1], marks(above), marks(below))


def _spread_labels(xs: list[float]) -> list[float]:
    """Each run of labels that would overlap is spread evenly about its middle, within the strip."""
    runs: list[list[float]] = []
    for x in xs:
        runs.append([x])
        while len(runs) > 1 and _run_start(runs[-2]) + LABEL_GAP * len(runs[-2]) > _run_start(runs[-1]):
            runs[-2:] = [runs[-2] + runs[-1]]
    return [round(_run_start(run) + LABEL_GAP * index, 1) for run in runs for index in range(len(run))]


def _run_start(run: list[float]) -> float:
    width = LABEL_GAP * (len(run) - 1)
    return min(max(sum(run) / len(run) - width / 2, LEFT), LEFT + WIDTH - width)

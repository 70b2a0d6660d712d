"""The outline of a square-cornered house: its walls, its validation, and each wall's tributary area."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import combinations, pairwise

from seismic.calc.exact import exact
from seismic.calc.formatting import feet_and_inches

MAX_CORNERS = 60
TOO_MANY_CORNERS = f"Wall {MAX_CORNERS + 1} is one too many: an outline has at most {MAX_CORNERS} corners."
MAX_LENGTH_FT = 500
X, Y = 0, 1

Point = tuple[Fraction, Fraction]


@dataclass(frozen=True)
class Edge:
    start: Point
    end: Point

    @cached_property
    def axis(self) -> int:
        """The axis that it runs along."""
        return X if self.start[Y] == self.end[Y] else Y

    @cached_property
    def offset(self) -> Fraction:
        return self.start[1 - self.axis]

    @cached_property
    def span(self) -> tuple[Fraction, Fraction]:
        ends = self.start[self.axis], self.end[self.axis]
        return min(ends), max(ends)

    @cached_property
    def length(self) -> Fraction:
        return self.span[1] - self.span[0]

    @cached_property
    def heading(self) -> tuple[int, int]:
        """The direction of travel. Walls of one outline with the same heading face the same way."""
        sign = 1 if self.end[self.axis] > self.start[self.axis] else -1
        return (sign, 0) if self.axis == X else (0, sign)

    @cached_property
    def box(self) -> tuple[tuple[Fraction, Fraction], ...]:
        across = (self.offset, self.offset)
        return (self.span, across) if self.axis == X else (across, self.span)

    def gaps_to(self, other: "Edge") -> list[Fraction]:
        """The clear distance along each axis. It is zero or negative where the two overlap on that axis."""
        return [max(a[0] - b[1], b[0] - a[1]) for a, b in zip(self.box, other.box, strict=True)]


def exact_coordinate(feet: float) -> Fraction:
    """A coordinate as a fraction, without the float error that adding or rotating has left in it."""
    nearest = Fraction(round(feet * 768), 768)
    return nearest if abs(nearest - feet) < 1e-9 else exact(round(feet, 6))


def edges_of(outline: Sequence[Sequence[float]]) -> list[Edge]:
    corners = [(exact_coordinate(x), exact_coordinate(y)) for x, y in outline]
    if len(corners) > 1 and corners[0] == corners[-1]:
        corners.pop()
    return join_corners(corners)


def join_corners(corners: list[Point]) -> list[Edge]:
    return [Edge(start, end) for start, end in zip(corners, corners[1:] + corners[:1], strict=True)]


def check(edges: Sequence[Edge]) -> None:
    """Raises ValueError, naming the wall, if the outline is invalid."""
    if len(edges) > MAX_CORNERS:
        raise ValueError(TOO_MANY_CORNERS)
    for number, edge in enumerate(edges, 1):
        across, up = (abs(edge.end[axis] - edge.start[axis]) for axis in (X, Y))
        apart = f"{feet_and_inches(float(across))} across and {feet_and_inches(float(up))} up the plan"
        if across and up and number == len(edges):
            raise ValueError(f"The outline does not close: the ends of wall {number} are {apart} apart.")
        if across and up:
            raise ValueError(f"Wall {number} is not square to the others: it runs {apart}.")
        if not across and not up:
            raise ValueError(f"Wall {number} has no length.")
    if len(edges) < 4:
        raise ValueError(f"The outline does not close around a floor: it ends at wall {len(edges)}.")
    if any(high - low > MAX_LENGTH_FT for low, high in bounds(edges)):
        raise ValueError(f"The house must be at most {MAX_LENGTH_FT} ft each way.")
    for (first, a), (second, b) in combinations(enumerate(edges, 1), 2):
        if second - first not in (1, len(edges) - 1):
            if max(a.gaps_to(b)) <= 0:
                raise ValueError(f"Wall {second} crosses or touches wall {first}.")
        elif a.axis == b.axis and a.heading != b.heading:
            raise ValueError(f"Wall {second} doubles back over wall {first}.")


def bounds(edges: Sequence[Edge]) -> list[tuple[Fraction, Fraction]]:
    return [(min(e.start[axis] for e in edges), max(e.start[axis] for e in edges)) for axis in (X, Y)]


def signed_area(edges: Sequence[Edge]) -> Fraction:
    """The enclosed area, which is positive if the outline runs counterclockwise."""
    return sum((e.start[X] * e.end[Y] - e.end[X] * e.start[Y] for e in edges), Fraction(0)) / 2


def center_edge(edges: Sequence[Edge], axis: int, offset_ft: float | None) -> Edge:
    """The part of a line along `axis` that is under the floor."""
    low, high = bounds(edges)[1 - axis]
    offset = (low + high) / 2 if offset_ft is None else low + exact_coordinate(offset_ft)
    under = [
        (left, right)
        for left, right, near, far in _strips(edges, axis)
        if edges[near].offset < offset < edges[far].offset
    ]
    if not under:
        raise ValueError("The center line must lie inside the house.")
    if any(first[1] != second[0] for first, second in pairwise(under)):
        raise ValueError("The center line leaves the house and enters it again. Move it, or turn it.")
    ends = [(along, offset) if axis == X else (offset, along) for along in (under[0][0], under[-1][1])]
    return Edge(*ends)


def tributary_areas(edges: Sequence[Edge], center: Edge | None) -> list[Fraction]:
    """The floor that each wall carries, with the center line's last. Each strip gives half to either end."""
    walls = [*edges, center] if center else [*edges]
    areas = [Fraction(0)] * len(walls)
    for axis in (X, Y):
        for left, right, near, far in _strips(edges, axis):
            supports = [near, far]
            if center and center.axis == axis and walls[near].offset < center.offset < walls[far].offset:
                supports.insert(1, len(edges))
            for one, other in pairwise(supports):
                half = (right - left) * (walls[other].offset - walls[one].offset) / 2
                areas[one] += half
                areas[other] += half
    return areas


def _strips(edges: Sequence[Edge], axis: int) -> Iterator[tuple[Fraction, Fraction, int, int]]:
    """Strips of floor across `axis`: where each begins and ends along it, and the walls at its two ends."""
    along = sorted((i for i, edge in enumerate(edges) if edge.axis == axis), key=lambda i: edges[i].offset)
    for left, right in pairwise(sorted({place for i in along for place in edges[i].span})):
        met = [i for i in along if edges[i].span[0] <= left and right <= edges[i].span[1]]
        for near, far in zip(met[::2], met[1::2], strict=True):
            yield left, right, near, far

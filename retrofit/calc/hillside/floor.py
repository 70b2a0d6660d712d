"""The base-level floor in plan. x runs along the uphill foundation, and y downhill from its highest line."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Self

from retrofit.calc.rational import ZERO, to_fraction, total


@dataclass(frozen=True)
class Bay:
    """The floor between two offsets of the uphill foundation."""

    start_ft: Fraction
    end_ft: Fraction
    setback_ft: Fraction
    depth_ft: Fraction

    def area_between(self, start_ft: Fraction, end_ft: Fraction) -> Fraction:
        return max(ZERO, min(end_ft, self.end_ft) - max(start_ft, self.start_ft)) * self.depth_ft


@dataclass(frozen=True)
class Floor:
    length_ft: Fraction
    depth_ft: Fraction
    bays: tuple[Bay, ...]

    @classmethod
    def of(cls, length_ft: float, depth_ft: float, offsets: Sequence[tuple[float, float]]) -> Self:
        """Each offset is a (position, downhill jog) pair, listed from left to right."""
        length, depth = to_fraction(length_ft), to_fraction(depth_ft)
        edges = pairwise([ZERO, *(to_fraction(at_ft) for at_ft, _ in offsets), length])
        lines = list(accumulate((to_fraction(jog_ft) for _, jog_ft in offsets), initial=ZERO))
        setbacks = [line - min(lines) for line in lines]
        bays = (Bay(*edge, back, depth - back) for edge, back in zip(edges, setbacks, strict=True))
        return cls(length, depth, tuple(bays))

    @cached_property
    def area_sf(self) -> Fraction:
        return self.area_between(ZERO, self.length_ft)

    @property
    def perimeter_ft(self) -> Fraction:
        depths = [ZERO, *(bay.depth_ft for bay in self.bays), ZERO]
        return 2 * self.length_ft + sum(abs(right - left) for left, right in pairwise(depths))

    @cached_property
    def centroid_ft(self) -> Fraction:
        arms = (
            bay.area_between(ZERO, self.length_ft) * (bay.setback_ft + bay.depth_ft / 2) for bay in self.bays
        )
        return sum(arms) / self.area_sf

    def area_between(self, start_ft: Fraction, end_ft: Fraction) -> Fraction:
        return total(bay.area_between(start_ft, end_ft) for bay in self.bays)

    def depth_at(self, x_ft: Fraction) -> Fraction:
        """The floor's depth at a position. Exactly at an offset, this is the deeper side's."""
        return max(bay.depth_ft for bay in self.bays if bay.start_ft <= x_ft <= bay.end_ft)

    def strip_middles(self, count: int) -> list[Fraction]:
        return [self.length_ft * Fraction(2 * index + 1, 2 * count) for index in range(count)]

    def tributary_areas(self, places_ft: Iterable[Fraction]) -> list[Fraction]:
        """For each position along the foundation, the floor area that is nearer to it than to the others."""
        edges = [ZERO, *((left + right) / 2 for left, right in pairwise(places_ft)), self.length_ft]
        return [self.area_between(start, end) for start, end in pairwise(edges)]

"""Where plywood goes on one wall: toward its ends, in 2 ft steps, clear of what is blocked."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import combinations_with_replacement
from operator import le

from retrofit.calc.cripple_wall import PLYWOOD_STEP_FT as STEP
from retrofit.calc.walls.inputs import Wall
from retrofit.calc.walls.outline import exact_coordinate
from seismic.calc.exact import exact, round_up

# A panel has full strength up to the first height-to-length ratio, and none beyond the second (SDPWS, from a
# secondary source).
FULL_ASPECT, MAX_ASPECT = 2, Fraction(7, 2)
MIN_PREFERRED_PANEL_FT = 4
LONG_WALL_FT = 20
# A sill and two plates are 4.5 in, and nails need an edge.
MIN_PANEL_HEIGHT_IN = 6

Stretch = tuple[Fraction, Fraction]


@dataclass(frozen=True)
class PlacedPanel:
    start: Fraction
    length: int
    height_in: Fraction

    @cached_property
    def end(self) -> Fraction:
        return self.start + self.length

    @cached_property
    def effective_ft(self) -> Fraction:
        """Its length, reduced by 2b/h where it is slender."""
        aspect = self.height_in / (12 * self.length)
        if aspect > MAX_ASPECT:
            return Fraction(0)
        return self.length * FULL_ASPECT / max(aspect, Fraction(FULL_ASPECT))

    @cached_property
    def lift_per_plf(self) -> Fraction:
        """The pounds that lift its end, for each lb/ft of shear in the wall."""
        return self.effective_ft * self.height_in / (12 * self.length)


class WallSpace:
    """The free stretches of a wall, and the panels that any length of plywood makes in them."""

    def __init__(self, length: Fraction, wall: Wall) -> None:
        self.length = length
        self.wall = wall
        self.heights_in = (exact(wall.heights_in[0]), exact(wall.heights_in[1]))
        self.tallest_in = max(self.heights_in)
        self.free = _free_stretches(length, wall)
        usable = [
            each
            for each in self._tall_enough()
            if _usable_ft(each) and self._longest_panel(each).effective_ft
        ]
        mirrored = [(length - end, length - start) for start, end in reversed(usable)]
        # The layout always starts from the same end, so the direction of the outline cannot change a design.
        self._is_reversed = (self.heights_in[::-1], mirrored) < (self.heights_in, usable)
        self._stretches = mirrored if self._is_reversed else usable
        self.most_ft = sum(map(_usable_ft, usable)) if self.tallest_in else 0
        if wall.available_ft is not None:
            self.most_ft = min(self.most_ft, _usable_ft((Fraction(0), exact_coordinate(wall.available_ft))))
        self._min_end_panel_ft = max(MIN_PREFERRED_PANEL_FT, round_up(self.tallest_in / 6, STEP))
        self._layouts: dict[int, list[PlacedPanel]] = {0: []}

    @cached_property
    def for_both_ends_ft(self) -> int:
        """The least plywood that puts a panel at each end of a long wall; 0 where that cannot be done."""
        total_ft = 2 * self._min_end_panel_ft
        fits = self.length >= LONG_WALL_FT and total_ft <= self.most_ft and self._at_both_ends(total_ft)
        return total_ft if fits else 0

    def panels(self, total_ft: int) -> list[PlacedPanel]:
        """Lays out `total_ft` of plywood, which must be a multiple of the step and at most `most_ft`."""
        if total_ft not in self._layouts:
            spans = self._at_both_ends(total_ft) or self._in_longest_stretches(total_ft)
            starts = [
                (self.length - start - feet if self._is_reversed else start, feet) for start, feet in spans
            ]
            placed = [self._panel(start, feet) for start, feet in sorted(starts)]
            self._layouts[total_ft] = [panel for panel in placed if panel.effective_ft]
        return self._layouts[total_ft]

    def _tall_enough(self) -> list[Stretch]:
        """The free stretches, without the end of a stepped wall that tapers down to its sill and plates."""
        first, last = self.heights_in
        low = min(first, last)
        if not low < MIN_PANEL_HEIGHT_IN < self.tallest_in:
            return self.free
        lost = Fraction(round_up(12 * self.length * (MIN_PANEL_HEIGHT_IN - low) / abs(last - first)), 12)
        least, most = (lost, self.length) if first < last else (Fraction(0), self.length - lost)
        cut = [(max(start, least), min(end, most)) for start, end in self.free]
        return [(start, end) for start, end in cut if start < end]

    def _panel(self, start: Fraction, feet: int) -> PlacedPanel:
        first, last = self.heights_in
        if first == last:
            return PlacedPanel(start, feet, first)
        taller_end = start + feet if last > first else start
        return PlacedPanel(start, feet, first + (last - first) * taller_end / self.length)

    def _longest_panel(self, stretch: Stretch) -> PlacedPanel:
        """The longest panel that a stretch holds, at its lower end."""
        rises = self.heights_in[0] <= self.heights_in[1]
        return self._panel(stretch[0] if rises else stretch[1] - _usable_ft(stretch), _usable_ft(stretch))

    def _at_both_ends(self, total_ft: int) -> list[tuple[Fraction, int]]:
        """Two panels as far apart as possible, where each can be 4 ft long and twice its height."""
        min_ft = self._min_end_panel_ft
        if total_ft < 2 * min_ft:
            return []
        pairs = combinations_with_replacement(self._stretches, 2)
        for left, right in sorted(pairs, key=lambda pair: pair[0][0] - pair[1][1]):
            # Within one stretch they must leave a gap, or one panel does better.
            spare_ft = _usable_ft(left) - STEP if left is right else _usable_ft(left) + _usable_ft(right)
            if spare_ft >= total_ft and min(_usable_ft(left), _usable_ft(right)) >= min_ft:
                left_ft, right_ft = _shared_evenly(total_ft, [_usable_ft(left), _usable_ft(right)])
                return [(left[0], left_ft), (right[1] - right_ft, right_ft)]
        return []

    def _in_longest_stretches(self, total_ft: int) -> list[tuple[Fraction, int]]:
        """Lays out the plywood in as few panels as possible."""
        chosen: list[Stretch] = []
        for stretch in sorted(
            self._stretches, key=lambda s: (-min(_usable_ft(s), total_ft), min(self._gaps(s)))
        ):
            if sum(map(_usable_ft, chosen)) < total_ft:
                chosen.append(stretch)
        lengths = _shared_evenly(total_ft, [_usable_ft(stretch) for stretch in chosen])
        return [
            (stretch[0] if le(*self._gaps(stretch)) else stretch[1] - feet, feet)
            for stretch, feet in zip(chosen, lengths, strict=True)
        ]

    def _gaps(self, stretch: Stretch) -> tuple[Fraction, Fraction]:
        """A stretch's distance from each end of the wall. A stepped wall's low end is always preferred."""
        is_level = self.heights_in[0] == self.heights_in[1]
        return stretch[0], self.length - stretch[1] if is_level else self.length


def _free_stretches(length: Fraction, wall: Wall) -> list[Stretch]:
    free, reached = [], Fraction(0)
    for start, end in sorted(
        (exact_coordinate(each.from_ft), exact_coordinate(each.to_ft)) for each in wall.blocked
    ):
        if start > reached:
            free.append((reached, start))
        reached = max(reached, end)
    return [*free, (reached, length)] if reached < length else free


def _usable_ft(stretch: Stretch) -> int:
    return (stretch[1] - stretch[0]) // STEP * STEP


def _shared_evenly(total_ft: int, rooms: list[int]) -> list[int]:
    lengths = [0] * len(rooms)
    for _ in range(total_ft // STEP):
        lengths[min((i for i, room in enumerate(rooms) if lengths[i] < room), key=lengths.__getitem__)] += (
            STEP
        )
    return lengths

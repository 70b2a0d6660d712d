"""The lines of crawlspace wall: their panels, and the floor that each one braces."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from retrofit.calc.hillside.inputs import WALLS, Hillside
from retrofit.calc.hillside.wall_inputs import LENGTH_TOLERANCE_FT, MIN_WALL_HEIGHT_FT, CrawlspaceWall
from retrofit.calc.rational import ZERO, to_fraction, total

MIN_ASSUMED_STEP_FT = 8


@dataclass(frozen=True)
class Brace:
    """The size of a plywood panel or a proprietary wall."""

    length_ft: Fraction
    height_ft: Fraction


@dataclass(frozen=True)
class Line:
    key: str
    wall: CrawlspaceWall
    length_ft: Fraction
    tributary_sf: Fraction
    braces: tuple[Brace, ...]
    # The stud wall's end heights, estimated from the slope. It is None for a wall across the slope.
    sloping_ends_ft: tuple[Fraction, Fraction] | None

    @property
    def name(self) -> str:
        return WALLS[self.key]

    @cached_property
    def stud_length_ft(self) -> Fraction:
        return self.wall.stud_length_ft(self.length_ft)

    @property
    def is_concrete(self) -> bool:
        return self.stud_length_ft <= LENGTH_TOLERANCE_FT

    @property
    def braced_ft(self) -> Fraction:
        return total(brace.length_ft for brace in self.braces)

    @property
    def stud_area_sf(self) -> Fraction:
        """The area of the whole stud wall, at the average height of its braces."""
        braced_sf = total(brace.length_ft * brace.height_ft for brace in self.braces)
        return braced_sf * self.stud_length_ft / self.braced_ft if self.braces else ZERO

    @cached_property
    def end_heights_ft(self) -> tuple[Fraction, Fraction]:
        """The heights for the drift limit, which braces short of a sloping wall's ends must not raise."""
        braces = self.braces[0].height_ft, self.braces[-1].height_ft
        is_whole = (
            self.braced_ft + to_fraction(self.wall.openings_ft) >= self.stud_length_ft - LENGTH_TOLERANCE_FT
        )
        return braces if is_whole else min(braces, self.sloping_ends_ft or braces, key=sum)

    @property
    def is_assumed(self) -> bool:
        return bool(self.braces) and not (self.wall.panels or self.wall.proprietary)


def build_lines(hillside: Hillside) -> list[Line]:
    areas = _areas_across(hillside) | _areas_down(hillside)
    return [
        Line(
            key,
            wall,
            hillside.wall_length_ft(key),
            areas[key],
            _braces(hillside, key, wall),
            _sloping_ends_ft(hillside, key, wall),
        )
        for key, wall in hillside.walls.items()
    ]


def wall_height_ft(hillside: Hillside, y_ft: Fraction) -> Fraction:
    """A stud wall's height where none is given: it falls evenly from the tallest toward the hill."""
    tallest_ft = to_fraction(hillside.tallest_wall_ft)
    uphill_ft = to_fraction((hillside.uphill_wall and hillside.uphill_wall.height_ft) or 0)
    lowest_ft = max(tallest_ft - hillside.fall_ft, uphill_ft)
    height_ft = lowest_ft + (tallest_ft - lowest_ft) * y_ft / hillside.floor.depth_ft
    return max(height_ft, to_fraction(MIN_WALL_HEIGHT_FT))


def _sloping_ends_ft(hillside: Hillside, key: str, wall: CrawlspaceWall) -> tuple[Fraction, Fraction] | None:
    if hillside.place_ft(key) is None:
        return None
    depth_ft, stud_ft = hillside.floor.depth_ft, wall.stud_length_ft(hillside.wall_length_ft(key))
    return wall_height_ft(hillside, depth_ft - stud_ft), wall_height_ft(hillside, depth_ft)


def _areas_across(hillside: Hillside) -> dict[str, Fraction]:
    """Tributary areas of walls across the slope. An uphill wall takes all, and relieves no other (6.5.5)."""
    floor = hillside.floor
    areas = {"uphill_wall": floor.area_sf, "downhill_wall": floor.area_sf / 2}
    if hillside.cross_wall:
        below_ft = floor.depth_ft - to_fraction(hillside.cross_wall.position_ft)
        # The interior wall takes half of the floor on each side, which is half of the total wherever it is.
        areas |= {"downhill_wall": floor.length_ft * below_ft / 2, "cross_wall": floor.area_sf / 2}
    return areas


def _areas_down(hillside: Hillside) -> dict[str, Fraction]:
    keys = ("left_wall", "slope_wall", "right_wall")
    places = {key: place for key in keys if (place := hillside.place_ft(key)) is not None}
    return dict(zip(places, hillside.floor.tributary_areas(places.values()), strict=True))


def _braces(hillside: Hillside, key: str, wall: CrawlspaceWall) -> tuple[Brace, ...]:
    entered = wall.panels or wall.proprietary
    braces = tuple(Brace(to_fraction(each.length_ft), to_fraction(each.height_ft)) for each in entered)
    return braces or _assumed_panels(hillside, key, wall)


def _assumed_panels(hillside: Hillside, key: str, wall: CrawlspaceWall) -> tuple[Brace, ...]:
    floor, stud_ft = hillside.floor, wall.stud_length_ft(hillside.wall_length_ft(key))
    free_ft = stud_ft - to_fraction(wall.openings_ft)
    entered_height_ft = to_fraction(wall.height_ft or 0)
    if free_ft <= LENGTH_TOLERANCE_FT:
        return ()
    if key == "uphill_wall":
        # It follows the foundation, so each offset ends a panel.
        height_ft = entered_height_ft or wall_height_ft(hillside, ZERO)
        shares = [(bay.end_ft - bay.start_ft) / floor.length_ft for bay in floor.bays]
        return tuple(Brace(free_ft * share, height_ft) for share in shares)
    if entered_height_ft:
        heights = [entered_height_ft]
    elif hillside.place_ft(key) is None:
        heights = [wall_height_ft(hillside, to_fraction(getattr(wall, "position_ft", hillside.depth_ft)))]
    else:
        steps = max(1, free_ft // MIN_ASSUMED_STEP_FT)
        middles = [
            floor.depth_ft - stud_ft * (1 - Fraction(2 * step + 1, 2 * steps)) for step in range(steps)
        ]
        heights = [wall_height_ft(hillside, y_ft) for y_ft in middles]
    return tuple(Brace(free_ft / len(heights), height_ft) for height_ft in heights)

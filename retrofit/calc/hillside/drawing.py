"""A hillside dwelling in plan and in section: where each mark goes, in drawing units."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate

from retrofit.calc.hillside.inputs import Hillside
from retrofit.calc.hillside.lines import Line, build_lines, wall_height_ft
from retrofit.calc.hillside.results import HillsideResult
from retrofit.calc.rational import to_fraction

WIDTH = 480
PLAN_BOX, SECTION_BOX = (370, 250), (290, 260)
PLAN_TOP, SECTION_TOP = 62, 14
# A very narrow dwelling is drawn wider than scale, to keep room for its labels.
MIN_SIDE = 110
ROOF_FT = 4

Point = tuple[float, float]
Segment = tuple[Point, Point]


@dataclass(frozen=True)
class Plan:
    height: int
    corner: Point
    size: Point
    middle: Point
    outline: list[Point]
    foundation: list[Point]
    primary: list[Segment]
    secondary: list[Segment]
    shear: list[Point]
    panels: list[Segment]
    concrete: list[Segment]
    tie_downs: list[Point]


@dataclass(frozen=True)
class Section:
    height: int
    house: list[Point]
    floors: list[Segment]
    base: Segment
    ground: list[Point]
    wall: list[Point]
    steps: list[list[Point]]
    uphill_foot: Point
    downhill_foot: Point
    height_label: Point


@dataclass(frozen=True)
class _Frame:
    origin: Point
    scale: Point

    def __call__(self, x_ft: Fraction | float, y_ft: Fraction | float) -> Point:
        (left, top), (across, down) = self.origin, self.scale
        return round(left + float(x_ft) * across, 1), round(top + float(y_ft) * down, 1)


def plan(hillside: Hillside, result: HillsideResult) -> Plan:
    floor = hillside.floor
    length_ft, depth_ft = hillside.uphill_length_ft, hillside.depth_ft
    scale = min(PLAN_BOX[0] / length_ft, PLAN_BOX[1] / depth_ft)
    across, down = (round(max(size_ft * scale, MIN_SIDE)) for size_ft in (length_ft, depth_ft))
    at = _Frame(((WIDTH - across) / 2, PLAN_TOP), (across / length_ft, down / depth_ft))

    def collector(x_ft: Fraction) -> Segment:
        return at(x_ft, depth_ft - floor.depth_at(x_ft)), at(x_ft, depth_ft)

    def on(line: Line, start_ft: float, end_ft: float) -> Segment:
        if (x_ft := hillside.place_ft(line.key)) is not None:
            top_ft = depth_ft - line.length_ft
            return at(x_ft, top_ft + start_ft), at(x_ft, top_ft + end_ft)
        y_ft = getattr(line.wall, "position_ft", depth_ft)
        if line.key == "uphill_wall":
            y_ft -= floor.depth_at(to_fraction((start_ft + end_ft) / 2))
        return at(start_ft, y_ft), at(end_ft, y_ft)

    lines = build_lines(hillside)
    foundation = [at(x_ft, bay.setback_ft) for bay in floor.bays for x_ft in (bay.start_ft, bay.end_ft)]
    panels = [on(line, start, end) for line in lines for start, end, _ in _spans(line, result)]
    corners = [
        at(line.length_ft - line.stud_length_ft, depth_ft) for line in lines[:1] if _spans(line, result)
    ]
    primary, secondary, shear = _anchor_places(hillside, result)
    return Plan(
        height=PLAN_TOP + down + 44,
        corner=at(0, 0),
        size=(across, down),
        middle=at(length_ft / 2, depth_ft / 2),
        outline=[*foundation, at(length_ft, depth_ft), at(0, depth_ft)],
        foundation=foundation,
        primary=[collector(x_ft) for x_ft in primary],
        secondary=[collector(x_ft) for x_ft in secondary],
        shear=[collector(x_ft)[0] for x_ft in shear],
        panels=panels,
        concrete=[on(line, 0, end) for line in lines if (end := line.wall.concrete_length_ft)],
        tie_downs=list(dict.fromkeys([*corners, *(end for panel in panels for end in panel)])),
    )


def _anchor_places(hillside: Hillside, result: HillsideResult) -> tuple[list[Fraction], ...]:
    if not (
        result.primary and result.secondary and result.shear and result.retrofit and result.retrofit.anchorage
    ):
        return [], [], []
    middles = hillside.floor.strip_middles
    primary = [to_fraction(anchor.at_ft) for anchor in result.primary.anchors]
    return primary, middles(result.secondary.count), middles(result.shear.count)


def _spans(line: Line, result: HillsideResult) -> list[tuple[float, float, float]]:
    """Each brace's start, end and height. They are spread evenly from any concrete to the far corner."""
    designed = result.crawlspace_walls.lines if result.crawlspace_walls else []
    braces = next((each.braces for each in designed if each.key == line.key), [])[::-1]
    gap_ft = (line.stud_length_ft - sum(brace.length_ft for brace in braces)) / max(1, len(braces) - 1)
    backs = accumulate((brace.length_ft + gap_ft for brace in braces), initial=0.0)
    return [
        (line.length_ft - back - brace.length_ft, line.length_ft - back, brace.height_ft)
        for brace, back in zip(braces, backs, strict=False)
    ]


def section(hillside: Hillside, result: HillsideResult) -> Section:
    """The longer side wall, with the hill on the left. y is measured down from the base-level floor."""
    sides = [line for line in build_lines(hillside) if line.key in ("left_wall", "right_wall")]
    side = max(sides, key=lambda line: line.length_ft)
    depth_ft, spans = float(side.length_ft), _spans(side, result)
    story_ft, stories = hillside.story_height_ft, hillside.stories_above_base
    eaves_ft, low_ft = -story_ft * stories, max(hillside.tallest_wall_ft, 1)
    high_ft = wall_height_ft(hillside, hillside.floor.depth_ft - side.length_ft)
    tall_ft = ROOF_FT - eaves_ft + low_ft
    scale = min(SECTION_BOX[0] / depth_ft, SECTION_BOX[1] / tall_ft)
    across, down = (round(max(size_ft * scale, 2 * MIN_SIDE)) for size_ft in (depth_ft, tall_ft))
    top = SECTION_TOP + (ROOF_FT - eaves_ft) * down / tall_ft
    at = _Frame(((WIDTH - across) / 2, top), (across / depth_ft, down / tall_ft))
    height = SECTION_TOP + down + 44
    uphill, downhill = at(0, high_ft), at(depth_ft, low_ft)
    return Section(
        height=height,
        house=[
            at(0, 0),
            at(0, eaves_ft),
            at(depth_ft / 2, eaves_ft - ROOF_FT),
            at(depth_ft, eaves_ft),
            at(depth_ft, 0),
        ],
        floors=[(at(0, -story_ft * n), at(depth_ft, -story_ft * n)) for n in range(1, stories + 1)],
        base=(at(0, 0), at(depth_ft, 0)),
        ground=[
            (0, uphill[1] - 4),
            uphill,
            downhill,
            (WIDTH, downhill[1] + 16),
            (WIDTH, height),
            (0, height),
        ],
        wall=[at(0, 0), uphill, downhill, at(depth_ft, 0)],
        steps=[[at(start, 0), at(end, 0), at(end, tall), at(start, tall)] for start, end, tall in spans],
        uphill_foot=uphill,
        downhill_foot=downhill,
        height_label=at(depth_ft, low_ft / 2),
    )

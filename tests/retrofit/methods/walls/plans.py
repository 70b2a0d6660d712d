"""Houses for the tests of wall-by-wall design."""

from hypothesis import strategies as st

from retrofit.calc import starter
from retrofit.calc.walls.design import calculate
from retrofit.calc.walls.inputs import OutlinedHouse

RECTANGLE = [[0, 0], [40, 0], [40, 25], [0, 25]]
L_SHAPE = [[0, 0], [50, 0], [50, 20], [24, 20], [24, 44], [0, 44]]
U_SHAPE = [[0, 0], [60, 0], [60, 40], [40, 40], [40, 20], [20, 20], [20, 40], [0, 40]]


def design(outline=RECTANGLE, prices=None, first=None, **request):
    """Two stories unless stated. `first` describes the first wall."""
    if first is not None:
        request["walls"] = [first] + [{}] * (len(outline) - 1)
    house = OutlinedHouse.read({"outline_ft": outline, "stories": 2} | request)
    return calculate(house, prices or starter.prices())


def codes(result):
    return {notice.code for notice in result.warnings}


def spans(wall):
    return [(panel.from_ft, panel.to_ft) for panel in wall.panels]


def blocked(*stretches):
    return [{"from_ft": start, "to_ft": end} for start, end in stretches]


def lengths(outline):
    return [
        abs(a[0] - b[0]) + abs(a[1] - b[1]) for a, b in zip(outline, outline[1:] + outline[:1], strict=True)
    ]


def halves(low, high):
    return st.integers(2 * low, 2 * high).map(lambda count: count / 2)


@st.composite
def outlines(draw):
    """Columns of floor side by side, each reaching its own way up and down: L, T, U, H and more."""
    columns = draw(st.lists(st.tuples(halves(1, 24), halves(1, 14), halves(1, 22)), min_size=1, max_size=4))
    bottom, top, x = [], [], 0
    for width, down, up in columns:
        bottom += [[x, -down], [x + width, -down]]
        top += [[x, up], [x + width, up]]
        x += width
    points = bottom + top[::-1]
    return [point for point, before in zip(points, points[-1:] + points, strict=False) if point != before]


@st.composite
def walls(draw, length):
    places = st.integers(0, int(2 * length)).map(lambda count: count / 2)
    ends = sorted(draw(st.sets(places, max_size=5)))
    heights = st.sampled_from([0, 14, 24, 24, 30, 40, 48, 60, 90])
    return {
        "cripple_height_in": draw(heights),
        "cripple_height_end_in": draw(st.none() | st.none() | heights),
        "blocked": blocked(*zip(ends[::2], ends[1::2], strict=False)),
        "available_ft": draw(st.none() | st.none() | places),
        "drill_fits": draw(st.booleans()),
        "existing_bolts": draw(st.integers(0, int(length / 4))),
    }


@st.composite
def houses(draw):
    outline = draw(outlines())
    return {
        "outline": outline,
        "walls": [draw(walls(length)) for length in lengths(outline)],
        "stories": draw(st.sampled_from([1, 2])),
        "both_ends": draw(st.booleans()),
        "cheapest": draw(st.booleans()),
    }

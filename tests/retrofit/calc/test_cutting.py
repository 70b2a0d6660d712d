from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from retrofit.calc.walls import cutting, elevation
from retrofit.calc.walls.packing import pack
from retrofit.calc.walls.results import Blocked
from tests.support.designs import PARTS, design, panel, wall

PANELS = st.lists(
    st.builds(panel, st.just(0), st.integers(1, 14).map(lambda n: 2 * n), st.floats(1, 220)), max_size=8
)


def overlap(a, b):
    return all(a[i] < b[i] + b[i + 2] and b[i] < a[i] + a[i + 2] for i in (0, 1))


def can_be_sawn(boxes):
    """Whether some cut from edge to edge parts the boxes, and so on for each side."""
    if len(boxes) < 2:
        return True
    for axis in (0, 1):
        for cut in {box[axis] for box in boxes}:
            before = [box for box in boxes if box[axis] + box[axis + 2] <= cut]
            after = [box for box in boxes if box[axis] >= cut]
            if before and len(before) + len(after) == len(boxes):
                return can_be_sawn(before) and can_be_sawn(after)
    return False


def test_the_check_for_sawing_refuses_a_pinwheel():
    assert not can_be_sawn([(0, 0, 2, 1), (2, 0, 1, 2), (1, 2, 2, 1), (0, 1, 1, 2)])


@given(PANELS)
def test_the_pieces_cover_each_panel_exactly(panels):
    braced = cutting.braced_panels(design(wall(panels=panels)))
    assert [each.panel for each in braced] == panels
    for each in braced:
        boxes = [(p.from_in, p.up_in, p.length_in, p.height_in) for p in each.pieces]
        length_in, top_in = each.panel.length_ft * 12, max(y + h for _, y, _, h in boxes)
        assert -1e-6 < top_in - each.panel.height_in < 0.125
        assert all(x >= 0 and y >= 0 and x + w <= length_in for x, y, w, _ in boxes)
        assert not any(overlap(a, b) for a, b in combinations(boxes, 2))
        assert sum(w * h for _, _, w, h in boxes) == length_in * top_in


@given(PANELS)
def test_each_piece_is_sawn_once_from_a_sheet_that_holds_it(panels):
    braced = cutting.braced_panels(design(wall(panels=panels)))
    sheets = cutting.sheets(braced)
    marks = [piece.mark for sheet in sheets for piece, _ in sheet.cuts]
    assert sorted(marks) == sorted({piece.mark for each in braced for piece in each.pieces})
    for sheet in sheets:
        for piece, box in sheet.cuts:
            assert sorted((box.along, box.across)) == sorted((piece.length_in, piece.height_in))
        boxes = [(box.x, box.y, box.along, box.across) for _, box in sheet.cuts]
        assert all(x >= 0 and y >= 0 and x + w <= 96 and y + h <= 48 for x, y, w, h in boxes)
        assert not any(overlap(a, b) for a, b in combinations(boxes, 2))
        assert can_be_sawn(boxes)


@pytest.mark.parametrize(
    ("length_ft", "height_in", "sizes"),
    [
        (8, 24, ["96 × 24"]),
        (10, 31.2, ["48 × 31 1/4", "72 × 31 1/4"]),
        (20, 48, ["96 × 48", "96 × 48", "48 × 48"]),
        (6, 60, ["48 × 60", "24 × 60"]),
        (4, 100, ["48 × 72", "48 × 28"]),
    ],
)
def test_a_large_panel_is_split_without_slivers(length_ft, height_in, sizes):
    [braced] = cutting.braced_panels(design(wall(panels=[panel(0, length_ft, height_in)])))
    assert [piece.size for piece in braced.pieces] == sizes


@pytest.mark.parametrize(
    ("sizes", "sheets"),
    [
        ([], 0),
        ([(96, 24)] * 4, 2),
        ([(48, 30)] * 6, 2),  # only if they are turned
        ([(72, 48), (48, 24)], 1),
        ([(72, 24), (72, 24), (48, 24)], 1),
        ([(96, 30), (48, 18), (48, 18)], 1),
        ([(96, 25)] * 2, 2),
    ],
)
def test_known_lists_take_the_fewest_sheets(sizes, sheets):
    assert len(pack(sizes)) == sheets


def test_sheets_are_shared_only_by_panels_of_one_plywood():
    thick = PARTS["nailing-8d-4"].model_copy(update={"code": "thick", "name": "19/32 in CDX, 8d at 4 in"})
    walls = [
        wall(number, nailing=code, panels=[panel(0, 4, 24)])
        for number, code in enumerate(("nailing-8d-4", "thick", "nailing-10d-2"), 1)
    ]
    sheets = cutting.sheets(cutting.braced_panels(design(*walls, extra=[thick])))
    assert [(sheet.plywood, [piece.mark for piece, _ in sheet.cuts]) for sheet in sheets] == [
        ("15/32 in Structural I", ["1A", "3A"]),
        ("19/32 in CDX", ["2A"]),
    ]


def test_an_elevation_gives_each_distance_in_feet_and_inches():
    drawn = wall(
        panels=[panel(2, 4, 24, "hdu2")], anchors=[2.75], ties=[10.49], blocked=[Blocked(6, 7.5, "vent")]
    )
    [strip] = elevation.strips(drawn)
    assert [(mark.kind, mark.label) for mark in strip.above + strip.below] == [
        ("tie", "10 ft 6 in"),
        ("edge", "0 ft"),
        ("hold_down", "2 ft"),
        ("anchor", "2 ft 9 in"),
        ("hold_down", "6 ft"),
        ("edge", "7 ft 6 in"),
        ("edge", "40 ft"),
    ]


@pytest.mark.parametrize("length_ft", [3, 40, 47.5, 200])
def test_a_crowded_elevation_shows_every_anchor_with_its_label_clear(length_ft):
    places = [n * 2 / 3 + 1 / 3 for n in range(int(length_ft * 1.5))]
    strips = elevation.strips(wall(length_ft=length_ft, anchors=places))
    assert sum(mark.kind == "anchor" for strip in strips for mark in strip.below) == len(places)
    for strip in strips:
        xs = [mark.label_x for mark in strip.below]
        assert all(10 <= x <= 650 for x in xs)
        assert all(b - a > 10 for a, b in combinations(xs, 2))

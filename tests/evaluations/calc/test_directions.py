"""A building with two types. Expected values are worked by hand, as each comment shows."""

from itertools import accumulate

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from evaluations.calc import systems
from evaluations.calc.inputs import Tier1Inputs
from evaluations.calc.tier1 import calculate
from seismic.calc.building_types import BUILDING_TYPES
from tests.support.two_types import (
    AXIAL,
    DRIFT,
    FRAME_BESIDE_WALLS,
    FRAME_BESIDE_WEAK_BRACES,
    THREE_STORIES,
    WALL,
    every_story,
)

STEEL = {"thickness_in": 8, "layers": 1, "vertical_bar": 5, "vertical_spacing_in": 16}
STEEL |= {"horizontal_bar": 5, "horizontal_spacing_in": 16}
ANCHOR = {"wall_weight_psf": 100, "area_sf": 40}


def run(request, **more):
    return calculate(Tier1Inputs.read(request | more))


def warned(result, code):
    return " ".join(notice.message for notice in result.warnings if notice.code == code)


def test_a_frame_beside_walls_drifts_under_its_own_force():
    # T = 0.035 × 40^0.8 = 0.6694 s, so V = 1.0 × 0.5 / 0.6694 × 2,800 = 2,091 kip.
    # Drift = 2,091 / 8 × 168 × (13.33 + 16.67) / (12 × 29,000 × 13.33 × 16.67)
    result = run(FRAME_BESIDE_WALLS)
    assert result.quick_checks[0].value == approx(0.01704, rel=1e-3)
    assert result.findings["drift"].compliant
    # The walls: 1.1 × 1.283 × 2,800 = 3,952 kip, over 4.5 × 12 × 633.6 in²
    assert [each.pseudo_force_kip for each in result.directions] == approx([2091.3, 3951.6], rel=1e-4)
    assert result.walls[0].stories[0].stress_psi == approx(115.5, rel=1e-3)


def test_the_top_level_figures_bound_both_directions():
    # The walls' Sa of 1.283 with the eccentric braces' C of 1.1, though neither type has both.
    result = run(THREE_STORIES, building_type="S2", building_type_other="URM", eccentric_braces=True)
    assert (result.ct, result.c, result.pseudo_force_kip) == approx((0.02, 1.1, 3951.64))


def test_braced_columns_that_fail_leave_the_moment_frame_alone():
    result = run(FRAME_BESIDE_WEAK_BRACES)
    assert result.findings["flexure"].compliant
    assert [each.findings["column_axial"].compliant for each in result.directions] == [True, False]
    assert not result.findings["column_axial"].compliant


def test_a_pass_in_one_direction_does_not_pass_a_check_that_both_need():
    result = run(FRAME_BESIDE_WEAK_BRACES, column_axial=[AXIAL | {"direction": "NS", "column_area_in2": 30}])
    assert result.directions[0].findings["column_axial"].compliant
    assert "column_axial" not in result.findings
    assert "for the EW direction" in result.undecided["column_axial"]


def test_rows_for_the_wrong_direction_are_left_out_and_named():
    weak = DRIFT | {"direction": "EW", "story": 1, "column_inertia_in4": 10}
    walls = [WALL | {"direction": "NS", "net_length_in": [12] * 3}, WALL]
    result = run(FRAME_BESIDE_WALLS, drift=[*every_story(DRIFT), weak], walls=walls)
    assert "Drift, row 4: not checked" in warned(result, "wrong_direction")
    assert "Wall lines, row 1: not checked" in warned(result, "wrong_direction")
    assert result.findings["drift"].compliant
    assert [(wall.name, wall.stories[0].compliant) for wall in result.walls] == [("1", None), ("2", True)]


def test_a_direction_whose_rows_all_went_to_the_other_is_undecided():
    result = run(FRAME_BESIDE_WALLS, walls=[WALL | {"direction": "NS"}])
    assert "for the EW direction" in result.directions[1].undecided["concrete_wall_shear"]


def test_a_wall_takes_its_directions_material_and_the_others_is_questioned():
    request = THREE_STORIES | {"building_type": "RM2", "building_type_other": "C2", "fc_psi": 4000}
    result = run(request, walls=[WALL, WALL | {"direction": "NS"}])
    assert [wall.material for wall in result.walls] == ["concrete", "reinforced_masonry"]
    assert not warned(result, "wrong_direction")
    swapped = run(request, walls=[WALL | {"material": "reinforced_masonry"}])
    assert "Wall lines, row 1" in warned(swapped, "wrong_direction")


@pytest.mark.parametrize(("direction", "verdicts"), [("EW", [True, False]), (None, [False, False])])
def test_an_anchor_counts_in_its_own_direction_or_else_in_both(direction, verdicts):
    # 1.283 × 100 psf × 40 sf = 5,132 lb
    anchors = [ANCHOR | {"capacity_lb": 6000}, ANCHOR | {"capacity_lb": 5000, "direction": direction}]
    result = run(THREE_STORIES, building_type="C2a", building_type_other="RM1", anchors=anchors)
    assert [each.findings["wall_anchorage"].compliant for each in result.directions] == verdicts


@pytest.mark.parametrize(
    ("table", "row", "key"),
    [
        ("anchors", ANCHOR | {"capacity_lb": 6000}, "wall_anchorage"),
        ("wall_steel", STEEL, "concrete_wall_steel"),
    ],
)
def test_rows_marked_for_one_direction_cannot_pass_both(table, row, key):
    result = run(THREE_STORIES, building_type="C2a", **{table: [row | {"direction": "NS"}]})
    assert "for the EW direction" in result.undecided[key]


def rows_for(draw, building_type, direction, stories):
    """Rows for some of the tables that the type has, sized to pass about as often as they fail."""
    size = draw(st.sampled_from([0.2, 1, 5, 25]))
    frames = [{"story": at, "columns": 10, "frames": 2} for at in range(1, stories + 1)]
    brace = {
        "braces": 4,
        "length_ft": 20,
        "span_ft": 16,
        "area_in2": 3 * size,
        "kind": "tube",
        "d_over_t": 18,
    }
    inertias = {"column_inertia_in4": 900 * size, "beam_inertia_in4": 900 * size, "beam_span_ft": 25}
    wall = {"thickness_in": 10, "net_length_in": [300 * size] * stories}
    tables = {
        "walls": [wall | {"name": "A", "share": 0.4}, wall | {"name": "B"}],
        "wall_steel": [STEEL | {"name": "A", "thickness_in": 5 * size}],
        "anchors": [ANCHOR | {"name": "A", "capacity_lb": 2000 * size}],
        "drift": [each | inertias for each in frames],
        "flexure": [each | {"beam_modulus_in3": 300 * size, "column_modulus_in3": 900} for each in frames],
        "braces": [brace | {"story": each["story"]} for each in frames],
        "column_shear": [each | {"column_area_in2": 3000 * size} for each in frames],
        "column_axial": [AXIAL | {"column_area_in2": 10 * size, "gravity_kip": 90}],
        "precast_connections": [each | {"capacity_kip_ft": 200 * size} for each in frames],
        "prestress": [{"name": "A", "strand_force_kip": 25, "strands": 8, "area_in2": 100 * size}],
    }
    return {
        table: [row | {"direction": direction} for row in rows]
        for table, rows in tables.items()
        if building_type in systems.TYPES_BY_TABLE[table] and draw(st.integers(0, 4))
    }


@st.composite
def buildings(draw):
    types = draw(st.lists(st.sampled_from(list(BUILDING_TYPES)), min_size=2, max_size=2, unique=True))
    heights = list(accumulate(draw(st.lists(st.integers(9, 18), min_size=1, max_size=9))))
    shared = {
        "levels": [{"height_ft": feet, "weight_kip": draw(st.integers(200, 900))} for feet in heights],
        "performance_level": draw(st.sampled_from(list(systems.PERFORMANCE_LEVELS))),
        "sxs": 1.3,
        "sx1": draw(st.sampled_from([0.2, 0.5, 0.9])),
        "least_width_ft": draw(st.integers(10, 60)),
        "fc_psi": 4000,
        "fy_ksi": 50,
        **{name: draw(st.booleans()) for name in ("eccentric_braces", "compact_members", "bars_reach_top")},
    }
    return (
        shared,
        types,
        [rows_for(draw, *each, len(heights)) for each in zip(types, ("NS", "EW"), strict=True)],
    )


def joined(first, second):
    return {table: first.get(table, []) + second.get(table, []) for table in first | second}


def verdicts(result):
    return {key: each.compliant for key, each in result.findings.items()} | dict.fromkeys(result.undecided)


@given(buildings())
def test_each_directions_checks_equal_those_of_its_type_alone(building):
    shared, types, rows = building
    both = run(shared | joined(*rows), building_type=types[0], building_type_other=types[1])
    singles = [run(shared | own, building_type=name) for name, own in zip(types, rows, strict=True)]
    assert both.walls == singles[0].walls + singles[1].walls
    assert both.quick_checks == singles[0].quick_checks + singles[1].quick_checks
    assert not warned(both, "wrong_direction")

    for direction, alone, own in zip(both.directions, singles, rows, strict=True):
        for name in ("period_s", "sa", "c", "k", "pseudo_force_kip", "levels"):
            assert getattr(direction, name) == getattr(alone, name)
        # A type alone passes a check only with rows both ways, so it gets the same rows twice.
        other = {"NS": "EW", "EW": "NS"}[direction.direction]
        turned = {table: [row | {"direction": other} for row in each] for table, each in own.items()}
        whole = run(shared | joined(own, turned), building_type=direction.building_type)
        assert verdicts(direction) | {"mass": both.checks.mass.compliant} == verdicts(whole)

"""Expected values are worked by hand. The superstructure's moment is 24,000 lb / 4 × 9 ft = 54,000 lb-ft."""

import pytest
from pytest import approx

from seismic.calc.inputs import BadInput
from tests.support.hillside import design, item, line, panels, said

# Posts and tie-downs this stiff leave little but the sheathing to give.
SHEATHING_ALONE = {
    "post_stiffness_lb": 1e9,
    "tie_down_stiffness_lb_in": 1e7,
    "sheathing_stiffness_kip_in": 10,
}


def test_a_built_up_weight_counts_half_the_crawlspace_walls():
    sides = {"left_wall": {"height_ft": 5}, "right_wall": {"concrete_length_ft": 30, "concrete_height_ft": 4}}
    result = design(weight_lb=None, weights={"other_lb": 500}, stories_above_base=2, **sides)
    # Roof 18,000; a floor 14,400; a story's walls 140 × 9 × 15 + 7,200 = 26,100.
    below = ((400 + 150) * 15 + 120 * 100) / 2
    assert result.weight_lb == 18_000 + 2 * (14_400 + 26_100) + below + 500
    # 40,500 lb at 9 ft and 31,050 lb at 18 ft.
    arm_ft = (40_500 * 81 + 31_050 * 324) / (40_500 * 9 + 31_050 * 18)
    assert result.crawlspace_walls.overturning_lb_ft == approx(71_550 / 4 * arm_ft)


def test_drift_is_four_times_the_three_term_deflection():
    wall = line(design(sheathing_stiffness_kip_in=10), "downhill_wall")
    # v = 150 lb/ft, and the tie-down takes 1,500 lb.
    deflection_in = 8 * 150 * 10**3 / (16.8e6 * 40) + 150 * 10 / 10_000 + 10 * (1_500 / 30_000) / 40
    assert (wall.drift_in, wall.drift_limit_in) == approx((4 * deflection_in, 2.4))


def test_too_much_drift_is_left_to_an_engineer():
    assert "Downhill wall: it drifts" in said(design(sheathing_stiffness_kip_in=2), "engineer_required")


def test_steps_share_by_stiffness_and_drift_is_held_to_their_end_heights():
    result = design(left_wall={"panels": panels((10, 2), (10, 4), (10, 8))}, **SHEATHING_ALONE)
    wall = line(result, "left_wall")
    assert [each.force_lb for each in wall.braces] == approx([24_000 / 7, 12_000 / 7, 6_000 / 7], rel=0.005)
    assert wall.drift_limit_in == approx(0.02 * 60)
    # With 1.5 and 0.7 the steps need 3,600, 1,800 and 900 lb: 5, 3 and 2 angles at 740, or 4, 2 and 2 at 925.
    ties = item(result, "Shear ties", "Left side wall")
    assert (ties.quantity, ties.hardware.code) == (8, "tie-l90")
    assert item(result, "Tie-downs", "Left side wall").quantity == 6


@pytest.mark.parametrize(
    ("sheathed_ft", "openings_ft", "applies"),
    [(32, 0, True), (31.9, 0, False), (25.6, 8, True), (24, 8, False), (31, 8.1, False)],
)
def test_the_exception_needs_80_percent_and_neglects_openings_up_to_20(sheathed_ft, openings_ft, applies):
    wall = {"panels": panels((sheathed_ft / 2, 10), (sheathed_ft / 2, 10)), "openings_ft": openings_ft}
    assert line(design(downhill_wall=wall), "downhill_wall").uses_exception is applies


def test_the_exception_s_tie_down_is_not_reduced():
    tie_down = item(design(sds=2), "Tie-downs", "Downhill wall")
    assert (tie_down.demand, tie_down.hardware.code) == (3_200, "hdu4")


def test_without_the_exception_a_wall_takes_a_tenth_of_the_moment_from_above():
    result = design(downhill_wall={"panels": panels((10, 10), (10, 10))})
    assert line(result, "downhill_wall").braces[0].uplift_lb == approx((3_000 * 10 + 2_700) / 10)
    assert item(result, "Tie-downs", "Downhill wall").demand == approx(0.7 * 3_270)


def test_an_uphill_wall_takes_all_of_v_and_half_of_the_moment():
    result = design(uphill_wall={"height_ft": 3}, cross_wall={"position_ft": 10})
    wall = line(result, "uphill_wall")
    assert (wall.force_lb, wall.connection_lb, wall.uses_exception) == (12_000, 18_000, False)
    assert wall.braces[0].uplift_lb == approx((12_000 * 3 + 27_000) / 40)
    assert [line(result, key).force_lb for key in ("cross_wall", "downhill_wall")] == approx([6_000, 4_000])


def test_an_interior_wall_down_the_slope_takes_its_tributary_area():
    result = design(slope_wall={"position_ft": 10})
    assert [line(result, f"{key}_wall").force_lb for key in ("left", "slope", "right")] == [
        1_500,
        6_000,
        4_500,
    ]
    assert result.crawlspace_walls.side_wall_lb == 4_500


def test_slender_panels_lose_capacity_and_then_count_for_nothing():
    result = design(downhill_wall={"panels": panels((4, 10), (2, 10))})
    sheathing = item(result, "Sheathing", "Downhill wall")
    assert (sheathing.quantity, sheathing.demand) == (40, approx(0.7 * 1_500 / 0.9375))
    assert "needs 1,120 lb/ft" in said(result, "engineer_required")
    assert said(result, "panel_too_slender")


@pytest.mark.parametrize(
    ("own_strength", "uplift_lb"), [({}, 2_700), ({"upper_wall_uplift_lb": 2_000}, 2_000)]
)
def test_first_story_tie_downs_take_the_smaller_force(own_strength, uplift_lb):
    result = design(upper_walls=2, upper_walls_ft=10, **own_strength)
    tie_downs = item(result, "Tie-downs", "First-story walls")
    assert (tie_downs.quantity, tie_downs.demand) == (4, approx(0.7 * uplift_lb))


def test_only_concrete_over_4_ft_is_anchored_and_it_relieves_no_plywood():
    tall, low = ({"concrete_length_ft": 12, "concrete_height_ft": height_ft} for height_ft in (6, 4))
    result = design(left_wall=tall, right_wall=low)
    (anchors,) = [each for each in result.schedule if each.book_code == "wall_anchor"]
    assert (anchors.quantity, anchors.demand) == (3, approx(0.7 * 0.4 * 1.3 * 100 * 3 * 4))
    assert sum(each.force_lb for each in line(result, "left_wall").braces) == approx(6_000)


def test_proprietary_walls_share_by_stiffness_and_are_held_to_1_5():
    walls = [
        {"length_ft": 2, "height_ft": 10, "capacity_lb": 2_000, "stiffness_lb_in": stiffness}
        for stiffness in (15_000, 5_000)
    ]
    result = design(downhill_wall={"proprietary": walls})
    faults = said(result, "engineer_required")
    assert [each.force_lb for each in line(result, "downhill_wall").braces] == [4_500, 1_500]
    assert "wall 1 is loaded to 1.57" in faults
    assert "wall 2" not in faults
    assert "AC436" in faults
    steps = {step.label: step.value for step in result.steps}
    assert steps["Downhill wall: shear on the foundation"] == 6_750
    assert steps["Downhill wall: uplift on the foundation"] == approx(1.5 * (45_000 + 4_050) / 2)
    qualified = design(downhill_wall={"proprietary": walls}, proprietary_qualified=True)
    assert "AC436" not in said(qualified, "engineer_required")


def test_concrete_in_the_line_does_not_make_room_for_openings():
    wall = {"panels": panels((8, 10)), "openings_ft": 8, "concrete_length_ft": 24, "concrete_height_ft": 10}
    tie_down = item(design(downhill_wall=wall), "Tie-downs", "Downhill wall")
    assert tie_down.demand == approx(0.7 * (6_000 * 10 + 5_400) / 8)


def test_panels_at_the_tall_end_do_not_raise_the_drift_limit():
    # The wall runs from 10 − 0.3 × 30 = 1 ft to 10 ft.
    wall = line(design(left_wall={"panels": panels((6, 8), (6, 10))}), "left_wall")
    assert wall.drift_limit_in == approx(0.02 * 12 * 5.5)


def test_a_stem_wall_is_not_taken_for_the_whole_wall_in_silence():
    stem = {"concrete_length_ft": 40, "concrete_height_ft": 3}
    with pytest.raises(BadInput, match="leaves no stud wall"):
        design(downhill_wall=stem | {"height_ft": 7})
    assert "get no plywood" in said(design(downhill_wall=stem), "unusual_input")
    assert not said(design(downhill_wall=stem | {"concrete_height_ft": 9}), "unusual_input")


def test_the_return_of_an_uphill_wall_is_said_to_be_left_out():
    uphill = {"uphill_wall": {"height_ft": 3}}
    assert "the return" in said(design(offsets=[{"at_ft": 20, "offset_ft": 12}], **uphill), "not_priced")
    assert "the return" not in said(design(**uphill), "not_priced")


def test_an_allowance_is_no_assessment_of_the_foundation():
    assert "may not cover" in said(design(allowances={"foundation": 500}), "foundation_not_assessed")

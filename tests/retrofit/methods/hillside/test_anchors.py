"""Expected values are worked by hand from FEMA P-1100 chapter 6."""

import pytest
from pytest import approx

from tests.support.hillside import design, item, said


@pytest.mark.parametrize(
    ("change", "failed"),
    [
        ({"stories_above_base": 3}, [3]),
        ({"tallest_wall_ft": 16.1, "criteria": {"7": True}}, [7]),
        ({"slope": 0.2, "criteria": {"12": False}}, [8, 12]),
        *[({"criteria": {str(number): False}}, [number]) for number in (1, 2, 4, 5, 6, 9, 10, 11)],
    ],
)
def test_one_failed_criterion_gives_the_reason_and_no_number(change, failed):
    result = design(**change)
    assert (result.eligible, result.failed_criteria) == (False, failed)
    assert (result.primary, result.crawlspace_walls, result.weight_lb, result.schedule) == (
        None,
        None,
        None,
        [],
    )
    assert f"Criterion {failed[0]}:" in said(result, "not_eligible")


def test_the_limits_themselves_are_eligible_and_unanswered_questions_are_named():
    result = design(stories_above_base=2, tallest_wall_ft=16, slope=0.201, criteria={"1": True, "10": True})
    assert result.eligible
    assert "2, 4, 5, 6, 9, 11, 12." in said(result, "criteria_assumed")
    assert "design professional" in said(result, "review_required")


@pytest.mark.parametrize(
    ("change", "force_lb", "governs"),
    [
        ({}, 3 * 4_800, "the minimum"),
        ({"uphill_length_ft": 60}, 24_000 / 2, "out-of-hill loading"),
        ({"center_of_mass_ft": 28}, 24_000 * 28 / 40, "cross-slope loading"),
    ],
)
def test_each_primary_condition_can_govern(change, force_lb, governs):
    primary = design(**change).primary
    assert (primary.force_lb, primary.governs) == (force_lb, governs)


def test_an_offset_of_4_ft_adds_an_anchor_and_load_goes_by_area():
    # 40 × 30 + 40 × 26 = 2,240 sq ft. The anchors take 20 × 30, 20 × 30 + 20 × 26, and 20 × 26.
    result = design(uphill_length_ft=80, weight_lb=44_800, offsets=[{"at_ft": 40, "offset_ft": 4}])
    anchors = result.primary.anchors
    assert [each.out_of_hill_lb for each in anchors] == approx([6_000, 11_200, 5_200])
    assert result.secondary.force_lb == approx(20 * 4 * 30)
    assert [each.force_lb for each in anchors] == approx([7_200, 11_200, 7_200])
    assert result.primary.cross_slope_lb == approx(22_400 * (1_200 * 15 + 1_040 * 17) / 2_240 / 80)
    assert item(result, "Collectors").quantity == 30 + 30 + 26 + 10 * 30 + 10 * 26


def test_a_smaller_offset_adds_no_anchor():
    primary = design(offsets=[{"at_ft": 10, "offset_ft": -3.9}]).primary
    assert (primary.count, primary.out_of_hill_lb) == (2, 12_000)


def test_a_length_in_inches_gets_no_anchor_too_many():
    assert design(uphill_length_ft="26 ft 8 in").shear.count == 10


def test_hardware_is_chosen_for_seven_tenths_of_the_force():
    result = design()
    primary, secondary, shear = (
        item(result, f"{name} anchors") for name in ("Primary", "Secondary", "Shear")
    )
    assert (primary.demand, primary.hardware.code) == (10_080, "hdu11-4x8")
    assert (secondary.demand, secondary.hardware.code) == (3_360, "hdu4")
    # 2,240 lb at each of 15 places takes two bolts, which must match the HDU4's 5/8 in rod.
    assert (shear.quantity, shear.hardware.code) == (30, "bolt-five-eighths")
    assert said(result, "engineer_required") == ""


def test_a_bolt_thinner_than_the_secondary_rod_is_never_a_shear_anchor():
    # 5,880 lb needs an HDU8 with a 7/8 in rod. Three 5/8 in bolts would carry the 3,920 lb of shear.
    result = design(weight_lb=84_000)
    assert item(result, "Secondary anchors").hardware.rod_in == 0.875
    assert item(result, "Shear anchors").hardware is None
    assert "0.875 in rod" in said(result, "engineer_required")


def test_combined_anchors_keep_the_closer_spacing_and_carry_both_forces():
    result = design(combined_anchors=True)
    assert (result.secondary.count, result.secondary.force_lb) == (15, 3_200)
    assert "3,200 lb of tension with 3,200 lb of shear" in said(result, "engineer_required")


def test_an_interior_concrete_wall_relieves_the_shear_anchors_alone():
    result = design(cross_wall={"position_ft": 12, "concrete_length_ft": 40, "concrete_height_ft": 4})
    assert (result.shear.force_lb, result.secondary.force_lb, result.primary.force_lb) == (
        1_600,
        4_800,
        14_400,
    )
    assert design(cross_wall={"position_ft": 12}).shear.force_lb == 3_200


def test_the_foundation_takes_anchor_forces_at_r_4():
    forces = design().foundation
    assert (forces.base_shear_lb, forces.primary_anchor_lb, forces.shear_anchor_lb) == (12_000, 7_200, 800)

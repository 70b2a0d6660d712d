"""Dwellings on the very edge of a rule, where floats land on the wrong side. Values are worked by hand."""

from decimal import Decimal

import pytest

from retrofit.calc import starter
from tests.support.hillside import design, item, line, panels, said


def prices_with_ties(*ties):
    """The starter prices, with these (capacity, cost) pairs as the only shear ties."""
    prices = starter.prices()
    model = next(part for part in prices.parts if part.code == "tie-l90")
    own = [
        model.model_copy(
            update={
                "code": f"tie-{capacity}",
                "capacity": capacity,
                "material_cost": Decimal(cost),
                "labor_hours": Decimal(0),
            }
        )
        for capacity, cost in ties
    ]
    return prices.model_copy(update={"parts": (*(part for part in prices.parts if part.kind != "tie"), *own)})


@pytest.mark.parametrize(("depth", "openings"), [(39.3, 7.3), ("33 ft 5 in", "1 ft 5 in")])
def test_exactly_32_ft_of_side_wall_makes_four_steps(depth, openings):
    result = design(depth_ft=depth, left_wall={"openings_ft": openings})
    assert [brace.length_ft for brace in line(result, "left_wall").braces] == [8, 8, 8, 8]
    assert item(result, "Tie-downs", "Left side wall").quantity == 8


def test_a_panel_exactly_3_5_times_as_tall_as_it_is_long_is_counted():
    # 3.5 × 22 in is 77 in. The two panels cover 100 + 22 × 77 / 144 = 111.8 sq ft.
    result = design(downhill_wall={"panels": panels((10, 10), ("1 ft 10 in", "6 ft 5 in"))})
    assert item(result, "Sheathing", "Downhill wall").quantity == 112
    assert item(result, "Tie-downs", "Downhill wall").quantity == 4
    assert not said(result, "panel_too_slender")


def test_a_demand_just_over_eleven_ties_takes_twelve():
    # 1.167 × 66,430 / 4 / 2 × 1.5 × 0.7 is 10,175.0000625 lb, and 11 × 925 is 10,175.
    result = design(prices_with_ties((925, "5.00")), sds=1.167, weight_lb=66_430)
    assert item(result, "Shear ties", "Downhill wall").quantity == 12


def test_an_anchor_exactly_at_an_offset_gets_the_longer_collector():
    # Seven strips of 3.8 ft put secondary anchors at 1.9 ft and 5.7 ft, where the floor is 30 ft deep, and
    # five more where it is 28 ft deep. The primary anchors add one collector of each length.
    result = design(uphill_length_ft=26.6, offsets=[{"at_ft": 5.7, "offset_ft": 2}])
    assert item(result, "Collectors").quantity == 3 * 30 + 6 * 28


@pytest.mark.parametrize(("panel_ft", "tie_downs"), [(32.01, 2), (32, 3)])
def test_a_panel_within_a_hundredth_of_a_foot_of_the_corner_reaches_it(panel_ft, tie_downs):
    result = design(uphill_length_ft=32.02, downhill_wall={"panels": panels((panel_ft, 10))})
    assert item(result, "Tie-downs", "Downhill wall").quantity == tie_downs


def test_of_two_rows_that_cost_the_same_the_one_with_the_cheaper_part_is_chosen():
    # The wall needs 6,300 lb. Seven ties at $10.32 and six at $12.04 both cost $72.24.
    result = design(prices_with_ties((900, "10.32"), (1050, "12.04")), uphill_length_ft=36)
    ties = item(result, "Shear ties", "Downhill wall")
    assert (ties.quantity, ties.hardware.code) == (7, "tie-900")


def test_drift_exactly_at_its_limit_passes():
    # The drift is 4 × 2,700 / 6,000 = 1.8 in, and the limit is 0.02 × 90 = 1.8 in.
    wall = {"length_ft": 4, "height_ft": 7.5, "capacity_lb": 5_000, "stiffness_lb_in": 6_000}
    result = design(weight_lb=21_600, downhill_wall={"proprietary": [wall]})
    assert not line(result, "downhill_wall").drifts_too_far
    assert "Downhill wall: it drifts" not in said(result, "engineer_required")


def test_a_slope_with_no_finite_decimal_adds_no_square_foot():
    # Over 28 ft, the wall rises from 2 ft to 10 ft.
    result = design(depth_ft=28, slope="2 in 7")
    assert item(result, "Sheathing", "Left side wall").quantity == 28 * 6


def test_decimal_inches_add_no_square_foot():
    wall = {"panels": panels(("4 ft 3.1 in", 10), ("13 ft 8.9 in", 10))}
    assert item(design(downhill_wall=wall), "Sheathing", "Downhill wall").quantity == 180

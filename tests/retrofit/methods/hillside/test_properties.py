from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from retrofit.calc import starter
from retrofit.calc.hillside import drawing, takeoff
from retrofit.calc.hillside.design import calculate
from retrofit.calc.hillside.inputs import Hillside
from retrofit.calc.hillside.results import HillsideResult
from tests.support.hillside import line, panels, said

WALLS = st.sampled_from(
    [
        {},
        {"openings_ft": 3},
        {"panels": panels((4, 2), (6, 4), (0.5, 4))},
        {"concrete_length_ft": 12, "concrete_height_ft": 5},
        {"proprietary": [{"length_ft": 2, "height_ft": 4, "capacity_lb": 5000, "stiffness_lb_in": 20_000}]},
    ]
)
DWELLINGS = st.fixed_dictionaries(
    {
        "sds": st.floats(0.1, 2.5),
        "weight_lb": st.floats(10_000, 200_000),
        "uphill_length_ft": st.floats(12, 90),
        "depth_ft": st.floats(20, 60),
        "stories_above_base": st.integers(1, 2),
        "tallest_wall_ft": st.floats(4, 16),
        "slope": st.floats(0.21, 1),
    },
    optional={
        "offsets": st.tuples(
            st.fixed_dictionaries({"at_ft": st.floats(1, 11), "offset_ft": st.floats(-8, 8)})
        ),
        "downhill_wall": WALLS,
        "left_wall": WALLS,
        "uphill_wall": st.just({"height_ft": 2}),
        "slope_wall": st.just({"position_ft": 6}),
        "cross_wall": st.just({"position_ft": 10}),
    },
)


@given(DWELLINGS)
@settings(max_examples=100)
def test_forces_add_up_and_no_shortfall_is_silent(request):
    hillside, prices = Hillside.read(request), starter.prices()
    result = calculate(hillside, prices)
    whole_lb = request["sds"] * request["weight_lb"]
    assert sum(anchor.out_of_hill_lb for anchor in result.primary.anchors) == approx(whole_lb / 2)
    for row, greatest_in in ((result.secondary, 48), (result.shear, 32)):
        assert row.spacing_in <= greatest_in
        assert row.count * row.force_lb >= whole_lb * 0.999999
    down_the_slope = [key for key in ("left_wall", "slope_wall", "right_wall") if key in hillside.walls]
    assert sum(line(result, key).force_lb for key in down_the_slope) == approx(whole_lb / 4)
    for wall in result.crawlspace_walls.lines:
        assert not wall.braces or sum(brace.force_lb for brace in wall.braces) == approx(wall.force_lb)
        assert not wall.drifts_too_far or wall.name in said(result, "engineer_required")
    for item in result.schedule:
        assert not item.is_short or item.place in said(result, "engineer_required")
        assert not item.is_engineered or item.use.lower() in said(result, "not_priced")
    priced = sum(item.quantity for item in result.schedule if not item.is_engineered)
    assert sum(each.quantity for each in takeoff.work(hillside, result, prices)) == priced + 1

    assert Hillside.read(hillside.model_dump(mode="json")) == hillside
    assert HillsideResult.model_validate(result.model_dump(mode="json")) == result
    plan, section = drawing.plan(hillside, result), drawing.section(hillside, result)
    assert all(0 < x < 480 and 0 < y < plan.height for x, y in plan.tie_downs + plan.shear)
    assert all(0 < x < 480 and 0 < y < section.height for step in section.steps for x, y in step)

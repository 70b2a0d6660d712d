from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from retrofit.calc import plan, takeoff
from retrofit.calc.cripple_wall import Counts, calculate
from retrofit.calc.house import House
from retrofit.calc.limits import Conditions

SOUND = {"cripple_height_in": 24, "slope": "level", "foundation": "concrete"}


def house(length_ft=40, width_ft=25, stories=2, **rest):
    return House.read({"length_ft": length_ft, "width_ft": width_ft, "stories": stories, **rest})


def codes(result):
    return [warning.code for warning in result.warnings]


def test_the_articles_house_gives_its_printed_figures():
    result = calculate(house())
    assert (result.weight_lb, result.base_shear_lb) == (80_000, 16_000)
    assert result.per_side == Counts(bolts=7, plywood_ft=14, ties=14)
    assert result.per_direction == Counts(14, 28, 28)
    assert result.total == Counts(28, 56, 56)
    assert result.warnings == []


def test_the_calculations_show_each_number():
    steps = {step.label: (step.numbers, step.value) for step in calculate(house()).steps}
    assert steps["Base shear"] == ("0.2 × 80,000", 16_000)
    assert steps["Bolts per side"] == ("8,000 ÷ 1,200 = 6.67", 7)


def test_the_code_preset_needs_more():
    # 8,000 / 1,040 = 7.7 bolts, and 8,000 / 550 = 14.5 ft.
    assert calculate(house(preset="code")).per_side == Counts(8, 16, 14)


def test_a_typed_capacity_wins_over_the_preset():
    assert calculate(house(preset="code", bolt_capacity_lb=1488)).per_side == Counts(6, 16, 14)


def test_changing_one_capacity_keeps_the_note_on_the_others():
    assert "mudsill plates" in house(tie_capacity_lb=740).capacity_basis


def test_an_exact_quotient_adds_no_piece():
    # 60 × 20 × 50 × 0.2 / 2 = 6,000 lb.
    assert calculate(house(60, 20, 1)).per_side == Counts(5, 10, 10)


def test_thirds_of_a_foot_are_exact():
    # 26 ft 8 in × 45 ft is 1,200 sq ft, and its float is a little more.
    assert calculate(house("26'8\"", 45, 1)).per_side == Counts(5, 10, 10)


def test_a_hair_over_adds_a_piece_and_the_working_shows_why():
    result = calculate(house(60.001, 20, 1))
    assert result.per_side == Counts(6, 12, 11)
    assert result.steps[4].numbers.endswith("= 5.01")


@pytest.mark.parametrize(("width_ft", "fits"), [(20, True), (19.9, False)])
def test_plywood_may_fill_a_wall_but_not_pass_it(width_ft, fits):
    # 72 ft long: 11,520 or 11,462 lb a side, which is 20 ft of plywood either way.
    assert ("plywood_does_not_fit" not in codes(calculate(house(72, width_ft)))) == fits


@pytest.mark.parametrize(
    "slip",
    [
        {"weight_psf": 50},
        {"seismic_coefficient": 0.02},
        {"bolt_capacity_lb": 12_000},
        {"plywood_capacity_plf": 1100},
    ],
)
def test_an_input_on_the_unsafe_side_is_pointed_out(slip):
    assert codes(calculate(house(**slip))) == ["unusual_input"]


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"cripple_height_in": 48}, []),
        ({"slope": "gentle"}, []),
        ({"cripple_height_in": 48.5}, ["engineer_required"]),
        ({"slope": "steep"}, ["engineer_required"]),
        *[({"foundation": kind}, ["engineer_required"]) for kind in ("block", "brick", "stone", "posts")],
        ({"cripple_height_in": 5}, ["unusual_input"]),
        ({"cripple_height_in": None, "slope": ""}, ["conditions_assumed"]),
    ],
)
def test_conditions_decide_whether_an_engineer_is_needed(change, expected):
    assert codes(takeoff.design(house(), Conditions(**SOUND | change))) == expected


def test_three_stories_at_the_weight_of_two_are_pointed_out():
    assert codes(calculate(house(stories=3, weight_psf=80))) == ["engineer_required", "unusual_input"]


def test_no_cripple_wall_takes_no_plywood_or_splices():
    conditions = Conditions(**SOUND | {"cripple_height_in": 0})
    result = takeoff.design(house(), conditions)
    assert takeoff.quantities(house(), conditions, result) == {"bolt": 28, "tie": 56, "setup": 1}


def test_plywood_with_nowhere_to_go_is_not_priced():
    # 90 × 15 ft needs 18 ft a side, and the ends have room for 14.
    narrow, conditions = house(90, 15), Conditions(**SOUND | {"cripple_height_in": 30})
    assert takeoff.quantities(narrow, conditions, takeoff.design(narrow, conditions))["plywood_medium"] == 64


inches = st.integers(120, 1200)


@given(inches, inches, st.sampled_from([1, 2]), st.integers(300, 1500))
def test_each_link_carries_its_side_and_one_piece_fewer_would_not(length_in, width_in, stories, capacity):
    capacities = dict.fromkeys(("bolt_capacity_lb", "plywood_capacity_plf", "tie_capacity_lb"), capacity)
    side = calculate(house(f"{length_in} in", f"{width_in} in", stories, **capacities)).per_side
    needed = Fraction(length_in * width_in, 144) * {1: 50, 2: 80}[stories] / 10 / capacity
    assert side.bolts - 1 < needed <= side.bolts == side.ties
    assert side.plywood_ft - 2 < needed <= side.plywood_ft
    assert side.plywood_ft % 2 == 0


@given(st.integers(16, 70), st.integers(16, 70), st.sampled_from([1, 2]))
def test_the_plan_draws_every_bolt_under_plywood(length_ft, width_ft, stories):
    drawn = house(length_ft, width_ft, stories)
    counts = calculate(drawn).per_side
    for wall in plan.draw(drawn, counts).walls:
        assert len(wall.bolts) == counts.bolts
        assert all(any(start <= bolt <= end for start, end in wall.panels) for bolt in wall.bolts)

from itertools import accumulate

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from seismic.calc import plots
from seismic.calc.asce7.elf import calculate
from seismic.calc.asce7.elf_inputs import ElfInputs
from seismic.calc.asce7.systems import SYSTEMS
from seismic.calc.inputs import BadInput

# 81^0.75 = 27, so Ta = 0.54 s. 256^0.75 = 64, so Ta = 1.28 s.
TYPED = {"sds": 1.0, "sd1": 0.4, "s1": 0.4, "r": 5, "height_ft": 81, "weight_kip": 1000}
MAPPED = {"sds": None, "sd1": None, "ss": 1.5, "s1": 0.6, "height_ft": 256}
TWO_LEVELS = {
    "height_ft": None,
    "weight_kip": None,
    "levels": [{"height_ft": 10, "weight_kip": 600}, {"height_ft": 20, "weight_kip": 200}],
}
SPECTRUM = [{"period_s": t, "sa": sa} for t, sa in ((0, 0.5), (0.3, 1.2), (0.5, 1.0), (1.5, 0.5), (3, 0.05))]


def elf(**changes):
    return calculate(ElfInputs.read(TYPED | changes))


def codes(result):
    return {warning.code for warning in result.warnings}


@pytest.mark.parametrize(
    ("changes", "cs", "governs", "step"),
    [
        ({"height_ft": 16}, 0.2, "basic", "Cs, basic"),
        ({"height_ft": 16, "risk_category": "III"}, 0.25, "basic", "Cs, basic"),
        ({}, 0.4 / 0.54 / 5, "max", "Cs, period cap"),
        ({"height_ft": 256, "r": 2, "tl_s": 1}, 0.4 / 1.28**2 / 2, "max", "Cs, period cap"),
        ({"height_ft": 256, "r": 8}, 0.044, "min", "Cs, SDS floor"),
        ({"height_ft": 256, "r": 8, "s1": 0.8}, 0.05, "min", "Cs, near-fault floor"),
        ({"height_ft": 256, "r": 8, "sds": 0.1, "sd1": 0.05}, 0.01, "min", "Cs, absolute floor"),
    ],
)
def test_each_limit_governs_in_its_turn(changes, cs, governs, step):
    result = elf(**changes)
    assert (result.cs, result.base_shear_kip) == approx((cs, 1000 * cs))
    assert (result.governs, result.governing_step) == (governs, step)


@pytest.mark.parametrize(("s1", "floor"), [(0.599, 0.044), (0.6, 0.06)])
def test_the_near_fault_floor_starts_at_0_6(s1, floor):
    assert elf(s1=s1).cs_min == approx(floor)


@pytest.mark.parametrize(
    ("sd1", "analysis_s", "period_s"), [(0.4, 2, 0.756), (0.125, 2, 0.891), (0.05, 2, 0.918), (0.4, 0.6, 0.6)]
)
def test_an_analyzed_period_is_held_to_cu_ta(sd1, analysis_s, period_s):
    assert elf(sd1=sd1, analysis_period_s=analysis_s).period_s == approx(period_s)


def test_forces_by_level_worked_by_hand():
    # V = 0.2 × 800 = 160, shared as 6,000 to 4,000. Diaphragms: 64/200 = 0.32, and 160/800 = 0.2.
    first, roof = elf(**TWO_LEVELS).levels
    assert (first.force_kip, first.shear_kip, first.overturning_kip_ft, first.diaphragm_kip) == approx(
        (96, 160, 2240, 120)
    )
    assert (roof.force_kip, roof.shear_kip, roof.overturning_kip_ft, roof.diaphragm_kip) == approx(
        (64, 64, 640, 64)
    )


@pytest.mark.parametrize(("r", "kip", "governs"), [(8, 120, "min"), (2, 240, "max")])
def test_diaphragm_forces_are_held_between_their_limits(r, kip, governs):
    first = elf(**TWO_LEVELS, r=r).levels[0]
    assert (first.diaphragm_kip, first.diaphragm_governs) == (approx(kip), governs)


@pytest.mark.parametrize(
    ("changes", "cs"),
    [
        ({"site_class": "D"}, 1.02 / 1.28 / 5),
        ({"site_class": "D", "exception_11_4_8": "original"}, 1.02 / 1.28 / 5),
        ({"site_class": "D", "exception_11_4_8": "original", "height_ft": 140}, 0.2),  # Ts < T < 1.5 Ts
        ({"site_class": "D", "exception_11_4_8": "none"}, 0.68 / 1.28 / 5),
        ({"site_class": "D", "standard": "asce7-10"}, 0.6 / 1.28 / 5),
        ({"site_class": "C"}, 0.56 / 1.28 / 5),
        ({"site_class": "E"}, 1.2 / 5),
    ],
)
def test_section_11_4_8(changes, cs):
    assert elf(**MAPPED | changes).cs == approx(cs)


def test_a_stated_class_e_gets_no_cap_with_typed_values_either():
    result = elf(site_class="E", exception_11_4_8="supplement-3", height_ft=256)
    assert (result.cs, codes(result)) == (approx(0.2), {"section_11_4_8"})


@pytest.mark.parametrize("heights", [(112, 124, 136), (1, 2, 3), (3.5, 7, 10.5)])
def test_heights_from_a_datum_level_numbers_and_meters_are_pointed_out(heights):
    slips = [{"height_ft": height, "weight_kip": 100} for height in heights]
    assert "unusual_input" in codes(elf(**TWO_LEVELS | {"levels": slips}))


def test_a_value_changed_after_its_look_up_is_pointed_out():
    assert "source_differs" in codes(elf(hazard_source="ASCE 7-16: SDS 1.4, SD1 0.4. USGS"))
    assert "source_differs" not in codes(elf(hazard_source="ASCE 7-16: SDS 1, SD1 0.4. USGS"))


def test_typed_values_say_what_was_not_checked():
    assert codes(elf(s1=None)) == {"exception_not_applied", "near_fault_floor_unchecked"}
    assert codes(elf(exception_11_4_8="none")) == set()
    assert "site_class_f" in codes(elf(site_class="F"))


@pytest.mark.parametrize(("sds", "used"), [(0.8, 0.8), (1.3, 1.0), (2.0, 1.4)])
def test_the_sds_cap_lowers_cs_and_not_the_diaphragm_limits(sds, used):
    result = elf(**TWO_LEVELS, sds=sds, r=8, cap_sds=True)
    assert (result.cs, result.levels[0].diaphragm_kip) == approx((used / 8, 0.2 * sds * 600))


def test_in_7_10_the_cap_is_on_ss():
    assert elf(
        **MAPPED | TWO_LEVELS | {"ss": 2.4}, site_class="D", standard="asce7-10", cap_sds=True
    ).cs == approx(0.2)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"stories": 6}, "5 stories"),
        ({"height_ft": 81}, "0.5 s"),
        ({"risk_category": "III"}, "risk"),
        ({"site_class": "E"}, "classes E and F"),
        ({"irregularity": "mild"}, "regular"),
        ({"redundancy": 1.3}, "redundancy"),
        ({"standard": "asce7-10"}, "give Ss"),
    ],
)
def test_the_sds_cap_is_refused_where_its_conditions_fail(changes, reason):
    with pytest.raises(BadInput, match=f"cap_sds: .*{reason}"):
        elf(**{"height_ft": 16, "cap_sds": True} | changes)


@pytest.mark.parametrize(
    ("changes", "cs"), [({"height_ft": 16}, 1.2 / 5), ({}, 0.98 / 5), ({"height_ft": 625}, 0.044)]
)
def test_method_1_reads_the_spectrum_and_keeps_its_peak_and_floors(changes, cs):
    result = elf(standard="asce7-22", spectrum=SPECTRUM, **changes)
    assert (result.cs, result.cs_max) == (approx(cs), None)


def test_7_22_numbers_its_equations_one_further_on():
    clauses = {step.label: step.clause for step in elf(standard="asce7-22").steps}
    assert (clauses["Cs, basic"], clauses["Base shear"]) == ("ASCE 7-22 Eq. 12.8-3", "ASCE 7-22 Eq. 12.8-1")


def test_a_system_brings_its_factors_and_period_formula():
    result = elf(r=None, system="frame_eccentric_braces")
    assert (result.r, result.omega0, result.cd, result.ta_s) == approx((8, 2, 4, 0.81))


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"system": "bearing_ordinary_masonry_wall", "r": 2}, {"system_not_permitted"}),
        ({"system": "bearing_wood_panels", "r": None, "height_ft": 65}, set()),
        ({"system": "bearing_wood_panels", "r": None, "height_ft": 66}, {"system_too_tall"}),
        ({"system": "moment_special_steel", "r": 7}, {"r_overridden"}),
        ({"height_ft": 256}, set()),  # T = 1.28 s, under 3.5 Ts = 1.4 s
        ({"height_ft": 300}, {"elf_not_permitted"}),
        ({"height_ft": 300, "standard": "asce7-22"}, {"dynamic_analysis_advised"}),
        ({"irregularity": "mild"}, {"irregular"}),
        ({"irregularity": "mild", "height_ft": 161}, {"irregular", "elf_not_permitted"}),
        ({"irregularity": "severe"}, {"irregular", "elf_not_permitted"}),
        ({"irregularity": "severe", "stories": 2}, {"irregular"}),
        ({"irregularity": "severe", "sds": 0.4, "sd1": 0.15}, {"irregular"}),
        ({"design_category": "C"}, {"design_category_stated"}),
    ],
)
def test_it_says_when_the_system_or_the_method_is_not_enough(changes, expected):
    assert codes(elf(exception_11_4_8="none", **changes)) == expected


def levels(count):
    return [{"height_ft": 10 * (index + 1), "weight_kip": 100} for index in range(count)]


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"r": 0}, "r"),
        ({"r": None}, "r"),
        ({"sd1": None}, "sd1"),
        ({"ss": 1.5}, "ss"),
        ({"weight_kip": None}, "weight_kip"),
        ({"system": "straw"}, "system"),
        ({"system": "bearing_clt_wall"}, "system"),
        ({"cap_sds": "no"}, "cap_sds"),
        ({"spectrum": SPECTRUM}, "spectrum"),
        ({"standard": "asce7-22", "spectrum": SPECTRUM, "height_ft": 1000}, "spectrum"),
        ({"standard": "asce7-10", "exception_11_4_8": "original"}, "exception_11_4_8"),
        (TWO_LEVELS | {"height_ft": 20}, "height_ft"),
        (TWO_LEVELS | {"levels": []}, "levels"),
        (TWO_LEVELS | {"levels": levels(3)[::-1]}, "levels"),
        (TWO_LEVELS | {"levels": levels(1) * 2}, "levels"),
        (TWO_LEVELS | {"levels": levels(201)}, "levels"),
        (TWO_LEVELS | {"levels": [{"height_ft": 10, "weight": 5}]}, "levels"),
    ],
)
def test_bad_input_is_refused_at_its_field(changes, field):
    with pytest.raises(BadInput) as refusal:
        elf(**changes)
    assert list(refusal.value.errors) == [field]


def test_200_levels_are_allowed():
    assert len(elf(**TWO_LEVELS | {"levels": levels(200)}).levels) == 200


@st.composite
def buildings(draw):
    stories = draw(st.lists(st.tuples(st.floats(8, 20), st.floats(10, 5000)), min_size=1, max_size=40))
    heights = accumulate(height for height, _ in stories)
    return {
        "standard": draw(st.sampled_from(["asce7-10", "asce7-16"])),
        "ss": draw(st.floats(0.05, 3)),
        "s1": draw(st.floats(0.02, 1.3)),
        "site_class": draw(st.sampled_from(["A", "B", "C", "D", "D-default", "E"])),
        "risk_category": draw(st.sampled_from(["I", "II", "III", "IV"])),
        "system": draw(st.sampled_from([key for key in SYSTEMS if "clt" not in key])),
        "analysis_period_s": draw(st.none() | st.floats(0.05, 10)),
        "levels": [{"height_ft": h, "weight_kip": w} for h, (_, w) in zip(heights, stories, strict=True)],
    }


@given(buildings())
def test_story_forces_sum_to_v_and_their_moments_to_the_overturning(request_body):
    result = calculate(ElfInputs.read(request_body))
    assert sum(level.force_kip for level in result.levels) == approx(result.base_shear_kip)
    assert sum(level.force_kip * level.height_ft for level in result.levels) == approx(
        result.levels[0].overturning_kip_ft
    )


@given(buildings())
def test_cs_never_falls_under_a_floor(request_body):
    result, s1 = calculate(ElfInputs.read(request_body)), request_body["s1"]
    ie = {"III": 1.25, "IV": 1.5}.get(request_body["risk_category"], 1)
    floors = (0.01, 0.044 * result.sds * ie, 0.5 * s1 * ie / result.r if s1 >= 0.6 else 0)
    assert result.cs >= max(floors) - 1e-12


@given(buildings(), st.floats(0.1, 10))
def test_v_is_proportional_to_w(request_body, factor):
    heavier = [level | {"weight_kip": level["weight_kip"] * factor} for level in request_body["levels"]]
    before, after = (
        calculate(ElfInputs.read(body)) for body in (request_body, request_body | {"levels": heavier})
    )
    assert after.base_shear_kip == approx(before.base_shear_kip * factor)


@given(buildings())
def test_the_plot_marks_the_acceleration_that_cs_was_read_from(request_body):
    inputs = ElfInputs.read(request_body)
    result = calculate(inputs)
    mark = plots.elf_plot(inputs, result).building
    sa = min(result.cs_basic, result.cs_max or result.cs_basic) * result.r / result.importance
    assert float(mark.text.split()[-2]) == approx(sa, rel=0.006)
    assert plots.LEFT <= mark.x <= plots.RIGHT
    assert plots.TOP <= mark.y <= plots.BOTTOM

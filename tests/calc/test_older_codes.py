import pytest
from pytest import approx

from seismic.calc.inputs import BadInput
from seismic.calc.older import boca, ubc88

BOCA = {"av": 0.2, "importance": 1, "k": 1, "soil_factor": 1.2, "period_s": 4, "weight_kip": 1000}
UBC = {"z": 0.4, "importance": 1, "rw": 8, "soil_factor": 1.2, "period_s": 1, "weight_kip": 1000}
TODAY = {"sds": 1.0, "sd1": 0.6, "r": 5, "height_ft": 16}


def by_boca(**changes):
    return boca.calculate(boca.BocaInputs.read(BOCA | changes))


def by_ubc(**changes):
    return ubc88.calculate(ubc88.UbcInputs.read(UBC | changes))


def test_the_course_notes_hotel_without_their_rounding_of_c():
    takeoff = {"length_ft": 100, "width_ft": 120, "floors": 10, "slab_in": 6}
    result = by_boca(
        av=0.05, importance=1.25, k=1.5, soil_factor=1.5, period_s=1, weight_kip=None, takeoff=takeoff
    )
    assert (result.weight_kip, result.base_shear_kip) == approx(
        (19_800, 459.4194 * (1 / 15) / 0.066), rel=1e-4
    )


@pytest.mark.parametrize(
    ("changes", "kip", "is_marked"),
    [
        ({}, 20, False),  # C = 1/30
        ({"period_s": 0.1, "soil_factor": 1}, 60, True),
        ({"period_s": 0.1}, 70, True),
        ({"period_s": 0.25, "c_max": 1, "cs_max": 1}, 80, False),
    ],
)
def test_boca_and_its_caps(changes, kip, is_marked):
    result = by_boca(**changes)
    assert (result.base_shear_kip, bool(result.warnings)) == (approx(kip), is_marked)


@pytest.mark.parametrize(
    ("changes", "c", "kip"),
    [({}, 1.5, 75), ({"period_s": 0.2}, 2.75, 137.5), ({"period_s": 8}, 0.6, 30), ({"c": 2}, 2, 100)],
)
def test_ubc_and_its_limits(changes, c, kip):
    result = by_ubc(**changes)
    assert (result.c, result.base_shear_kip) == approx((c, kip))


def test_the_comparison_brings_the_old_force_to_strength_level():
    comparison = by_ubc(today=TODAY).comparison
    assert (comparison.as_designed_kip, comparison.today_kip, comparison.ratio) == approx((105, 200, 0.525))


@pytest.mark.parametrize("change", [{"r": 0}, {"weight_kip": 5}, {"cap_sds": True, "risk_category": "IV"}])
def test_a_fault_in_todays_inputs_is_named(change):
    with pytest.raises(BadInput, match=f"today: {next(iter(change))}"):
        by_boca(today=TODAY | change)


def test_an_old_hospital_against_todays_ordinary_building_is_pointed_out():
    assert [each.code for each in by_boca(importance=1.5, today=TODAY).warnings] == ["comparison_mismatch"]
    assert by_boca(importance=1.5, today=TODAY | {"risk_category": "IV"}).warnings == []


def test_one_weight_is_needed():
    with pytest.raises(BadInput, match="weight_kip"):
        by_boca(weight_kip=None)

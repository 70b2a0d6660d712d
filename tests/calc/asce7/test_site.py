import pytest
from pytest import approx

from seismic.calc.asce7.site import SiteInputs, calculate
from seismic.calc.inputs import BadInput


def site(ss, s1, site_class, **rest):
    return calculate(SiteInputs.read({"ss": ss, "s1": s1, "site_class": site_class, **rest}))


def codes(result):
    return {warning.code for warning in result.warnings}


def test_the_santa_cruz_reports_figures():
    result = site(1.283, 0.487, "D")
    assert (result.fa, result.fv, result.sm1) == approx((1.0, 1.813, 0.883), abs=0.001)


@pytest.mark.parametrize(
    ("standard", "site_class", "ss", "s1", "fa", "fv"),
    [
        ("asce7-16", "D", 0.625, 0.15, 1.3, 2.3),
        ("asce7-16", "D", 0.1, 0.05, 1.6, 2.4),
        ("asce7-16", "D-default", 2.0, 0.9, 1.2, 1.7),
        ("asce7-16", "B", 1.0, 0.4, 0.9, 0.8),
        ("asce7-16", "B-estimated", 1.0, 0.4, 1.0, 1.0),
        ("asce7-16", "C", 0.625, 0.55, 1.25, 1.45),
        ("asce7-16", "E", 0.875, 0.15, 1.25, 3.75),
        ("asce7-10", "C", 0.875, 0.45, 1.05, 1.35),
        ("asce7-10", "D-default", 1.5, 0.6, 1.0, 1.5),
        ("asce7-10", "E", 1.0, 0.25, 0.9, 3.0),
    ],
)
def test_coefficients_interpolate_and_hold_their_ends(standard, site_class, ss, s1, fa, fv):
    result = site(ss, s1, site_class, standard=standard)
    assert (result.fa, result.fv) == approx((fa, fv))


@pytest.mark.parametrize(
    ("ss", "s1", "risk", "category"),
    [
        (0.24, 0.09, "IV", "A"),
        (0.3, 0.09, "II", "B"),
        (0.3, 0.09, "IV", "C"),
        (0.495, 0.09, "II", "C"),  # SDS is exactly 0.33
        (0.75, 0.09, "II", "D"),  # exactly 0.5
        (0.31, 0.3, "II", "D"),  # SD1 is exactly 0.2
        (2.0, 0.749, "II", "D"),
        (2.0, 0.75, "III", "E"),
        (2.0, 0.75, "IV", "F"),
    ],
)
def test_a_value_on_a_boundary_takes_the_higher_category(ss, s1, risk, category):
    assert site(ss, s1, "B-estimated", risk_category=risk).design_category == category


@pytest.mark.parametrize(
    ("site_class", "ss", "s1", "standard", "applies"),
    [
        ("D", 1.5, 0.2, "asce7-16", True),
        ("D", 1.5, 0.199, "asce7-16", False),
        ("E", 1.0, 0.1, "asce7-16", True),
        ("C", 2.0, 0.8, "asce7-16", False),
        ("D", 1.5, 0.6, "asce7-10", False),
    ],
)
def test_section_11_4_8(site_class, ss, s1, standard, applies):
    assert ("section_11_4_8" in codes(site(ss, s1, site_class, standard=standard))) == applies


def test_the_filled_in_class_e_values_are_marked_and_can_be_replaced():
    assert "unconfirmed_value" in codes(site(1.2, 0.4, "E"))
    own = site(1.2, 0.4, "E", fa=1.3, fv=4.2)
    assert (own.sms, own.sm1) == approx((1.56, 1.68))
    assert "unconfirmed_value" not in codes(own)


def test_values_looked_up_for_another_edition_are_called_out():
    assert "hazard_mismatch" in codes(site(1.5, 0.6, "C", hazard_source="ASCE 7-10: Ss 1.5"))
    assert not codes(site(1.5, 0.6, "C", hazard_source="ASCE 7-16: Ss 1.5"))


@pytest.mark.parametrize(
    ("site_class", "standard", "field"),
    [("F", "asce7-16", "site_class"), ("CD", "asce7-16", "site_class"), ("C", "asce7-22", "standard")],
)
def test_where_there_is_no_table_there_is_no_number(site_class, standard, field):
    with pytest.raises(BadInput, match=field):
        site(1.5, 0.6, site_class, standard=standard)

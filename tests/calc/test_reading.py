from contextlib import suppress
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from seismic.calc.parsing import read_number
from seismic.calc.quantities import Feet, Inches, Number, Whole

FEET = Feet(0, 500)


@pytest.mark.parametrize(
    "text",
    [
        "25.5",
        "25'6\"",
        "25' 6\"",
        "25'-6\"",
        "25’6”",
        "25'6",
        "25'6''",
        "25 ft 6 in",
        "25FT 6IN",
        "25.5 ft",
        "306 in",
        '306"',
        "25 1/2",
        "25½",
        "25½'",
        "25 ft. 6 in.",
        " 25.5\u00a0feet ",
    ],
)
def test_a_length_reads_as_people_type_it(text):
    assert FEET.read(text) == 25.5


def test_inches_take_a_fraction():
    assert FEET.read("25' 4 1/2\"") == 25.375


@pytest.mark.parametrize(
    "text", ["25 6", "25-6", "25,5", "25'13\"", "7.5 m", "6\" 25'", "1/0", "NaN", "", "٢٥", "-3"]
)
def test_an_ambiguous_or_impossible_length_is_refused(text):
    with pytest.raises(ValueError, match=r"length|under 12|Must be from"):
        FEET.read(text)


@pytest.mark.parametrize("text", ["½2", "25 11/2", "25' 1 3/2", "25.5' 6\"", "--5e0"])
def test_a_slip_of_the_finger_is_not_read_as_another_length(text):
    with pytest.raises(ValueError, match=r"Enter a length|must be a whole number"):
        Feet(-500, 500).read(text)


@pytest.mark.parametrize(("text", "inches"), [("24", 24), ("2'", 24), ("2 ft 6 in", 30), ("18 in", 18)])
def test_a_bare_number_in_an_inch_field_is_inches(text, inches):
    assert Inches(0, 360).read(text) == inches


@pytest.mark.parametrize(
    ("text", "number"),
    [("1,200", 1200), ("1,234,567.5", Fraction(2469135, 2)), (".2", Fraction(1, 5)), ("2e3", 2000)],
)
def test_a_number_takes_thousands_separators(text, number):
    assert read_number(text) == number


@pytest.mark.parametrize(
    "text", ["1,2", "0,200", "1.200,5", "12,00", "1 200", "inf", "1e999", "1_000", "9" * 50]
)
def test_a_decimal_comma_is_not_taken_for_thousands(text):
    with pytest.raises(ValueError, match="Enter a number"):
        read_number(text)


@pytest.mark.parametrize("value", [True, None, [], {}, float("nan"), float("inf"), 10**400])
def test_other_json_values_are_no_numbers(value):
    with pytest.raises(ValueError, match=r"Enter a number|Must be from 0 to 10"):
        Number(0, 10).read(value)


def test_a_whole_number_has_no_fraction():
    with pytest.raises(ValueError, match="whole"):
        Whole(1, 3).read(1.5)


@given(st.text(alphabet="0123456789 .,/'\"-+efint’½", max_size=14))
def test_any_text_is_refused_or_read_within_range(text):
    with suppress(ValueError):
        assert 0 <= FEET.read(text) <= 500


@given(st.one_of(st.floats(1e-6, 500), st.integers(0, 6000).map(lambda inches: inches / 12)))
def test_a_length_put_back_in_its_field_reads_the_same(length_ft):
    assert FEET.read(FEET.to_text(length_ft)) == length_ft

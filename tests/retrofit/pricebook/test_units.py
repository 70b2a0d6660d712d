import pytest

from retrofit.pricebook.services.sheets.units import standard_unit


@pytest.mark.parametrize(
    ("unit", "spellings"),
    [
        ("each", ["ea", "EA.", "/ea", "per piece", "Pcs"]),
        ("ft", ["LF", "L.F.", "l/f", "ft.", "Lin. Ft.", "per linear foot", "$/LF"]),
        ("sq ft", ["SF", "s.f.", "Sq. Ft.", "ft²", "square feet"]),
        ("job", ["LS", "lump sum", "per job"]),
    ],
)
def test_a_unit_in_its_usual_spellings(unit, spellings):
    assert {standard_unit(each) for each in spellings} == {unit}


@pytest.mark.parametrize("text", ["m", "yd", "SY", "BF", "MSF", "box", "sheet", "100 ft", "pair", "hr"])
def test_a_unit_of_another_size_is_not_converted(text):
    assert standard_unit(text) == text

from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from seismic.calc.pasted_tables import LEVEL_COLUMNS, read_table

LEVELS = [{"height_ft": 12.5, "weight_kip": 1200}, {"height_ft": 25, "weight_kip": 800}]


@pytest.mark.parametrize(
    "text",
    [
        "12.5\t1200\n25\t800",
        "\ufeff12.5\t1,200\t\r\n\r\n25\t800\t\r\n",
        "12.5 1,200\n25   800",
        "12.5,1200\n25,800",
        "12.5, 1,200\n25, 800",
        "12.5;1200\n25;800",
        "Height , Weight\n1.25E+01,1200\n25,800",
        '"12.5"\t"1200"\n"25"\t"800"',
        "12' 6\"\t1,200 kip\n25 ft\t800 kip",
        "Height (ft)\tWeight (kips)\n12.5\t1200\n25\t800",
        "Height (ft) Weight (kip)\n12.5 1200\n25 800",
        "Weight\tNote\tHeight\n1200\tlab\t12.5\n800\tflat\t25",
        "Level\thx\twx\nRoof\t25\t800\n2nd\t12.5\t1200\nTotal\t\t2000",
        "Level,Height,Weight\n1,12.5,1200\n2,25,800",
        '"Height","Weight"\n"12.5","1,200"\n"25","800"',
        "1\t12.5\t1200\n2\t25\t800",
        "Low roof\t12.5\t1200\nSummit\t25\t800",
        "Story2\t25\t800\nStory1\t12.5\t1200\nBase\t0\t0",
        "Height in feet\tWeight in kips\n12.5\t1200\n25\t800",
    ],
)
def test_levels_read_as_people_paste_them(text):
    assert read_table(text, LEVEL_COLUMNS) == LEVELS


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("12.5\t1200\n25", "Line 2"),
        ("12,1,200", "Line 1"),
        ("12,5\t1200", "Line 1, height"),
        ("12\t1200\t9000\n24\t800\t9000", "Line 1"),
        ("Height_m\tWeight_kN\n4\t5000", "another unit"),
        ("Height, in\tWeight\n144\t5000", "another unit"),
        ("Height\tWeight (t)\n12\t5000", "another unit"),
        ("12\t-5", "Line 1, weight"),
        ("Height (m)\tWeight (kN)\n4\t5000", "another unit"),
        ("Height\tWeight (lb)\n12\t5000", "another unit"),
        ("Story height\tElevation\tWeight\n12\t12\t5", "one column each"),
        ("Story height\tWeight\n10\t5\n12\t5", "above the base"),
        ("Weight (kip) Height (ft)\n1200 12", "this order"),
    ],
)
def test_what_could_be_misread_is_refused(text, cause):
    with pytest.raises(ValueError, match=cause):
        read_table(text, LEVEL_COLUMNS)


@given(
    st.lists(
        st.sampled_from(["12", "1,200", "Roof", "height", "weight", '"', ",", ";", " ", "\t", "\n", "-"])
    ).map("".join)
)
def test_any_text_is_refused_or_read_within_range(text):
    with suppress(ValueError):
        assert all(1 <= row["height_ft"] <= 3000 for row in read_table(text, LEVEL_COLUMNS))


def test_a_cell_too_long_for_the_csv_reader_is_refused():
    with pytest.raises(ValueError, match="too long"):
        read_table('Height,Weight\n"' + "1" * 140_000, LEVEL_COLUMNS)

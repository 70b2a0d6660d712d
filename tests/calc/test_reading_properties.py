"""Typed numbers, lengths and tables: read as they were meant, or refused in our own words."""

from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st

from seismic.calc.parsing import read_inches, read_number
from seismic.calc.pasted_tables import LEVEL_COLUMNS, read_table
from seismic.calc.quantities import Amount, Feet, Inches, Number, Whole
from tests.support.refusals import read_or_refused, text_of

WIDE = 10**9
QUANTITIES = [Number(-WIDE, WIDE, "lb"), Whole(0, WIDE), Feet(-WIDE, WIDE), Inches(0, WIDE), Amount(0, WIDE)]
NUMBER_PIECES = [*"0123456789 .,/'\"-+e$’”½¾−٣²_", "12", "000", "ft", "in", "lb", "1/2", "e99", "9" * 20]
TABLE_PIECES = [*'\t\n\r ,;"\0\ufeff\x85', "\t", "\n", "\n", "0", "1", "2", "12", "1,200", "25'6\"", "(m)"]
TABLE_PIECES += ["Height", "Weight", "Level", "Roof", "Base", "Total", "Height,Weight\n", "Weight\tHeight\n"]


@given(st.text() | text_of(NUMBER_PIECES, 8))
def test_any_text_gives_a_number_in_range_or_our_refusal(text):
    for quantity in QUANTITIES:
        value = read_or_refused(quantity.read, text)
        assert value is None or quantity.low <= value <= quantity.high


@given(text_of(NUMBER_PIECES, 6))
def test_a_number_means_the_same_as_a_length(text):
    number, length = read_or_refused(read_number, text), read_or_refused(Inches(-WIDE, WIDE).from_text, text)
    assert None in (number, length) or number == length


@given(st.integers(-WIDE, WIDE), st.sampled_from(["", ","]), st.sampled_from(["", " ", "\xa0"]))
def test_a_written_number_is_read_exactly(thousandths, grouping, space):
    whole, part = divmod(abs(thousandths), 1000)
    text = f"{space}{'-' * (thousandths < 0)}{whole:{grouping}}.{part:03}{space}"
    assert read_number(text) == Fraction(thousandths, 1000)


@given(
    st.integers(0, 2000),
    st.integers(0, 11),
    st.integers(0, 15),
    st.sampled_from(["'", "’", "′", "ft", " FT.", " feet"]),
    st.sampled_from(["", " ", "-", " - "]),
    st.sampled_from([" ", "-"]),
    st.sampled_from(["", '"', "”", "''", " in", "in.", " inches"]),
)
def test_a_tape_measurement_is_read_exactly(feet, inches, sixteenths, feet_mark, gap, joint, inch_mark):
    fraction = f"{joint}{Fraction(sixteenths, 16)}" if sixteenths else ""
    text = f"{feet:,}{feet_mark}{gap}{inches}{fraction}{inch_mark}"
    assert read_inches(text, bare_unit_in=12) == feet * 12 + inches + Fraction(sixteenths, 16)


@given(st.text() | text_of(TABLE_PIECES, 16))
def test_any_pasted_text_gives_whole_rows_or_our_refusal(text):
    for row in read_or_refused(read_table, text, LEVEL_COLUMNS) or ():
        assert set(row) == {"height_ft", "weight_kip"}


@given(
    st.lists(st.tuples(st.integers(1, 900), st.integers(1, 90_000)), min_size=1, max_size=4),
    st.sampled_from(["\t", ";", " ", ", ", ",", "  ", "; "]),
    st.sampled_from(["\n", "\r\n", "\n\n"]),
    st.sampled_from(["{}", "{:,}", "{:,.1f}", '"{:,}"']),
    st.sampled_from([None, "{}", "L{}", "Level {}", "{}F"]),
    st.sampled_from([None, "usual", "exchanged"]),
    st.booleans(),
)
def test_a_pasted_table_is_read_as_it_was_meant_or_refused(
    levels, separator, line_end, style, name, headings, has_total
):
    levels = sorted(levels)
    rows = [[str(height), style.format(weight)] for height, weight in levels]
    rows = [["Height (ft)", "Weight (kip)"]] * bool(headings) + rows
    if headings == "exchanged":
        rows = [row[::-1] for row in rows]
    if name:
        names = ["Level"] * bool(headings) + [name.format(at + 1) for at in range(len(levels))]
        rows = [[label, *row] for label, row in zip(names, rows, strict=True)]
    rows += [["Total", "", "99"]] * has_total
    table = read_or_refused(read_table, line_end.join(map(separator.join, rows)), LEVEL_COLUMNS)
    meant = [{"height_ft": height, "weight_kip": weight} for height, weight in levels]
    assert table == meant or (table is None and separator != "\t")

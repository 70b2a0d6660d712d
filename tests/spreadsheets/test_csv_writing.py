import csv
import io
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from seismic.spreadsheets.writing import escape_formula, unescape_formula, write_csv


def test_numbers_stay_numbers_and_text_is_utf8_with_a_mark():
    written = write_csv([["Søn, Inc", 'a "b"'], [-1.5, Decimal("-2.00"), None, "-3"]])
    assert written == b'\xef\xbb\xbf"S\xc3\xb8n, Inc","a ""b"""\r\n-1.5,-2.00,,\'-3\r\n'


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1", "@SUM(A1)", "\t=1", "\r=1", "'=1", "''-1"])
def test_what_could_start_a_formula_gets_an_apostrophe(text):
    assert escape_formula(text) == "'" + text


@pytest.mark.parametrize("text", ["", "'", "'tis", "a=1", "O'Neil"])
def test_other_text_is_left_alone(text):
    assert escape_formula(text) == text


@given(st.lists(st.text("'=+-@\t\r\n\", a", max_size=5), min_size=1, max_size=4))
def test_a_reader_gets_the_text_back_exactly(row):
    [cells] = csv.reader(io.StringIO(write_csv([row]).decode("utf-8-sig"), newline=""))
    assert not any(cell.startswith(tuple("=+-@\t\r")) for cell in cells)
    assert [unescape_formula(cell) for cell in cells] == row

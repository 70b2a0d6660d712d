"""Purchases that come out even, where floats would add one more."""

from fractions import Fraction

import pytest

from retrofit.calc.rational import to_fraction
from retrofit.calc.walls import buying, shopping
from retrofit.calc.walls.cutting import Piece


@pytest.mark.parametrize("heights_in", [[19.2] * 5, [41.7, 41.7, 12.6]])
def test_studs_that_add_up_to_96_in_come_from_one_board(heights_in):
    assert buying.uprights("2x4 studs", heights_in, "").buy == 1


def test_a_spacing_that_divides_an_edge_evenly_adds_no_nail():
    # At 2.8 in, the edges take 30 and 15 nails each. Five inner studs take 3 each.
    piece = Piece("1A", 1, "1A", 0, 0, length_in=84, height_in=42)
    assert shopping.nails_in(piece, 2.8) == 2 * (30 + 15) + 5 * 3


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (0.2, Fraction(1, 5)),
        (2 / 7, Fraction(2, 7)),
        (991 / 120, Fraction(991, 120)),
        (0.30000000000000004, Fraction(30_000_000_000_000_004, 10**17)),
        (1e-300, 0),
    ],
)
def test_a_float_is_read_as_the_fraction_that_gives_it(value, expected):
    assert to_fraction(value) == expected

from decimal import Decimal
from fractions import Fraction

import pytest

from seismic.calc.exact import cents, exact
from seismic.calc.formatting import feet_and_inches, figure


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (16000.0, "16,000"),
        (15200.4, "15,200"),
        (0.069371, "0.06937"),
        (99.99996, "100"),
        (0, "0"),
        (-1.5, "-1.5"),
    ],
)
def test_a_figure_keeps_four_digits(value, text):
    assert figure(value) == text


@pytest.mark.parametrize(("feet", "text"), [(25, "25 ft"), (77 / 3, "25 ft 8 in"), (25.3, "25.3 ft")])
def test_a_length_is_never_rounded_to_the_inch(feet, text):
    assert feet_and_inches(feet) == text


def test_a_float_becomes_the_number_it_stood_for():
    assert exact(0.2) == Fraction(1, 5)
    assert exact(77 / 3) == Fraction(77, 3)
    assert exact(48.0000001) == Fraction(480000001, 10**7)


def test_half_a_cent_rounds_up():
    assert cents(Decimal("20.625")) == Decimal("20.63")

"""Occupants and amounts, as lists write them."""

from datetime import date
from decimal import Decimal

import pytest

from seismic.spreadsheets import amounts
from tests.support.importing import Importing, imported, register


def test_amounts():
    written = [
        "$1,200,000",
        "1.2M",
        "$1.2 million",
        "1200 K",
        "$1.2mm",
        "USD 0.0012bn",
        "1200000 dollars",
        1.2e6,
    ]
    assert {amounts.dollars(cell, decimal_comma=False) for cell in written} == {1_200_000}
    assert amounts.dollars("1,2 million", decimal_comma=True) == 1_200_000
    assert amounts.dollars(1.005, decimal_comma=False) == Decimal("1.01")
    assert amounts.dollars("4.35", decimal_comma=False, scale=10**6) == 4_350_000
    assert amounts.dollars("$750K", decimal_comma=False, scale=10**6) == 750_000


@pytest.mark.parametrize(
    "cell", ["$1M-$2M", "1 to 2 million", "<$5M", "$5M+", "€900", "$200/sf", "1e99", True]
)
def test_what_is_not_an_amount(cell):
    with pytest.raises(ValueError, match=r"range|not|too large"):
        amounts.dollars(cell, decimal_comma=False)


def test_occupants():
    counts = {"1,060": 1060, "0": 0, "40 people": 40, 12.5: 13}
    assert {cell: amounts.people(cell, decimal_comma=False) for cell in counts} == counts
    # A spreadsheet turns the range 1-10 into a date.
    for cell in ("11-100", "11–100", "101+", "> 50", "10 or more", "-3", "$40", "10-Jan", date(2020, 1, 10)):
        with pytest.raises(ValueError, match=r"range|not a number"):
            amounts.people(cell, decimal_comma=False)


def test_the_scale_that_a_heading_states():
    scales = {
        1: ["Replacement value", "CRV (2000)", "Estimate B", "Cost per 1,000", "Mill Street cost estimate"],
        10**3: ["CRV ($000s)", "Value, thousands", "cost_k", "Value (x1000)", "Value ($'000)"],
        10**6: ["Value ($M)", "RetrofitCostMillions", "CRV, $MM", "Value (1,000,000s)"],
        10**9: ["Value ($B)"],
    }
    for scale, headings in scales.items():
        assert {each: amounts.scale_of(each) for each in headings} == dict.fromkeys(headings, scale)


def test_a_range_keeps_no_row_out_and_becomes_no_number(owner):
    content = (
        "Name,Building Use,Occupants,Replacement Value ($M),Retrofit cost\n"
        'Hall,Library,"1,060",31.25,$4.2 million\n'
        "Barn,Storage,11-100,0,$1M-$2M\n"
        'Shed,,0,0.08,"$12,500.50"\n'
    )
    assert "multiplied by 1,000,000" in imported(owner, content).messages
    assert register(owner, "use", "occupants", "replacement_value", "retrofit_estimate", "extra") == [
        ("Storage", None, None, None, {"Occupants": "11-100", "Retrofit cost": "$1M-$2M"}),
        ("Library", 1060, "31250000.00", "4200000.00", {}),
        ("", 0, "80000.00", "12500.50", {}),
    ]
    assert Importing(owner, content).counts == (0, 0, 3, 0)


def test_a_changed_amount_is_previewed_and_undone(owner):
    owner.create("buildings", {"name": "Hall", "caan": "7", "replacement_value": "1000000.10"})
    job = imported(owner, "CAAN,Name,Replacement value,Retrofit estimate\n7,Hall,2M,300K\n")
    assert register(owner, "replacement_value", "retrofit_estimate") == [("2000000.00", "300000.00")]
    assert [(each["before"], each["after"]) for each in job.listed("changes")] == [
        ("1000000.10", "2000000.00"),
        (None, "300000.00"),
    ]
    job.undo()
    assert register(owner, "replacement_value", "retrofit_estimate") == [("1000000.10", None)]


def test_amounts_too_small_for_a_building_are_questioned(owner):
    job = Importing(owner, "Name,Replacement value,Retrofit estimate\nHall,3100.5,250000\nBarn,2400,9000\n")
    assert job.places("warning") == [(1, "Replacement value")]
    assert "only $2,750.25" in job.messages


def test_occupants_in_thousands(owner):
    imported(owner, "Name,Occupants (thousands)\nStadium,42.5\n")
    assert register(owner, "occupants") == [(42_500,)]

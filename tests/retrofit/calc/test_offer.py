"""Worked by hand."""

from decimal import Decimal

import pytest

from retrofit.calc import starter
from retrofit.calc.deal import Deal
from retrofit.calc.offering import build_offer
from retrofit.calc.pricing import Grant
from seismic.calc.inputs import BadInput

BARE = {"overhead_percent": Decimal(0), "profit_percent": Decimal(0), "permit_fee": Decimal(0)}
GRANT = Grant(name="Grant", amount=3000, as_of="2024-01-01")


def offered(cost=None, work=(), book=None, **deal):
    prices = starter.prices().model_copy(update=BARE | {"grants": (GRANT,)} | (book or {}))
    if cost:
        deal["lines"] = [{"description": "Work", "material_cost": cost}, *deal.get("lines", ())]
    return build_offer([prices.work(*each) for each in work], prices, Deal.read(deal))


def total(*args, **kwargs):
    return str(offered(*args, **kwargs).bill().total)


@pytest.mark.parametrize(
    ("cost", "basis", "percent", "price"),
    [(8000, "markup", 30, "10400.00"), (8000, "margin", 30, "11428.57"), ("16.50", "markup", 25, "20.63")],
)
def test_markup_and_margin(cost, basis, percent, price):
    assert total(cost, profit_basis=basis, profit_percent=percent) == price


def test_both_are_shown_whichever_was_typed():
    parts = offered(8000, profit_basis="margin", profit_percent=30).bill().breakdown
    assert (str(parts.markup_percent), str(parts.margin_percent)) == ("42.9", "30.0")


def test_a_hard_crawlspace_multiplies_the_labor_under_the_house_only():
    # 10 bolts × 0.35 h × 1.35 × 1.2, and 6 h of setting up.
    bill = offered(work=[("bolt", 10), ("setup", 1)], low_crawlspace=True, obstructed=True).bill()
    assert (bill.breakdown.labor_hours, bill.breakdown.materials) == (Decimal("11.67"), 200)


def test_the_minimum_comes_before_extras_then_the_discount_then_the_tax():
    book = {"minimum_price": Decimal(1000), "tax_basis": "on_price", "tax_percent": Decimal("10.25")}
    made = offered(400, book=book, extras=["water_heater_straps"], discount_percent=10)
    amounts = [str(line.amount) for line in made.bill(extras=["water_heater_straps"]).lines]
    assert amounts == ["400.00", "600.00", "100.00", "-110.00", "101.48"]


def test_a_tax_rate_is_not_added_while_tax_is_inside_the_materials():
    assert total(400, book={"tax_percent": Decimal(10)}) == "400.00"


def test_bolt_only_leaves_out_plywood_and_ties_and_gets_no_grant():
    work = [("bolt", 100), ("plywood_low", 10), ("tie", 10), ("setup", 1)]
    full, bolts = offered(work=work, bolt_only=True, grants=["Grant"]).plain_bills
    assert ([line.code for line in bolts.lines], bolts.net_cost) == (["bolt", "setup"], 3675 + 450)
    assert full.total - full.net_cost == 3000


def test_a_grant_pays_no_more_than_the_price():
    assert offered(2000, grants=["Grant"]).bill().net_cost == 0


def test_payments_add_up_with_the_rest_on_completion():
    thirds = [{"when": name, "percent": "33.33"} for name in ("Bolts", "Plywood")]
    payments = offered("5000.01", down_payment=500, payments=thirds).bill().payments
    assert [str(each.amount) for each in payments] == ["500.00", "1666.50", "1666.50", "1167.01"]


@pytest.mark.parametrize(
    ("price", "down", "warns"),
    [(20_000, 1000, False), (20_000, "1000.01", True), ("5000.09", 500, False), ("5000.09", "500.01", True)],
)
def test_a_down_payment_past_californias_limit_is_warned_of(price, down, warns):
    assert [each.code for each in offered(price, down_payment=down).warnings] == [
        "down_payment_over_limit"
    ] * warns


@pytest.mark.parametrize(
    ("deal", "field"),
    [
        ({"profit_basis": "margin", "profit_percent": 100}, "profit_percent"),
        ({"profit_percent": 30}, "profit_basis"),
        ({"discount_amount": "400.01"}, "discount_amount"),
        ({"discount_percent": 101}, "discount_percent"),
        ({"discount_amount": "0.005"}, "discount_amount"),
        ({"lines": [{"description": "Credit", "quantity": -1}]}, "lines"),
        ({"down_payment": 401}, "down_payment"),
        ({"down_payment": 10, "payments": [{"when": "Done", "percent": 100}]}, "payments"),
        ({"grants": ["Another"]}, "grants"),
    ],
)
def test_bad_input_is_refused_at_its_field(deal, field):
    with pytest.raises(BadInput) as refusal:
        offered(400, **deal)
    assert list(refusal.value.errors) == [field]

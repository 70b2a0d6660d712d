from decimal import Decimal

from hypothesis import given
from hypothesis import strategies as st

from retrofit.calc.pricing import ItemPrice, Prices, add_up, price


def prices(material, hours, rate, overhead, profit, permit):
    item = ItemPrice(
        description="Bolts", unit="each", material_cost=material, labor_hours=hours, is_sample=False
    )
    return Prices(
        labor_rate=rate,
        overhead_percent=overhead,
        profit_percent=profit,
        permit_fee=permit,
        rates_are_samples=False,
        items={"bolt": item},
    )


def test_a_line_worked_by_hand():
    # 10 × 12.50 = 125; 5 h × 80 = 400; 20% of 525 = 105; 10% of 630 = 63.
    bolts, permit = price({"bolt": 10}, prices("12.50", "0.5", 80, 20, 10, 450))
    parts = bolts.breakdown
    assert (parts.materials, parts.labor, parts.overhead, parts.profit) == (125, 400, 105, 63)
    assert (bolts.amount, permit.amount) == (693, 450)


def test_half_a_cent_goes_up():
    [line] = price({"bolt": 1}, prices("16.50", 0, 0, 25, 0, 0))
    assert str(line.amount) == "20.63"


amounts = st.decimals(0, 500, places=2)


@given(st.integers(1, 2000), amounts, st.decimals(0, 9, places=3), amounts, amounts, amounts, amounts)
def test_lines_and_costs_add_up_in_whole_cents(quantity, material, hours, rate, overhead, profit, permit):
    lines = price({"bolt": quantity}, prices(material, hours, rate, overhead, profit, permit))
    assert sum(line.amount for line in lines) == add_up(lines).total
    assert all(line.amount == line.amount.quantize(Decimal("0.01")) for line in lines)

"""Page, API, CSV and PDF give the same cents, and the lines of each add up."""

import csv
import re
from decimal import Decimal
from html import unescape

from django.db import transaction
from hypothesis import HealthCheck, Phase, example, given, settings
from hypothesis import strategies as st

from tests.support.documents import printed_pages
from tests.support.quoting import Job


def decimals(most, places=2):
    return st.decimals(Decimal("0.01"), most, places=places).map(str)


LINES = st.fixed_dictionaries(
    {"quantity": decimals(50), "material_cost": decimals(900), "labor_hours": decimals(9, 3)}
)
DEALS = st.fixed_dictionaries(
    {
        "profit_basis": st.sampled_from(["markup", "margin"]),
        "profit_percent": decimals(60),
        "overhead_percent": decimals(30),
        "low_crawlspace": st.booleans(),
        "discount_percent": st.none() | decimals(20),
        "lines": st.lists(LINES, min_size=1, max_size=3),
    }
)
HALF_A_CENT = {
    "profit_basis": "markup",
    "profit_percent": 25,
    "overhead_percent": 0,
    "lines": [{"material_cost": "16.50"}],
}


def priced_lines(text):
    """The amounts from the head of the price table to its total."""
    table = re.search(r"Quantity\s+Price(.*?Total\s+\S+)", text, re.DOTALL)[1]
    return [
        Decimal(re.sub("[$,]", "", each).replace("−", "-")) for each in re.findall(r"−?\$[\d,]+\.\d\d", table)
    ]


def plain(page):
    return unescape(re.sub("<[^>]+>", " ", page.text))


# Shrinking would render hundreds of PDFs.
@settings(
    max_examples=6,
    phases=[Phase.explicit, Phase.generate],
    suppress_health_check=[HealthCheck.function_scoped_fixture],
)
@given(deal=DEALS, tax=st.none() | decimals(11, 3))
@example(deal=HALF_A_CENT, tax=None)
def test_every_telling_of_a_price_agrees(owner, deal, tax):
    with transaction.atomic():
        if tax:
            owner.api.patch("/api/v1/price-book/", {"tax_basis": "on_price", "tax_percent": tax})
        lines = [line | {"description": f"Own work {'abc'[n]}"} for n, line in enumerate(deal["lines"])]
        job = Job(owner, pricing=deal | {"lines": lines}).send()
        job.accept()
        estimate = job.estimate
        api = [*(Decimal(line["amount"]) for line in estimate["lines"]), Decimal(estimate["total"])]
        assert sum(api[:-1]) == api[-1]
        assert (estimate["lines"][-1]["code"] == "tax") == bool(tax)
        if deal is HALF_A_CENT:
            assert Decimal("20.63") in api

        rows = csv.DictReader(
            owner.api.get("/api/v1/estimates/accepted.csv").content.decode("utf-8-sig").splitlines()
        )
        assert [Decimal(row["Amount"]) for row in rows] == api[:-1]
        assert priced_lines(plain(owner.pages.get(f"/estimates/{job.id}/"))) == api
        assert priced_lines(plain(job.customer.get(job.link))) == api
        assert priced_lines(" ".join(printed_pages(owner, {"id": job.quote["document"]}))) == api
        parts = {
            name: Decimal(amount) for name, amount in estimate["breakdown"].items() if name != "labor_hours"
        }
        assert sum(parts.values()) == api[-1]
        transaction.set_rollback(True)

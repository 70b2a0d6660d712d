from datetime import timedelta

import pytest
from django.utils import timezone

from retrofit.models import CatalogPart, PriceItem
from tests.retrofit.pricebook.test_price_book import ROUTE, untouched

GRANT = {"name": "Sample grant", "amount": "1500.00", "as_of": "2025-03-04"}


def faults(person, typed):
    return list(person.pages.post("/price-book/", untouched(person) | typed).context["form"].errors)


def test_both_readings_of_profit_are_worked_out(viewer):
    page = viewer.pages.get("/price-book/").text
    assert "$10,400.00" in page.partition("<strong>Markup")[2].partition("</p>")[0]
    assert "$11,428.57" in page.partition("<strong>Margin")[2].partition("</p>")[0]
    example = viewer.api.get(ROUTE).json()["profit_example"]
    assert (example["price_as_markup"], example["price_as_margin"]) == ("10400.00", "11428.57")


def test_the_rules_are_saved_and_leave_an_estimate_alone(owner):
    estimate = owner.estimate()
    rules = {
        "profit_basis": "margin",
        "low_crawlspace_factor": "1.50",
        "obstructed_factor": "1.10",
        "minimum_price": "9000.00",
        "tax_basis": "on_price",
        "tax_percent": "10.125",
    }
    assert owner.pages.post("/price-book/", untouched(owner) | rules).status_code == 302
    assert rules.items() <= owner.api.get(ROUTE).json().items()
    assert owner.api.get(f"/api/v1/estimates/{estimate['id']}/").json() == estimate
    assert owner.estimate()["total"] == "9911.25"  # the minimum, and 10.125% of it


def test_saving_what_was_read_changes_nothing(owner):
    read = owner.api.get(ROUTE)
    assert owner.pages.post("/price-book/", untouched(owner)).status_code == 302
    assert owner.api.patch(ROUTE, read.json())["ETag"] == read["ETag"]


@pytest.mark.parametrize(
    ("typed", "field"),
    [
        ({"profit_basis": "margin", "profit_percent": "100"}, "profit_percent"),
        ({"tax_basis": "on_price"}, "tax_percent"),
        ({"low_crawlspace_factor": "0.35"}, "low_crawlspace_factor"),
    ],
)
def test_a_bad_rule_is_refused_at_its_field(owner, typed, field):
    assert list(owner.api.patch(ROUTE, typed).json()) == faults(owner, typed) == [field]


def test_grants_are_edited_as_rows(owner):
    typed = {"grant1-name": "", "grant1-amount": "", "grant3-name": "", "grant3-amount": ""}
    typed |= {"grant8-name": "Sample grant", "grant8-amount": "$1,500", "grant8-as_of": "2025-03-04"}
    owner.pages.post("/price-book/", untouched(owner) | typed)
    with owner.acting():
        kept, added = PriceItem.objects.first().book.grants
    assert (kept["amount"], added) == ("7000.00", GRANT)
    assert "Sample grant, $1,500.00 as of 2025-03-04" in owner.pages.get("/price-book/history/").text
    assert faults(owner, {"grant3-name": "Half a row"}) == ["grant3-amount", "grant3-as_of"]
    assert faults(owner, {"grant1-name": "SAMPLE GRANT"}) == ["__all__"]


def test_bad_grants_are_refused(owner):
    for grants in (
        [GRANT, GRANT | {"name": "sample  GRANT"}],
        [GRANT | {"name": f"Grant {number}"} for number in range(9)],
        [GRANT | {"amount": "0"}],
        [GRANT | {"amount": "1.005"}],
        [GRANT | {"as_of": "2025-02-30"}],
        [{"name": "No amount"}],
        [None],
    ):
        reply = owner.api.patch(ROUTE, {"grants": grants})
        assert (reply.status_code, list(reply.json())) == (400, ["grants"]), grants
    assert owner.api.patch(ROUTE, {"grants": []}).json()["grants"] == []


def age(model, code, days):
    model.unscoped.filter(code=code).update(is_sample=False, priced_at=timezone.now() - timedelta(days=days))


def test_an_old_item_is_marked_until_it_is_said_to_be_right(owner):
    def ages():
        items = owner.api.get(ROUTE).json()["items"]
        return [(each["price_age_days"], each["price_is_old"]) for each in items if not each["is_sample"]]

    for code, days in (("bolt", 400), ("tie", 100), ("setup", 200)):
        age(PriceItem, code, days)
    assert [is_old for _, is_old in ages()] == [True, False, True]
    assert "old: priced 13 months ago" in owner.pages.get("/price-book/").text
    owner.pages.post("/price-book/", untouched(owner) | {"bolt-confirm_price": "on"})
    owner.api.patch(ROUTE, {"items": [{"code": "setup", "confirm_price": True}]})
    assert ages() == [(0, False), (pytest.approx(100, abs=1), False), (0, False)]


def test_an_old_part_is_confirmed_from_the_list_unless_it_changed_since(owner):
    age(CatalogPart, "hdu2", 800)
    part = CatalogPart.unscoped.get(code="hdu2")
    assert "old: priced 2 years ago" in owner.pages.get("/hardware/").text
    route = f"/api/v1/parts/{part.pk}/"
    now = owner.api.patch(route, {"name": "Renamed"})["ETag"].strip('"')
    owner.pages.post("/hardware/confirm-prices/", {"still_right": part.etag})
    assert owner.api.get(route).json()["price_is_old"]
    owner.pages.post("/hardware/confirm-prices/", {"still_right": now})
    assert owner.api.get(route).json()["price_age_days"] == 0

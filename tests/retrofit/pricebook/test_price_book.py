import pytest

from tests.support.cast import HOUSE, form_values

ROUTE = "/api/v1/price-book/"


def untouched(person):
    return form_values(person.pages.get("/price-book/").context["form"])


def samples(person):
    book = person.api.get(ROUTE).json()
    return book["rates_are_samples"], {item["code"] for item in book["items"] if item["is_sample"]}


def test_a_price_is_a_sample_until_changed_or_confirmed(editor):
    rates, before = samples(editor)
    editor.pages.post(
        "/price-book/", untouched(editor) | {"bolt-material_cost": "$1,016.50", "labor_rate": "70"}
    )
    assert samples(editor) == (rates, before - {"bolt"})
    assert editor.api.get(ROUTE).json()["items"][0]["material_cost"] == "1016.50"

    editor.pages.post("/price-book/", untouched(editor) | {"confirm_samples": "on"})
    assert samples(editor) == (False, set())
    assert not editor.estimate()["has_sample_prices"]


def test_an_estimate_keeps_its_prices_until_it_is_repriced(owner):
    estimate = owner.estimate()
    route = f"/api/v1/estimates/{estimate['id']}/"
    owner.api.patch(ROUTE, {"permit_fee": "900"})
    turned = HOUSE | {"length_ft": 25, "width_ft": 40}
    assert owner.api.patch(route, {"house": turned}).json()["total"] == "5678.98"
    assert "$5,978.98" in owner.pages.get(f"/estimates/{estimate['id']}/").text
    assert owner.api.post(f"{route}reprice/").json()["total"] == "5978.98"
    assert "price book has changed" not in owner.pages.get(f"/estimates/{estimate['id']}/").text


@pytest.mark.parametrize("value", ["-1", "NaN", "1e30", "65.001", "6,5", "free", ""])
def test_a_bad_rate_is_refused_at_its_field(owner, value):
    assert list(owner.api.patch(ROUTE, {"labor_rate": value}).json()) == ["labor_rate"]
    page = owner.pages.post("/price-book/", untouched(owner) | {"labor_rate": value})
    assert list(page.context["form"].errors) == ["labor_rate"]


@pytest.mark.parametrize(
    "items",
    [
        [{"code": "nail"}],
        [{"material_cost": "1"}],
        [{"code": "bolt", "cost": "1"}],
        [{"code": "tie"}] * 2,
        [None],
    ],
)
def test_a_bad_item_changes_nothing(owner, items):
    reply = owner.api.patch(ROUTE, {"labor_rate": "1", "items": items})
    assert (reply.status_code, list(reply.json())) == (400, ["items"])
    assert owner.api.get(ROUTE).json()["labor_rate"] == "65.00"


def test_a_change_to_one_item_is_kept_by_an_open_form(owner, editor):
    typed = untouched(owner) | {"labor_rate": "80"}
    editor.api.patch(ROUTE, {"items": [{"code": "tie", "labor_hours": "0.125"}]})
    assert owner.pages.post("/price-book/", typed).status_code == 302
    book = owner.api.get(ROUTE).json()
    hours = {item["code"]: item["labor_hours"] for item in book["items"]}
    assert (book["labor_rate"], hours["tie"]) == ("80.00", "0.125")


def test_the_history_covers_items(editor):
    editor.api.patch(ROUTE, {"items": [{"code": "tie", "material_cost": "6.25"}]})
    latest = editor.api.get(f"{ROUTE}history/").json()["results"][0]
    assert (latest["subject"], latest["by"]) == ("Shear transfer ties", "editor@example.com")
    assert {"field": "material_cost", "before": "5.00", "after": "6.25"} in latest["changes"]
    assert "6.25" in editor.pages.get("/price-book/history/").text


def test_the_box_to_confirm_stays_while_only_the_catalog_has_samples(owner):
    codes = samples(owner)[1]
    rates = {"labor_rate": "1", "overhead_percent": "1", "profit_percent": "1", "permit_fee": "1"}
    owner.api.patch(ROUTE, rates | {"items": [{"code": code, "material_cost": "1"} for code in codes]})
    assert samples(owner) == (False, set())
    assert "and in the hardware catalog" in owner.pages.get("/price-book/").text
    owner.pages.post("/price-book/", untouched(owner) | {"confirm_samples": "on"})
    assert "and in the hardware catalog" not in owner.pages.get("/price-book/").text

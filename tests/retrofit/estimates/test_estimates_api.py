from decimal import Decimal

import pytest

from retrofit.calc.house import ARTICLE
from tests.support.cast import ESTIMATE, HOUSE

ROUTE = "/api/v1/estimates/"


def test_the_articles_house_at_the_starter_prices(owner):
    estimate = owner.estimate()
    # Bolts: 28 × (14 + 0.35 × 65) = 1,029.00; 15% is 154.35; 10% of the sum is 118.34.
    assert [(line["quantity"], line["amount"]) for line in estimate["lines"]] == [
        (28, "1301.69"),
        (56, "1948.10"),
        (56, "1044.89"),
        (1, "215.05"),
        (1, "569.25"),
        (1, "600.00"),
    ]
    assert estimate["total"] == "5678.98"
    assert 3000 < Decimal(estimate["total"]) < 7000  # the published range for this kind of job
    assert estimate["has_sample_prices"]
    assert not estimate["needs_engineer"]


def test_conditions_left_out_are_said_to_be_assumed(owner):
    estimate = owner.create("estimates", {"customer_name": "A", "address": "B", "house": HOUSE})
    assert [warning["code"] for warning in estimate["result"]["warnings"]] == ["conditions_assumed"]


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"house": HOUSE | {"length_ft": 0}}, "house"),
        ({"house": HOUSE | ARTICLE.capacities | {"preset": "code"}}, "house"),
        ({"house": "big"}, "house"),
        ({"method": "guess"}, "method"),
        ({"customer_name": ""}, "customer_name"),
        ({"customer_name": "a\x00b"}, "customer_name"),
        ({"customer_name": "x" * 201}, "customer_name"),
        ({"cripple_height_in": "NaN"}, "cripple_height_in"),
        ({"cripple_height_in": -1}, "cripple_height_in"),
        ({"foundation": "sand"}, "foundation"),
        ({"adress": "1 Main"}, "adress"),
    ],
)
def test_bad_input_is_named_and_stores_nothing(owner, change, field):
    reply = owner.api.post(ROUTE, ESTIMATE | change)
    assert (reply.status_code, list(reply.json())) == (400, [field])
    assert owner.api.get(ROUTE).json()["count"] == 0


def test_the_largest_inputs_at_the_highest_prices_still_add_up(owner):
    dear = {"material_cost": "100000", "labor_hours": "1000"}
    items = [{"code": code, **dear} for code in ("bolt", "tie")]
    rates = {"labor_rate": "10000", "overhead_percent": "500", "profit_percent": "500"}
    assert owner.api.patch("/api/v1/price-book/", rates | {"items": items}).status_code == 200
    weak = {"bolt_capacity_lb": 50, "tie_capacity_lb": 50, "seismic_coefficient": 2, "weight_psf": 500}
    estimate = owner.estimate(house={"length_ft": 500, "width_ft": 500, "stories": 3, **weak})
    assert sum(Decimal(line["amount"]) for line in estimate["lines"]) == Decimal(estimate["total"])


def test_what_was_read_can_be_sent_back_with_the_weight_following_the_stories(owner):
    estimate = owner.estimate(house=HOUSE | {"stories": 1})
    estimate["house"]["stories"] = 2
    assert owner.api.put(f"{ROUTE}{estimate['id']}/", estimate).json()["result"]["base_shear_lb"] == 16000


@pytest.mark.parametrize("method", ["patch", "delete"])
def test_a_stale_etag_is_refused(owner, editor, method):
    route = f"{ROUTE}{owner.estimate()['id']}/"
    etag = owner.api.get(route)["ETag"]
    assert editor.api.patch(route, {"notes": "First"}, headers={"If-Match": etag}).status_code == 200
    assert (
        getattr(owner.api, method)(route, {"notes": "Second"}, headers={"If-Match": etag}).status_code == 412
    )
    assert owner.api.get(route).json()["notes"] == "First"


@pytest.mark.parametrize(
    ("header", "status"), [("W/{}", 200), ('"other", {}', 200), ("*", 200), ("", 412), ("1", 412)]
)
def test_forms_of_if_match(owner, header, status):
    route = f"{ROUTE}{owner.estimate()['id']}/"
    headers = {"If-Match": header.format(owner.api.get(route)["ETag"])}
    assert owner.api.patch(route, {"notes": "New"}, headers=headers).status_code == status


def test_an_edit_that_changes_nothing_makes_no_version(owner):
    route = f"{ROUTE}{owner.estimate()['id']}/"
    assert owner.api.get(route)["ETag"] == owner.api.patch(route, ESTIMATE)["ETag"]


def test_the_history_says_who_changed_what(owner, editor):
    route = f"{ROUTE}{owner.estimate()['id']}/"
    editor.api.patch(route, {"house": HOUSE | {"length_ft": 41}, "address": "2 Sample Street"})
    changed, created = owner.api.get(f"{route}history/").json()["results"]
    assert (created["by"], created["action"]) == ("owner@example.com", "created")
    assert (changed["by"], changed["action"]) == ("editor@example.com", "changed")
    assert {"field": "house.length_ft", "before": 40, "after": 41} in changed["changes"]
    assert {"field": "address", "before": "1 Sample Street", "after": "2 Sample Street"} in changed["changes"]


def test_a_number_is_never_given_out_twice(owner, rival):
    owner.api.delete(f"{ROUTE}{owner.estimate()['id']}/")
    assert (owner.estimate()["reference"], rival.estimate()["reference"]) == ("E-0002", "E-0001")


@pytest.mark.parametrize(
    ("words", "found"),
    [
        ("SØN", ["Søn"]),
        ("o’neil", ["Søn"]),
        ("5105550100", ["Other"]),
        ("oak søn", ["Søn"]),
        ("e-2", ["Other"]),
        ("%", []),
        ("", ["Other", "Søn"]),
        ("9" * 30, []),
    ],
)
def test_search(owner, words, found):
    owner.estimate(customer_name="Søn", address="5 Oak Lane, O'Neil")
    owner.estimate(customer_name="Other", address="7 Oak Lane", customer_phone="(510) 555-0100")
    assert [
        row["customer_name"] for row in owner.api.get(ROUTE, {"search": words}).json()["results"]
    ] == found


@pytest.mark.parametrize("query", [{"serach": "x"}, {"search": "\x00"}, {"page": "x"}, {"page_size": "201"}])
def test_a_bad_list_parameter_is_named(owner, query):
    reply = owner.api.get(ROUTE, query)
    assert (reply.status_code, reply.json().keys()) == (400, query.keys())


def test_lists_are_paged(owner):
    for _ in range(3):
        owner.estimate()
    page = owner.api.get(ROUTE, {"page_size": 2}).json()
    assert (page["count"], len(page["results"]), page["previous"]) == (3, 2, None)
    assert len(owner.api.get(page["next"]).json()["results"]) == 1

"""A member's designs take their hardware and its prices from the catalog, in every method."""

from urllib.parse import urlencode

import pytest

from retrofit.calc import starter
from retrofit.estimates.services import estimates
from tests.support.cast import CONDITIONS, HOUSE, form_values
from tests.support.catalog import (
    CUSTOMER,
    OUTLINED,
    by_wall,
    change_part,
    codes,
    delete_part,
    on_a_hill,
    page,
    part,
    rate_part,
    read,
)
from tests.support.hillside import DWELLING
from tests.support.records import PART

QUICK, WALLS = "/api/v1/calc/cripple-wall/", "/api/v1/calc/house/"
ARTICLE = {"bolt_capacity_lb": 1200, "plywood_capacity_plf": 600, "tie_capacity_lb": 600}


def line(estimate, start):
    return next(each for each in estimate["lines"] if each["code"].startswith(start))


def save_untouched(person, address, /, **changes):
    reply = person.pages.post(address, form_values(person.pages.get(address).context["form"]) | changes)
    assert reply.status_code == 302, reply.context["form"].errors
    return person.api.get(f"/api/v1{reply.url}").json()


def from_the_first_release(person):
    """Its house names no part, and its prices take no nailing from the catalog."""
    values = CUSTOMER | CONDITIONS | {"house": HOUSE, "prices": starter.prices().model_dump(mode="json")}
    with person.acting():
        return read(person, {"id": estimates.create(values).pk})


def test_a_members_quick_count_takes_the_catalogs_capacity_at_every_door(owner, anyone, client):
    rate_part(owner, "bolt-half-plate", 1000)
    # 8,000 lb a side is eight bolts of 1,000 lb, and seven of 1,200.
    assert owner.api.post(QUICK, HOUSE).json()["per_side"]["bolts"] == 8
    assert owner.api.post(WALLS, OUTLINED).json()["walls"][0]["required"]["bolts"] == 8
    assert owner.pages.get("/").context["result"].per_side.bolts == 8
    assert owner.pages.get("/", HOUSE | {"bolt_capacity_lb": "1,200"}).context["result"].per_side.bolts == 8
    assert owner.estimate()["result"]["per_side"]["bolts"] == 8
    typed = save_untouched(owner, "/estimates/new/", **CUSTOMER, **HOUSE, **CONDITIONS)
    assert (typed["house"]["bolt_capacity_lb"], line(typed, "bolt")["quantity"]) == (1000, 32)
    assert anyone.post(QUICK, HOUSE).json()["per_side"]["bolts"] == 7
    assert client.get("/").context["result"].per_side.bolts == 7


def test_a_quick_count_names_its_parts_and_prices_them_from_the_catalog(owner):
    change_part(owner, "bolt-five-eighths", material_cost="20", labor_hours="0")
    estimate = owner.estimate(house=HOUSE | {"bolt": "bolt-five-eighths"})
    # 8,000 ÷ 1,488 is six a side: 24 × $20, then 15% and 10%.
    bolts = line(estimate, "bolt")
    assert (bolts["description"], bolts["amount"]) == (
        "Foundation bolts: 5/8 in bolt with plate washer",
        "607.20",
    )
    quote = page(owner, estimate, "send/").text
    assert "5/8 in bolt with plate washer" in quote
    assert "mudsill plate" not in quote


def test_a_typed_capacity_is_used_as_typed(owner):
    rate_part(owner, "bolt-half-plate", 1000)
    assert owner.api.post(QUICK, HOUSE | {"bolt_capacity_lb": 1200}).json()["per_side"]["bolts"] == 7
    shown = owner.pages.get("/", HOUSE | {"bolt": "", "bolt_capacity_lb": "800"})
    assert shown.context["result"].per_side.bolts == 10
    both = owner.api.post(QUICK, HOUSE | {"bolt": "bolt-half", "bolt_capacity_lb": 900})
    assert list(both.json()) == ["bolt_capacity_lb"]


@pytest.mark.parametrize("make", [lambda person: person.estimate(), from_the_first_release])
def test_designing_wall_by_wall_keeps_the_parts_and_the_price_of_the_plywood(owner, make):
    quick = make(owner)
    rate_part(owner, "bolt-half-plate", 1000)
    walls = save_untouched(owner, f"/estimates/{quick['id']}/edit/?method=house")
    assert walls["result"]["hardware"]["bolt-half-plate"]["capacity"] == 1000
    named = by_wall(owner, nailing="nailing-flush-cut")
    # 56 ft × ($8 + 0.3 h × $65) with its nailing, then 15% and 10%.
    assert [line(each, "plywood")["amount"] for each in (quick, walls, named)] == ["1948.10"] * 3


def test_a_change_of_method_through_the_api_keeps_the_parts_too(owner):
    quick = owner.estimate(house=HOUSE | {"tie": "tie-l90", "bolt_capacity_lb": 900})
    change = {"method": "house", "house": OUTLINED}
    hardware = owner.api.patch(f"/api/v1/estimates/{quick['id']}/", change).json()["result"]["hardware"]
    assert sorted(each["capacity"] for each in hardware.values()) == [600, 900, 925]


def test_typing_a_capacity_does_not_leave_the_nailing_out_of_the_price(owner):
    typed, named = by_wall(owner, plywood_capacity_plf=660), by_wall(owner, nailing="nailing-10d-3")
    assert line(typed, "plywood")["amount"] == line(named, "plywood")["amount"]


@pytest.mark.parametrize("make", [lambda person: person.estimate(), by_wall])
def test_a_program_that_knows_only_capacities_can_still_edit_one(owner, make):
    estimate = make(owner)
    estimate["house"]["bolt_capacity_lb"] = 500
    saved = owner.api.put(f"/api/v1/estimates/{estimate['id']}/", estimate).json()
    result = saved["result"]
    assert (result.get("per_side") or result["walls"][0]["required"])["bolts"] == 16


def test_an_estimate_from_the_first_release_keeps_its_figures_until_it_is_repriced(owner):
    old = from_the_first_release(owner)
    change_part(owner, "bolt-half-plate", material_cost="50")
    assert owner.api.put(f"/api/v1/estimates/{old['id']}/", old).json() == old
    assert save_untouched(owner, f"/estimates/{old['id']}/edit/") == old
    repriced = owner.api.post(f"/api/v1/estimates/{old['id']}/reprice/").json()
    # 28 × ($50 + 0.35 h × $65), then 15% and 10%.
    assert (repriced["house"]["bolt"], line(repriced, "bolt")["amount"]) == ("bolt-half-plate", "2576.81")


def test_a_deleted_or_unconfirmed_part_is_not_the_default(owner):
    delete_part(owner, "bolt-half-plate")
    change_part(owner, "tie-l90-plan", confidence="unconfirmed")
    expected = ["bolt-half", "nailing-flush-cut", "tie-l70"]
    for address in ("/", "/walls/", "/estimates/new/", "/estimates/new/?method=house"):
        form = owner.pages.get(address).context["form"]
        assert [form[kind].value() for kind in ("bolt", "nailing", "tie")] == expected
    for estimate in (owner.estimate(), by_wall(owner)):
        assert sorted(estimate["result"]["hardware"]) == expected


def test_with_no_usable_part_one_must_be_named_or_typed(owner):
    for code in ("bolt-half-plate", "bolt-half", "bolt-five-eighths"):
        delete_part(owner, code)
    assert list(owner.api.post(QUICK, HOUSE).json()) == ["bolt"]
    for address in ("/", "/walls/"):
        assert list(owner.pages.get(address).context["form"].errors) == ["bolt_capacity_lb"]
    assert owner.estimate(house=HOUSE | ARTICLE)["result"]["total"]["bolts"] == 28


def test_an_implausible_capacity_gets_a_caution_by_name_in_every_method(owner):
    rate_part(owner, "bolt-half-plate", 14_000)
    change_part(owner, "bolt-half-plate", material_cost="1")
    for estimate in (owner.estimate(), by_wall(owner), on_a_hill(owner)):
        (said,) = [each["message"] for each in estimate["result"]["warnings"] if "14,000" in each["message"]]
        assert "1/2 in bolt with mudsill plate" in said


def test_a_capacity_beyond_the_quick_counts_range_is_refused_at_the_part(owner):
    rate_part(owner, "nailing-flush-cut", 6000)
    assert list(owner.api.post(QUICK, HOUSE).json()) == ["nailing"]
    assert list(owner.pages.get("/").context["form"].errors) == ["nailing"]


@pytest.mark.parametrize(
    ("make", "edit"),
    [
        (on_a_hill, {"sds": "1.1"}),
        (lambda person: by_wall(person, cheapest=True), {"length_ft": "42"}),
    ],
)
def test_the_edit_form_previews_the_hardware_that_saving_keeps(owner, make, edit):
    estimate = make(owner)
    owner.create("parts", PART | {"name": "Bargain angle", "material_cost": "0.10", "labor_hours": "0"})
    address = f"/estimates/{estimate['id']}/edit/"
    for changes, is_used in (({}, False), (edit, True)):
        typed = form_values(owner.pages.get(address).context["form"]) | changes
        previewed = page(owner, estimate, f"preview/?{urlencode(typed)}").text
        saved = str(save_untouched(owner, address, **changes)["lines"])
        assert ["Bargain angle" in text for text in (previewed, saved)] == [is_used] * 2


def test_an_edit_cannot_choose_a_part_that_has_left_the_catalog(owner):
    estimate = by_wall(owner)
    delete_part(owner, "tie-l90")
    assert "tie-l90" not in dict(page(owner, estimate, "edit/").context["form"].fields["tie"].choices)


def test_a_duplicate_is_at_todays_prices_and_says_what_it_replaced(owner):
    grants = owner.api.get("/api/v1/price-book/").json()["grants"]
    original = by_wall(owner, tie="tie-l90")
    address = f"/estimates/{original['id']}/"
    owner.api.patch(f"/api/v1{address}", {"pricing": {"grants": [each["name"] for each in grants[:2]]}})
    delete_part(owner, "tie-l90")
    renamed = grants[0] | {"name": "Brace and Bolt"}
    owner.api.patch("/api/v1/price-book/", {"permit_fee": "900", "grants": [renamed]})

    copy = owner.api.post(f"/api/v1{address}duplicate/").json()
    assert (line(copy, "permit")["amount"], copy["house"]["tie"]) == ("900.00", "tie-l90-plan")
    assert copy["pricing"]["grants"] == ["Brace and Bolt"]
    assert codes(copy["replacements"]) == ["part_replaced", "grant_renamed", "grant_removed"]
    shown = owner.pages.post(f"{address}duplicate/", follow=True).text
    assert "“L90 angle, in Douglas fir” is no longer in the catalog" in shown


def test_the_starter_bolt_follows_the_price_book_until_it_has_a_price_of_its_own(owner):
    def price_bolts(cost):
        owner.api.patch("/api/v1/price-book/", {"items": [{"code": "bolt", "material_cost": cost}]})
        return part(owner, "bolt-half-plate")["material_cost"]

    assert [price_bolts("20"), price_bolts("21")] == ["20.00", "21.00"]
    change_part(owner, "bolt-half-plate", material_cost="30")
    assert price_bolts("22") == "30.00"


def test_a_link_to_a_part_that_the_reader_lacks_gives_no_number(owner, client):
    code = owner.create("parts", PART)["code"]
    for address in ("/", "/walls/"):
        shown = client.get(address, HOUSE | {"tie": code, "shape": "rectangle"})
        assert shown.context["form"].errors == {"tie": ["That part is not in your catalog. Choose another."]}


def test_a_hillside_calculation_uses_the_members_catalog(owner):
    rate_part(owner, "bolt-half", 14_000)
    reply = owner.api.post("/api/v1/calc/hillside/", DWELLING).json()
    assert "unusual_input" in codes(reply["warnings"])

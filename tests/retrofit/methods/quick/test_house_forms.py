"""What people type into the house forms, and what those forms say back."""

import html
import re

import pytest

from tests.support.cast import HOUSE, form_values
from tests.support.catalog import CUSTOMER, OUTLINED, by_wall, codes, delete_part, page, part, read
from tests.support.hillside import DWELLING
from tests.support.markup import compact
from tests.support.merging import save_both
from tests.support.records import PART

pytestmark = pytest.mark.django_db


def words(reply):
    return html.unescape(re.sub(r"<[^>]+>", " ", reply.text))


@pytest.mark.parametrize(
    ("typed", "slope"),
    [
        ("1 in 3", 1 / 3),
        ("1/3", 1 / 3),
        ("1:3", 1 / 3),
        ("35%", 0.35),
        ("35 percent", 0.35),
        ("4 in 12", 1 / 3),
        ("1 in 2.5", 0.4),
        ("45°", 1),
        ("0.35", 0.35),
    ],
)
def test_a_slope_is_read_as_the_trade_writes_it(client, anyone, typed, slope):
    assert client.get("/hillside/", DWELLING | {"slope": typed}).context["hillside"].slope == slope
    assert anyone.post("/api/v1/calc/hillside/", DWELLING | {"slope": typed}).json()["eligible"]


@pytest.mark.parametrize("typed", ["3:1", "1 in 0", "1/0", "35", "steep", "90°", "135°", "-1 in 3"])
def test_a_slope_that_is_unclear_is_refused(client, typed):
    assert list(client.get("/hillside/", DWELLING | {"slope": typed}).context["form"].errors) == ["slope"]


def test_a_slope_of_one_in_three_is_shown_again_as_it_was_typed(owner):
    estimate = owner.create(
        "estimates", CUSTOMER | {"method": "hillside", "house": DWELLING | {"slope": "1 in 3"}}
    )
    assert page(owner, estimate, "edit/").context["form"]["slope"].value() == "1 in 3"


@pytest.mark.parametrize(
    ("start", "end", "warns"), [(24, 3, True), (3, 24, True), (24, 0, False), (24, 12, False)]
)
def test_either_end_of_a_stepped_wall_is_checked_for_feet_typed_as_inches(anyone, start, end, warns):
    walls = [{"cripple_height_in": start, "cripple_height_end_in": end}, {}, {}, {}]
    said = anyone.post("/api/v1/calc/house/", OUTLINED | {"walls": walls}).json()["warnings"]
    assert any("3 inches, not feet" in each["message"] for each in said) is warns


def test_a_chimney_in_a_wall_gets_the_chimney_notice_once(anyone):
    wall = {"blocked": [{"from_ft": 10, "to_ft": 14, "what": "chimney"}]}
    for more in ({}, {"masonry_chimney": True}):
        reply = anyone.post("/api/v1/calc/house/", OUTLINED | {"walls": [wall, {}, wall, {}]} | more)
        assert codes(reply.json()["warnings"]).count("chimney_not_covered") == 1


def test_a_walls_load_is_the_same_on_the_page_and_for_the_crew(owner):
    # 1,000 sq ft × 80.001 psf × 0.2 ÷ 2 is 8,000.1 lb.
    estimate = by_wall(owner, weight_psf=80.001)
    assert read(owner, estimate, "crew/")["wall_schedule"][0]["load_lb"] == 8000
    assert '<td class="load">8,000 lb' in compact(page(owner, estimate).text)


def test_the_wall_by_wall_tab_keeps_what_the_quick_count_was_given(client):
    typed = {"length_ft": "30", "width_ft": "20", "stories": "2", "weight_psf": "100"}
    quick = client.get("/", typed | {"seismic_coefficient": "0.3", "tie_capacity_lb": "500"})
    address = html.unescape(re.search(r'href="(/walls/[^"]*)"[^>]*>Wall by wall', quick.text)[1])
    result = client.get(address).context["result"]
    # 600 sq ft × 100 psf × 0.3, and half of that on 500 lb ties.
    assert (result.base_shear_lb, len(result.walls), result.walls[0].required.ties) == (18_000, 4, 18)


@pytest.mark.parametrize(
    "change",
    [
        {"criteria_10": "no"},
        {"downhill_wall_panels": "8 0.1"},
        {"cross_wall_height_ft": "4"},
        {f"assessment_{name}": "compliant" for name in ("anchorage", "sheathing", "sill_anchorage")}
        | {"assessment_floor_connection": "compliant", "assessment_design_professional": "Sample Engineer"},
    ],
)
def test_a_refused_hillside_estimate_shows_no_field_names(owner, change):
    reply = owner.pages.post("/estimates/new/?method=hillside", CUSTOMER | DWELLING | change)
    said = " ".join(text for texts in reply.context["form"].errors.values() for text in texts)
    assert said
    assert not re.search(r"criteria:|assessment:|\w_\w|`", said)


def test_a_part_is_called_by_its_name_and_never_by_its_code(owner):
    estimate = by_wall(owner, tie="tie-l90")
    address = f"/estimates/{estimate['id']}/"
    opened = form_values(page(owner, estimate, "edit/").context["form"])
    owner.pages.post(f"{address}edit/", opened | {"bolt": "bolt-half"})
    delete_part(owner, "tie-l90")
    shown = [
        page(owner, estimate),
        page(owner, estimate, "history/"),
        owner.pages.post(f"{address}reprice/", {"etag": f"{estimate['id']}.2"}, follow=True),
        owner.pages.get("/", HOUSE | {"tie": "tie-l90"}),
    ]
    assert [re.findall(r"bolt-half\S*|tie-l\d\S*", words(each)) for each in shown] == [[]] * 4
    assert "1/2 in bolt with mudsill plate" in words(shown[1])


def test_the_api_takes_trailing_zeros_in_every_decimal(owner):
    grant = {"name": "Sample grant", "amount": "3000.0000", "as_of": "2026-01-01"}
    change = {
        "labor_rate": "70.5000",
        "grants": [grant],
        "items": [{"code": "setup", "labor_hours": "1.12500"}],
    }
    assert owner.api.patch("/api/v1/price-book/", change).json()["labor_rate"] == "70.50"
    assert owner.create("parts", PART | {"material_cost": "14.1200"})["material_cost"] == "14.12"
    assert list(owner.api.post("/api/v1/parts/", PART | {"material_cost": "14.1210"}).json()) == [
        "material_cost"
    ]
    estimate = owner.estimate()
    quote = owner.api.post(f"/api/v1/estimates/{estimate['id']}/send/", {}).json()
    answer = {"name": "Sample Owner", "total": estimate["total"] + "00"}
    assert owner.api.post(f"/api/v1/quotes/{quote['id']}/accept/", answer).status_code == 200


def test_a_part_that_changed_after_its_page_was_opened_is_neither_deleted_nor_confirmed(owner):
    address = f"/hardware/{part(owner, 'hdu2')['id']}/"
    etag = owner.pages.get(f"{address}delete/").context["record"].etag
    owner.api.patch(address.replace("hardware", "api/v1/parts"), {"name": "Small hold-down"})
    assert "Not deleted" in owner.pages.post(f"{address}delete/", {"etag": etag}, follow=True).text
    assert (
        "Not saved" in owner.pages.post("/hardware/confirm-prices/", {"still_right": etag}, follow=True).text
    )
    assert part(owner, "hdu2")["is_sample"]


@pytest.mark.parametrize("box", ["setup-confirm_price", "confirm_samples"])
def test_a_price_that_changed_after_the_book_was_opened_is_not_confirmed_unseen(owner, editor, box):
    theirs = {"setup-material_cost": "600"}
    shown = save_both(owner, editor, "/price-book/", theirs, {box: "on"}, "Save the price book")
    assert (shown.status, "without seeing theirs" in shown.text) == (409, True)
    assert owner.api.get("/api/v1/price-book/").json()["rates_are_samples"]

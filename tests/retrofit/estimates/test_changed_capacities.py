"""A capacity that the catalog lowers is checked against the load of each open job."""

import pytest

from tests.retrofit.estimates.test_catalog_in_designs import from_the_first_release
from tests.support.catalog import (
    by_wall,
    change_part,
    codes,
    delete_part,
    on_a_hill,
    page,
    rate_part,
    read,
)
from tests.support.quoting import Job

SHORT = "The hardware no longer carries the load."


def found(person, estimate):
    return codes(read(person, estimate)["catalog_warnings"])


@pytest.mark.parametrize("make", [lambda person: person.estimate(), from_the_first_release])
@pytest.mark.parametrize(
    ("code", "enough"),
    # 8,000 lb a side, on seven bolts, 14 ft of plywood and 14 ties.
    [("bolt-half-plate", 1143), ("nailing-flush-cut", 572), ("tie-l90-plan", 572)],
)
def test_a_quick_count_is_short_only_once_its_load_is_not_carried(owner, make, code, enough):
    estimate = make(owner)
    rate_part(owner, code, enough)
    assert found(owner, estimate) == ["capacity_still_enough"]
    rate_part(owner, code, enough - 1)
    assert found(owner, estimate) == ["capacity_lowered"]


@pytest.mark.parametrize(
    ("code", "enough", "house"),
    [
        # Panels of 8 and 6 ft take 4,571 and 3,429 lb, on four and three bolts.
        ("bolt-half-plate", 1143, {}),
        ("nailing-flush-cut", 572, {}),
        ("tie-l90-plan", 572, {}),
        # With no panels, five old bolts of 840 lb leave 3,800 lb to four new ones.
        ("bolt-half-plate", 950, {"walls": [{"cripple_height_in": 0, "existing_bolts": 5}] * 4}),
        # 571.4 lb/ft × 3 ft, less 0.6 × 144 lb/ft × 6 ft ÷ 2, lifts the shorter panel by 1,455.1 lb.
        ("hdu2", 1456, {"walls": [{"cripple_height_in": 36}] * 4}),
    ],
)
def test_a_wall_is_short_only_once_its_load_is_not_carried(owner, code, enough, house):
    estimate = by_wall(owner, **house)
    rate_part(owner, code, enough)
    assert found(owner, estimate) == ["capacity_still_enough"]
    assert not read(owner, estimate, "crew/")["not_for_building"]
    rate_part(owner, code, enough - 1)
    assert found(owner, estimate) == ["capacity_lowered"]
    assert read(owner, estimate, "crew/")["not_for_building"]


def test_a_hillside_part_is_checked_against_its_row_of_the_schedule(owner):
    estimate = on_a_hill(owner)
    # The 80% exception asks for tie-downs of 2,500 lb.
    rate_part(owner, "hdu2", 2500)
    assert found(owner, estimate) == ["capacity_still_enough"]
    rate_part(owner, "hdu2", 2499)
    assert found(owner, estimate) == ["capacity_lowered"]
    assert SHORT in page(owner, estimate).text


def test_a_load_that_is_still_carried_stops_nothing_and_stays_off_the_quote(owner):
    estimate = by_wall(owner)
    rate_part(owner, "bolt-half-plate", 1150)
    shown = page(owner, estimate).text
    assert "still carries the load" in shown
    assert "needs an engineer" not in shown
    assert "1,150" not in page(owner, estimate, "send/").text
    assert owner.api.post(f"/api/v1/estimates/{estimate['id']}/send/", {}).status_code == 201


def test_a_shortfall_is_called_what_it_is_and_outlasts_the_part(owner):
    estimate = by_wall(owner)
    address = f"/api/v1/estimates/{estimate['id']}/"
    rate_part(owner, "bolt-half-plate", 1000)
    for _ in ("lowered", "deleted"):
        for shown in (page(owner, estimate).text, page(owner, estimate, "send/").text):
            assert SHORT in shown
            assert "needs an engineer" not in shown
        assert owner.api.post(f"{address}send/", {}).status_code == 409
        if _ == "lowered":
            delete_part(owner, "bolt-half-plate")
    assert owner.api.post(f"{address}reprice/").json()["house"]["bolt"] == "bolt-half"
    assert found(owner, estimate) == []


def test_another_firms_deleted_part_changes_nothing(owner, rival):
    estimate = by_wall(owner)
    delete_part(owner, "bolt-half-plate")
    rate_part(rival, "bolt-half-plate", 500)
    delete_part(rival, "bolt-half-plate")
    assert found(owner, estimate) == ["part_deleted"]


def test_a_part_that_is_marked_unconfirmed_is_mentioned(owner):
    estimate = owner.estimate()
    change_part(owner, "tie-l90-plan", confidence="unconfirmed")
    assert found(owner, estimate) == ["unconfirmed_capacity"]


@pytest.mark.parametrize("step", ["complete", "void"])
def test_a_closed_job_is_left_alone(owner, step):
    house = {"outline_ft": [[0, 0], [40, 0], [40, 25], [0, 25]], "stories": 2, "bolt": "bolt-half"}
    job = Job(owner, method="house", house=house, cripple_height_in=None, slope="", foundation="").send()
    job.accept()
    assert job.post(step).status_code == 200
    rate_part(owner, "bolt-half", 500)
    assert not read(owner, job.estimate, "crew/")["not_for_building"]
    assert found(owner, job.estimate) == []
    assert "catalog now gives" not in page(owner, job.estimate).text


def test_an_edit_of_the_house_designs_with_the_lower_capacity_at_the_kept_price(owner):
    estimate = owner.estimate()
    rate_part(owner, "bolt-half-plate", 1000)
    change_part(owner, "bolt-half-plate", material_cost="99")
    turned = estimate["house"] | {"length_ft": 25, "width_ft": 40}
    edited = owner.api.patch(f"/api/v1/estimates/{estimate['id']}/", {"house": turned}).json()
    # 32 × ($14 + 0.35 h × $65), then 15% and 10%.
    assert (edited["lines"][0]["quantity"], edited["lines"][0]["amount"]) == (32, "1487.64")
    assert edited["catalog_warnings"] == []


def test_a_job_that_was_accepted_as_bolt_only_checks_its_anchors_alone(owner):
    job = Job(owner, pricing={"bolt_only": True}).send()
    job.accept(alternative="bolt_only")
    rate_part(owner, "nailing-flush-cut", 300)
    assert found(owner, job.estimate) == []
    rate_part(owner, "bolt-half-plate", 1000)
    assert found(owner, job.estimate) == ["capacity_lowered"]


def test_a_walls_shortfall_is_that_of_all_its_panels(owner):
    estimate = by_wall(owner)
    rate_part(owner, "bolt-half-plate", 1000)
    # 8,000 lb on seven bolts.
    assert "up to 1,000 lb short for wall 1" in read(owner, estimate)["catalog_warnings"][0]["message"]

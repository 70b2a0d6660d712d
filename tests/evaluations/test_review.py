import pytest

from evaluations.sample_analysis import LAB_BLOCK_C
from tests.support.evaluating import Evaluating


def test_unanswered_items_are_counted_and_named(work):
    # 14 basic and 18 C2 items, of which the analysis decides gap, mass, overturning, shear and steel.
    assert work.review()["unanswered"].startswith("27 unanswered: Load path")


def test_a_c_that_the_analysis_cannot_bear_out_is_listed(work):
    work.patch(analysis=LAB_BLOCK_C | {"adjacent_height_ft": None})
    work.answer("basic-adjacent-buildings", status="C")
    assert "10.3 in required" in work.item("basic-adjacent-buildings")["numbers"]
    assert "10.3 in required" in work.review()["not_shown_by_numbers"]


def test_walls_in_the_frames_direction_decide_nothing_about_the_walls_direction(work):
    walls = [{"direction": "NS", "thickness_in": 12, "net_length_in": [9000]}]
    levels = [{"height_ft": 12, "weight_kip": 500}]
    work.patch(
        analysis={
            "building_type": "S1",
            "building_type_other": "RM1",
            "sxs": 1,
            "sx1": 0.6,
            "levels": levels,
            "walls": walls,
        }
    )
    assert "for the EW direction" in work.get()["result"]["undecided"]["reinforced_masonry_shear"]


def test_an_nc_item_must_be_in_the_deficiency_table(work):
    work.patch(deficiencies={"stress-check": True})
    assert "Adjacent buildings" in work.review()["deficiency_missing"]
    work.patch(deficiencies={"stress-check": True, "adjacent-buildings": True})
    assert "deficiency_missing" not in work.review()


@pytest.mark.parametrize(("rating", "is_listed"), [("IV", True), ("V", False)])
def test_a_good_rating_beside_a_failed_stress_check(work, rating, is_listed):
    work.patch(rating=rating)
    assert ("rating_beside_failed_check" in work.review()) == is_listed


@pytest.mark.parametrize(
    ("record", "code"),
    [
        ({"height_ft": 52}, "height_differs"),
        ({"stories_above": 3}, "stories_differ"),
        ({"type_east_west": "S1"}, "type_differs"),
        ({"risk_category": "III"}, "risk_category_differs"),
    ],
)
def test_the_building_and_the_analysis_must_agree(owner, work, record, code):
    assert code not in work.review()
    owner.api.patch(f"/api/v1/buildings/{work.building['id']}/", record)
    assert code in work.review()


def test_the_site_and_the_evaluation_must_agree(owner, work):
    site = owner.create("sites", {"name": "Site", "liquefaction": "high"})["id"]
    owner.api.put(
        f"/api/v1/sites/{site}/hazards/bse-2e/", {"site_class": "D", "ss": 1.5, "s1": 0.6, "source": "Sample"}
    )
    owner.api.patch(f"/api/v1/buildings/{work.building['id']}/", {"site": site})
    work.answer("basic-liquefaction", status="C")
    assert {"hazard_differs", "contradicts_site"} <= work.review().keys()


def test_a_blank_that_would_erase_the_buildings_priority_or_band_is_named(owner):
    hall = {"name": "Sample Hall", "priority": "Priority A", "cost_band": "High"}
    work = Evaluating.start(owner, owner.create("buildings", hall)["id"], rating="V")
    assert "The register has High." in owner.pages.get(f"{work.page}rating/").text
    assert "priority (Priority A) and cost band (High)" in work.review()["erases_from_register"]
    work.patch(priority="Priority B")
    assert "building's cost band (High)," in work.review()["erases_from_register"]
    # A building that needs no retrofit is meant to lose them.
    work.patch(rating="IV")
    assert "erases_from_register" not in work.review()


def test_a_priority_that_the_form_prints_and_the_register_drops_is_named(owner):
    hall = owner.create("buildings", {"name": "Sample Hall", "priority": "Priority A"})["id"]
    work = Evaluating.start(owner, hall, rating="V", priority="Priority A")
    assert "priority_lapses" not in work.review()
    work.patch(rating="IV")
    assert "the form would still print Priority A" in work.review()["priority_lapses"]
    work.patch(priority="")
    assert "priority_lapses" not in work.review()

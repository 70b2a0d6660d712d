"""Campuses, priorities and cost bands have one spelling, however they come in."""

import pytest

from tests.support.cast import form_values
from tests.support.evaluating import Evaluating
from tests.support.importing import Importing, imported, register
from tests.support.markup import compact

NAMES = ("campus", "priority", "cost_band")
TYPED = {"campus": "MAIN  campus", "priority": "a", "cost_band": "Very High"}
POLICY = "/api/v1/rating-policy/"
BULK = "/api/v1/buildings/bulk-edit/"
LIST = """name,campus,rating,area_sf,priority,cost_band
Gym,Main Campus,V,100,A,High
Hall,Main Campus,V,1000,B,Low
"""


def by_form(owner, pk):
    path = f"/buildings/{pk}/edit/"
    owner.pages.post(path, form_values(owner.pages.get(path).context["form"]) | TYPED)


DOORS = {
    "form": by_form,
    "API": lambda owner, pk: owner.api.patch(f"/api/v1/buildings/{pk}/", TYPED),
    "bulk page": lambda owner, pk: owner.pages.post(
        f"/buildings/bulk-edit/?id={pk}", TYPED | {"expected": 1}
    ),
    "bulk API": lambda owner, pk: owner.api.post(BULK, {"ids": [pk], "changes": TYPED}),
    "import": lambda owner, pk: imported(owner, f"id,{','.join(TYPED)}\n{pk},{','.join(TYPED.values())}\n"),
}


def bands(owner):
    return owner.api.get(POLICY).json()["cost_bands"]


def rename(owner, **names):
    rows = [band | {"name": names.get(band["name"], band["name"])} for band in bands(owner)]
    assert owner.api.patch(POLICY, {"cost_bands": rows}).status_code == 200


def cost(owner):
    return owner.api.get("/api/v1/portfolio/").json()["cost"]["range"]


@pytest.mark.parametrize("door", DOORS)
def test_every_way_in_matches_alike(owner, rival, door):
    rival.create("buildings", {"name": "Theirs", "campus": "MAIN CAMPUS"})
    owner.create("buildings", {"name": "Gym", "campus": "Main Campus"})
    DOORS[door](owner, owner.create("buildings", {"name": "Hall"})["id"])
    assert register(owner, *NAMES)[1] == ("Main Campus", "Priority A", "Very high")


def test_new_buildings_evaluations_and_filters_match_too(owner):
    imported(owner, "name,campus,priority\nA,main,Soon\nB,Main,soon\nC,Main,Soon\nD,MAIN,A+\n")
    owner.create("buildings", {"name": "E", "campus": "mAIN", "priority": "SOON"})
    assert register(owner, "campus", "priority") == [("Main", name) for name in ["Soon"] * 3 + ["A+", "Soon"]]
    Evaluating.start(owner, register(owner)[0]["id"]).issue(priority="b", cost_band="very-high")
    assert register(owner, *NAMES)[0] == ("Main", "Priority B", "Very high")
    query = "?campus=MAIN&priority=B&cost_band=VERY+HIGH"
    assert owner.api.get(f"/api/v1/buildings/{query}").json()["count"] == 1
    assert owner.api.get(f"/api/v1/portfolio/{query}").json()["campuses"][0]["buildings"]["query"]


def test_editing_all_of_a_campus_renames_it_and_its_saved_views(owner):
    imported(owner, LIST)
    view = owner.create("saved-views", {"name": "Ours", "query": "campus=Main+Campus&rating=V"})["id"]
    for name in ("MAIN CAMPUS", "North"):
        owner.api.post(f"{BULK}?campus=main+campus", {"all": True, "changes": {"campus": name}})
        assert register(owner, "campus") == [(name,), (name,)]
    assert owner.api.get(f"/api/v1/saved-views/{view}/").json()["query"] == "campus=North&rating=V"


def test_a_renamed_band_keeps_its_buildings_drafts_and_cost(owner, rival):
    for person in (owner, rival):
        imported(person, LIST)
    gym, hall = (row["id"] for row in register(owner))
    issued = Evaluating.start(owner, gym)
    issued.issue(cost_band="High")
    draft = Evaluating.start(owner, hall, cost_band="High")
    before = cost(owner)

    rename(owner, High="Major")

    assert (register(owner, "cost_band"), cost(owner)) == ([("Major",), ("Low",)], before)
    assert register(rival, "cost_band") == [("High",), ("Low",)]
    assert (draft.get()["cost_band"], issued.get()["cost_band"]) == ("Major", "High")
    assert issued.post("revise").json()["cost_band"] == "Major"
    entries = owner.api.get(f"/api/v1/buildings/{gym}/history/").json()["results"]
    assert ("owner@example.com", "a change to the rating policy") in [
        (e["by"], e["through"]) for e in entries
    ]
    assert Importing(owner, "name,cost_band\nGym,high\n").state["problems"] == []


def test_names_can_be_exchanged_reordered_or_said_to_be_renamed(owner):
    imported(owner, LIST)
    rename(owner, High="Low", Low="High")
    assert register(owner, "cost_band") == [("Low",), ("High",)]
    owner.api.patch(POLICY, {"cost_bands": bands(owner)[::-1]})
    assert register(owner, "cost_band") == [("Low",), ("High",)]
    only = {"name": "Any", "low": 1, "high": 2}
    assert owner.api.patch(POLICY, {"cost_bands": [only | {"renamed_from": "Nil"}]}).status_code == 400
    assert owner.api.patch(POLICY, {"cost_bands": [only | {"renamed_from": "High"}]}).json()[
        "cost_bands"
    ] == [only]
    assert register(owner, "cost_band") == [("Low",), ("Any",)]


def test_the_page_tells_a_renamed_row_from_one_removed_and_one_added(owner):
    imported(owner, LIST)
    path = "/rating-policy/"
    typed = {"priority-0-name": "", "priority-1-name": "Later", "priority-1-meaning": "in time"}
    typed |= {"priority-2-name": "Never", "band-0-name": ""}
    page = owner.pages.post(
        path, form_values(owner.pages.get(path).context["form"]) | typed, follow=True
    ).text
    assert register(owner, "priority") == [("Priority A",), ("Later",)]
    assert "“Low” (1 building)" in compact(page)


def test_a_stale_page_renames_its_own_row_after_a_colleague_removed_another(owner):
    imported(owner, LIST)
    path = "/rating-policy/"
    stale = form_values(owner.pages.get(path).context["form"])
    owner.api.patch(POLICY, {"cost_bands": bands(owner)[1:]})
    assert owner.pages.post(path, stale | {"band-2-name": "Major", "band-2-high": "390"}).status_code == 302
    assert register(owner, "cost_band") == [("Major",), ("Low",)]


def test_a_new_name_in_the_policy_gathers_its_other_spellings(owner):
    owner.create("buildings", {"name": "Gym", "priority": "c"})
    priorities = owner.api.get(POLICY).json()["priorities"]
    owner.api.patch(POLICY, {"priorities": [*priorities, {"name": "Priority C"}]})
    assert register(owner, "priority") == [("Priority C",)]


def test_a_name_that_is_used_again_stops_leading_to_its_successor(owner):
    rename(owner, High="Major")
    owner.api.patch(POLICY, {"cost_bands": [*bands(owner), {"name": "High", "low": 900, "high": None}]})
    owner.create("buildings", {"name": "Gym", "cost_band": "high"})
    owner.api.patch(POLICY, {"cost_bands": bands(owner)[:-1]})
    assert register(owner, "cost_band") == [("High",)]
    assert Importing(owner, "name,cost_band\nGym,High\n").counts == (0, 0, 1, 0)


def test_undoing_follows_a_rename(owner):
    first = imported(owner, LIST)
    second = imported(owner, "name,cost_band\nGym,Low\n")
    rename(owner, High="Major", Low="Minor")
    assert (second.undo().state["notice"], register(owner, "cost_band")) == ("", [("Major",), ("Minor",)])
    assert (first.undo().state["notice"], register(owner)) == ("", [])


def test_a_preview_is_shown_again_when_its_band_has_been_removed(owner):
    preview = Importing(owner, "name,cost_band\nGym,low\n")
    owner.api.patch(POLICY, {"cost_bands": bands(owner)[1:]})
    assert preview.commit().state["status"] == "preview"


def test_a_rating_page_opened_before_a_rename_saves_under_the_new_name(owner):
    work = Evaluating.start(owner)
    path = f"{work.page}rating/"
    opened = form_values(owner.pages.get(path).context["form"])
    rename(owner, High="Large")
    assert owner.pages.post(path, opened | {"cost_band": "High"}).status_code == 302
    assert work.get()["cost_band"] == "Large"

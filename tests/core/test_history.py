import re

from tests.support.evaluating import Evaluating
from tests.support.importing import Importing


def cells(person, path):
    return re.findall(r"<td[^>]*>([^<]*)</td>", person.pages.get(path).text)


def test_the_page_names_choices_and_related_records_and_the_api_keeps_their_keys(owner):
    quad, dock = (owner.create("sites", {"name": name})["id"] for name in ("Quad", "Dock"))
    building = owner.create("buildings", {"name": "Hall", "site": quad})["id"]
    owner.create("ratings", {"building": building, "old_word": "very_poor", "rated_on": "1998-03-04"})
    owner.api.patch(f"/api/v1/buildings/{building}/", {"site": dock, "status": "vacated"})
    owner.api.delete(f"/api/v1/sites/{quad}/")

    shown = cells(owner, f"/buildings/{building}/history/")
    assert "Quad (deleted)|Dock|In use|Vacated" in "|".join(shown)
    assert {"Very poor", "Mar 4, 1998"} <= set(shown)
    entries = owner.api.get(f"/api/v1/buildings/{building}/history/").json()["results"]
    changes = next(entry["changes"] for entry in entries if entry["action"] == "changed")
    assert [(each["before"], each["after"]) for each in changes] == [(quad, dock), ("in_use", "vacated")]


def test_an_imports_preview_names_a_status(owner):
    owner.create("buildings", {"name": "Hall", "caan": "7"})
    preview = Importing(owner, "caan,status\n7,vacant\n")
    assert cells(owner, f"/imports/{preview.id}/")[-2:] == ["In use", "Vacated"]


def test_the_policys_bands_and_priorities_are_in_words(owner):
    bands = [{"name": "Small", "low": 0, "high": 50}, {"name": "Large", "low": 50, "high": None}]
    owner.api.patch("/api/v1/rating-policy/", {"cost_bands": bands, "priorities": [{"name": "Now"}]})
    shown = cells(owner, "/rating-policy/history/")
    assert shown[1] == "Small (under $50 per sq ft)\nLarge (over $50 per sq ft)"
    assert shown[2].startswith("Priority A: retrofit as soon as possible\n")
    assert shown[3] == "Now"


def test_other_falling_hazards_are_in_words(owner):
    work = Evaluating.start(owner)
    work.patch(other_hazards=[{"description": "Statue", "comment": "Over the door"}, {"description": "Sign"}])
    assert cells(owner, f"{work.page}history/")[:2] == ["empty", "Statue: Over the door\nSign"]


def test_a_corrected_source_of_hazard_values_is_in_the_sites_history(owner):
    site = owner.create("sites", {"name": "Quad"})["id"]
    typed = {"site_class": "D", "sxs": 1.283, "sx1": 0.5}
    for source in ("Sample report", "Sample report of 2020"):
        owner.api.put(f"/api/v1/sites/{site}/hazards/bse-2e/", typed | {"source": source})
    assert cells(owner, f"/sites/{site}/history/")[:2] == ["Sample report", "Sample report of 2020"]
    assert '<th scope="row">SXS</th>' in owner.pages.get(f"/sites/{site}/history/").text

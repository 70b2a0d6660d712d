"""An action is refused, or asked about again, when what its page showed has changed."""

import re

from evaluations.imports.models import Import
from seismic.core.jobs import runner
from tests.support.cast import form_values
from tests.support.importing import Importing, imported, register
from tests.support.pictures import upload
from tests.support.ratings import RatedBuilding

BULK = "/api/v1/buildings/bulk-edit/"


def hidden_fields(reply):
    return dict(re.findall(r'type="hidden" name="(\w+)" value="(.*?)"', reply.text))


def test_a_building_is_not_deleted_with_a_rating_or_photo_that_came_after_the_question(owner):
    imported(owner, "name\nHall\n")
    hall = RatedBuilding(owner)
    path = f"{hall.path}delete/"
    for add in (lambda: hall.add("V", year=2020), lambda: upload(owner, hall.id)):
        stale = hidden_fields(owner.pages.get(path))
        add()
        assert "Not deleted" in owner.pages.post(path, stale, follow=True).text
    question = owner.pages.get(path)
    assert "1 rating and 1 photo" in question.text
    owner.pages.post(path, hidden_fields(question))
    assert register(owner) == []


def test_a_bulk_edit_is_reviewed_again_if_a_value_that_it_replaces_has_changed(owner, editor):
    imported(owner, "name,campus\nGym,North\nHall,North\n")
    path, typed = "/buildings/bulk-edit/?all=yes", {"cost_band": "Low"}
    stale = hidden_fields(owner.pages.post(path, typed))
    editor.api.patch(RatedBuilding(owner).route, {"cost_band": "High"})
    again = owner.pages.post(path, stale | {"expected": 2})
    assert (again.status_code, register(owner, "cost_band")) == (409, [("High",), ("",)])
    editor.api.patch(RatedBuilding(owner).route, {"area_sf": 10})
    owner.pages.post(path, hidden_fields(again) | {"expected": 2})
    assert register(owner, "cost_band") == [("Low",), ("Low",)]


def test_a_bulk_edit_notices_other_buildings_of_the_same_number(owner):
    imported(owner, "name,campus\nGym,North\nHall,South\n")
    body = {"all": True, "changes": {"status": "demolished"}}
    etag = owner.api.post(f"{BULK}?campus=North", body | {"preview": True})["ETag"]
    for row, campus in zip(register(owner), ("South", "North"), strict=True):
        owner.api.patch(f"/api/v1/buildings/{row['id']}/", {"campus": campus})
    assert owner.api.post(f"{BULK}?campus=North", body, headers={"If-Match": etag}).status_code == 412
    assert owner.api.post(f"{BULK}?campus=South", body, headers={"If-Match": etag}).status_code == 200


def test_discarding_a_preview_does_not_cost_a_finished_import_its_undo(owner):
    preview = Importing(owner, "name\nHall\n")
    path = f"/imports/{preview.id}/"
    stale, etag = hidden_fields(owner.pages.get(path)), owner.api.get(preview.address)["ETag"]
    preview.commit()
    assert "has changed" in owner.pages.post(f"{path}delete/", stale, follow=True).text
    assert owner.api.delete(preview.address, headers={"If-Match": etag}).status_code == 412
    owner.pages.post(f"{path}undo/", stale)
    assert owner.api.get(preview.address).json()["status"] == "done"
    assert preview.undo().state["status"] == "undone"


def test_stale_columns_do_not_replace_a_colleagues(owner):
    preview = Importing(owner, "name,area_sf,year_built\nHall,100,1950\n")
    path = f"/imports/{preview.id}/"
    stale = form_values(owner.pages.get(path).context["form"])
    preview.choose(mapping={"area_sf": "ignore"})
    reply = owner.pages.post(path, stale | {"column-2": "ignore"}, follow=True)
    assert "their changes are kept too" in reply.text
    runner.run(Import, preview.id)
    assert preview.choose().state["mapping"] == {"name": "name", "area_sf": None, "year_built": None}


def test_committing_says_so_when_another_preview_was_imported_instead(owner):
    preview = Importing(owner, "name,area_sf\nHall,100\n")
    stale = hidden_fields(owner.pages.get(f"/imports/{preview.id}/"))
    preview.choose(area_unit="m2").commit()
    assert "has changed" in owner.pages.post(f"/imports/{preview.id}/commit/", stale, follow=True).text

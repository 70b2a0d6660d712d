"""A delete and a write that meet in real transactions end in a 4xx or a clean result."""

import pytest
from django.db import connection, transaction

from evaluations.imports.models import Import
from evaluations.imports.services import imports
from evaluations.models import Evaluation
from seismic.buildings.models import Building, Rating, Site
from seismic.core.exceptions import Refused
from tests.support.cast import form_values
from tests.support.importing import imported, register
from tests.support.racing import racing

pytestmark = pytest.mark.django_db(transaction=True)

NEW_EVALUATION = 'INSERT INTO "evaluations_evaluation"'
NOTE = "Soft story on the <north> side"


@pytest.fixture
def building(owner):
    return owner.create("buildings", {"name": "Sample Hall"})["id"]


@pytest.fixture
def site(owner):
    return owner.create("sites", {"name": "Sample site"})["id"]


def deleting(person, route):
    return lambda: person.api.delete(f"/api/v1/{route}/").status_code


def form_at(person, page):
    return form_values(person.pages.get(page).context["form"])


def test_an_evaluation_made_while_its_building_is_deleted_is_refused(owner, editor, building):
    with racing(deleting(editor, f"buildings/{building}"), before=NEW_EVALUATION) as race:
        reply = owner.api.post("/api/v1/evaluations/", {"building": building})
    assert (race.result, reply.status_code, Evaluation.unscoped.count()) in {(204, 409, 0), (409, 201, 1)}
    assert reply.status_code == 201 or "building was deleted" in reply.json()["detail"]


def test_an_evaluation_started_on_its_page_while_the_import_is_undone_is_refused(owner, editor):
    job = imported(editor, "name\nSample Hall")
    [(building,)] = register(owner, "id")
    with racing(job.undo, before=NEW_EVALUATION) as race:
        page = owner.pages.post("/evaluations/new/", {"building": building})
    assert race.result.state["status"] == "undone"
    left = (Building.unscoped.count(), Evaluation.unscoped.count())
    assert (page.status_code, left) in {(409, (0, 0)), (302, (1, 1))}
    assert page.status_code == 302 or "building was deleted" in page.text


def test_a_building_that_gains_an_evaluation_while_it_is_deleted_ends_one_way_or_the_other(
    owner, editor, building
):
    def start_one():
        return editor.api.post("/api/v1/evaluations/", {"building": building}).status_code

    with racing(start_one, before='DELETE FROM "buildings_building"') as race:
        status = deleting(owner, f"buildings/{building}")()
    assert (status, 400 <= race.result < 500) == (204, True)
    assert (Building.unscoped.count(), Evaluation.unscoped.count()) == (0, 0)


def test_a_site_that_gains_a_building_while_it_is_deleted_leaves_no_orphan(owner, editor, site):
    def add_one():
        return editor.api.post("/api/v1/buildings/", {"name": "Sample Hall", "site": site})

    page = f"/sites/{site}/delete/"
    seen = {"etag": owner.pages.get(page).context["record"].etag}
    with racing(add_one, before='DELETE FROM "buildings_site"') as race:
        assert "Deleted Sample site" in owner.pages.post(page, seen, follow=True).text
    assert (race.result.status_code, "site was deleted" in race.result.json()["detail"]) == (409, True)
    assert (Site.unscoped.count(), Building.unscoped.count()) == (0, 0)


def test_a_delete_that_finds_a_new_row_only_at_its_commit_is_refused(owner, editor, building, monkeypatch):
    """The delete is replaced by one that takes no lock, since the product's own lock prevents this race."""
    monkeypatch.setattr("seismic.buildings.services.buildings.delete", lambda record, seen: record.delete())
    rating = {"building": building, "level": "V", "year": 2019}
    with racing(lambda: editor.create("ratings", rating), before='DELETE FROM "buildings_building"'):
        reply = owner.api.delete(f"/api/v1/buildings/{building}/")
    assert (reply.status_code, "still has ratings" in reply.json()["detail"]) == (409, True)
    assert (Building.unscoped.count(), Rating.unscoped.count()) == (1, 1)


def test_a_form_keeps_what_was_typed_when_a_record_that_it_names_is_deleted(owner, editor, site):
    typed = form_at(owner, "/buildings/new/") | {"name": "Sample Annex", "site": site}
    with racing(deleting(editor, f"sites/{site}"), before='INSERT INTO "buildings_building"') as race:
        page = owner.pages.post("/buildings/new/", typed)
    assert (race.result, page.status_code) == (204, 409)
    assert "site was deleted" in page.text
    assert page.context["form"]["name"].value() == "Sample Annex"


@pytest.mark.parametrize("moment", ['FROM "buildings_site"', "FOR NO KEY UPDATE"], ids=["found", "locked"])
def test_a_page_says_who_deleted_its_record_and_gives_back_what_was_typed(owner, editor, site, moment):
    typed = form_at(owner, f"/sites/{site}/edit/") | {"notes": NOTE, "csrfmiddlewaretoken": "a-secret"}
    with racing(deleting(editor, f"sites/{site}"), before=moment) as race:
        page = owner.pages.post(f"/sites/{site}/edit/", typed)
    assert (race.result, page.status_code, Site.unscoped.count()) == (204, 404, 0)
    assert "This site was deleted by editor@example.com" in page.text
    assert "Soft story on the &lt;north&gt; side" in page.text
    assert not any(hidden in page.text for hidden in ("a-secret", typed["etag"], typed["baseline"]))


def test_another_organization_is_not_told_of_a_deletion(owner, rival, site):
    deleting(owner, f"sites/{site}")()
    assert "deleted by" in owner.pages.get(f"/sites/{site}/").text
    page = rival.pages.get(f"/sites/{site}/")
    assert (page.status_code, "deleted" in page.text) == (404, False)


def test_the_api_says_that_a_record_was_deleted_before_it_could_be_locked(owner, editor, site):
    with racing(deleting(editor, f"sites/{site}"), before="FOR NO KEY UPDATE"):
        reply = owner.api.patch(f"/api/v1/sites/{site}/", {"notes": NOTE})
    assert (reply.status_code, "site was deleted" in reply.json()["detail"]) == (404, True)


@pytest.mark.parametrize("door", ["api", "page"])
def test_the_loser_of_a_deadlock_is_told_to_try_again(owner, building, site, door):
    def lock_in_the_other_order():
        with transaction.atomic(), connection.cursor() as cursor:
            # Postgres cancels the transaction that notices the deadlock, so this one must not look.
            cursor.execute("SET LOCAL deadlock_timeout = '10min'")
            cursor.execute("SELECT FROM buildings_site FOR UPDATE")
            cursor.execute("SELECT FROM buildings_building FOR UPDATE")

    typed = form_at(owner, f"/buildings/{building}/edit/") | {"name": "Sample Annex", "site": site}

    def save():
        if door == "api":
            return owner.api.patch(f"/api/v1/buildings/{building}/", {"site": site})
        return owner.pages.post(f"/buildings/{building}/edit/", typed)

    with racing(lock_in_the_other_order, before='UPDATE "buildings_building"'):
        refused = save()
    assert (refused.status_code, "Try again" in refused.text) == (409, True)
    assert door == "api" or refused.context["form"]["name"].value() == "Sample Annex"
    assert Building.unscoped.get().site_id is None
    assert save().status_code in (200, 302)


def test_an_import_deleted_while_it_is_started_again_is_refused(owner, editor):
    job = imported(editor, "name\nSample Hall")
    found = Import.unscoped.get()
    assert deleting(editor, f"imports/{job.id}")() == 204
    with owner.acting(), pytest.raises(Refused, match="deleted"):
        imports.start_again(found, owner.membership)

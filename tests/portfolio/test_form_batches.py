"""Turn by turn in this process. `test_form_batch_job.py` uses a real worker."""

import csv
import io
from zipfile import ZipFile

import pytest
from django.core.files.storage import default_storage

from evaluations.portfolio.models import FormBatch
from evaluations.portfolio.services import batch_job, batches
from evaluations.services import rating_form
from seismic.core.jobs import runner
from seismic.documents.models import Document
from tests.support.documents import render_here
from tests.support.evaluating import Evaluating
from tests.support.markup import compact


@pytest.fixture(autouse=True)
def short_forms(monkeypatch):
    def html(evaluation):
        if evaluation.building.name == "Unwritable":
            raise ValueError("A fault in a template.")
        return f"<p>{evaluation.building.name}</p>".replace("Undrawable", "<img src='missing.png'>")

    monkeypatch.setattr(rating_form, "html", html)


def evaluated(owner, name, **building):
    return Evaluating.start(owner, owner.create("buildings", {"name": name, **building})["id"], analysis=None)


def run_to_end(owner, batch):
    for _ in range(10):
        runner.run(FormBatch, batch["id"])
        for document in Document.unscoped.filter(status="queued"):
            render_here(document.pk)
    return owner.api.get(f"/api/v1/rating-forms/{batch['id']}/").json()


def test_names_are_safe_and_unique_and_the_contents_account_for_every_building(owner):
    for name in ("../Hall", "../hall", "Ж", "Undrawable", "Unwritable"):
        evaluated(owner, name)
    deleted = evaluated(owner, "Deleted")
    owner.create("buildings", {"name": "=1+1"})
    batch = owner.create("rating-forms", {})
    assert owner.api.delete(deleted.route).status_code == 204

    assert run_to_end(owner, batch)["progress"] == {"forms": 6, "made": 3, "failed": 3}
    archive = ZipFile(io.BytesIO(owner.pages.get(f"/rating-forms/{batch['id']}/file/").getvalue()))
    rows = {row["Name"]: row for row in csv.DictReader(io.StringIO(archive.read("Contents.csv").decode()))}
    assert {rows[name]["File"] for name in ("../Hall", "../hall")} == {
        "Rating-hall-r1-DRAFT.pdf",
        "Rating-hall-r1-DRAFT-2.pdf",
    }
    assert sorted(archive.namelist()) == sorted(
        ["Contents.csv", *filter(None, (r["File"] for r in rows.values()))]
    )
    assert rows["'=1+1"]["Form"] == "None"
    for name, reason in (("Undrawable", "created"), ("Unwritable", "generated"), ("Deleted", "deleted")):
        assert (rows[name]["Form"], reason in rows[name]["Note"]) == ("Failed", True)
    assert "failed, and are not in it" in compact(owner.pages.get(f"/rating-forms/{batch['id']}/").text)


def test_only_so_many_forms_are_outstanding_and_progress_follows_them(owner, monkeypatch):
    monkeypatch.setattr(batch_job, "MAX_OUTSTANDING", 2)
    for name in "ABCD":
        evaluated(owner, name)
    batch = owner.create("rating-forms", {})
    assert owner.create("rating-forms", {})["id"] == batch["id"]
    for _ in range(2):
        runner.run(FormBatch, batch["id"])
    assert [document.queue for document in Document.unscoped.all()] == ["long", "long"]
    render_here(Document.unscoped.first().pk)
    assert "1 of 4 forms ready" in compact(owner.pages.get(f"/rating-forms/{batch['id']}/").text)
    assert owner.api.get(f"/api/v1/rating-forms/{batch['id']}/file/").status_code == 409
    assert run_to_end(owner, batch)["progress"] == {"forms": 4, "made": 4, "failed": 0}


def test_a_list_with_no_form_or_too_many_is_refused(owner, monkeypatch):
    monkeypatch.setattr(batches, "MAX_FORMS", 1)
    for name in "AB":
        evaluated(owner, name, campus=name)
    assert "has 2 forms, and a ZIP holds at most 1" in owner.pages.post("/rating-forms/new/").text
    assert "no form" in owner.api.post("/api/v1/rating-forms/?campus=C").json()["detail"]
    assert owner.api.post("/api/v1/rating-forms/", {"campus": "A"}).status_code == 400
    assert owner.pages.post("/rating-forms/new/?campus=A").status_code == 302


def test_a_zip_with_no_form_in_it_fails_and_can_be_retried(owner):
    building = evaluated(owner, "Undrawable").building
    batch = owner.create("rating-forms", {})
    assert "No form could be made" in run_to_end(owner, batch)["error"]
    owner.api.patch(f"/api/v1/buildings/{building['id']}/", {"name": "Mended"})
    owner.pages.post(f"/rating-forms/{batch['id']}/retry/")
    assert run_to_end(owner, batch)["progress"]["made"] == 1


def test_old_zips_go_with_their_files(owner, monkeypatch, django_capture_on_commit_callbacks):
    monkeypatch.setattr(batches, "MAX_KEPT", 2)
    evaluated(owner, "A")
    first, second = (run_to_end(owner, owner.create("rating-forms", {}))["id"] for _ in range(2))
    name = FormBatch.unscoped.get(pk=first).file.name
    assert default_storage.exists(name)
    with django_capture_on_commit_callbacks(execute=True):
        third = owner.create("rating-forms", {})["id"]
    assert [each["id"] for each in owner.api.get("/api/v1/rating-forms/").json()["results"]] == [
        third,
        second,
    ]
    assert not default_storage.exists(name)

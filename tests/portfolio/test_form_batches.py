"""Turn by turn in this process. `test_form_batch_job.py` uses a real worker."""

import csv
import io
from zipfile import ZipFile

import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile

from evaluations.portfolio.models import FormBatch
from evaluations.portfolio.services import batch_job, batches
from evaluations.services import rating_form
from seismic.attachments import services as attachments
from seismic.buildings.models import Building, Rating
from seismic.core.jobs import runner
from seismic.documents.models import Document
from tests.support.documents import render_here
from tests.support.evaluating import Evaluating
from tests.support.markup import compact
from tests.support.pictures import picture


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


def attach(person, model, pk, title, kind="report", content=None):
    file = SimpleUploadedFile("upload.pdf", content or f"%PDF-1.7 {title}".encode())
    with person.acting():
        return attachments.add(model.objects.get(pk=pk), file, title=title, kind=kind)


def rate(owner, building, year):
    return owner.create("ratings", {"building": building, "level": "V", "year": year})["id"]


def opened(owner, batch):
    archive = ZipFile(io.BytesIO(owner.api.get(f"/api/v1/rating-forms/{batch['id']}/file/").getvalue()))
    return archive, list(csv.DictReader(io.StringIO(archive.read("Contents.csv").decode())))


def test_current_reports_and_stamped_copies_go_in_with_or_without_an_evaluation(owner, rival):
    work = Evaluating.start(owner, owner.create("buildings", {"name": "Annex"})["id"])
    work.issue(rating_date="2020-05-01")
    issued_rating = Rating.unscoped.get().pk
    rate(owner, work.building["id"], 2024)
    attach(owner, Rating, issued_rating, "Sealed", "stamped_form")
    hall, _ = (owner.create("buildings", {"name": name})["id"] for name in ("Hall", "Shed"))
    earlier, current = rate(owner, hall, 1998), rate(owner, hall, 2019)
    attach(owner, Rating, earlier, "Outdated")
    attach(owner, Rating, current, "../Tier 1")
    attach(owner, Building, hall, "../Tier 1")
    attach(owner, Building, hall, "TIER 1")
    attach(owner, Building, hall, "Scan", content=picture())
    attach(owner, Building, hall, "Framing", "drawings")
    attach(rival, Building, rival.create("buildings", {"name": "Hall"})["id"], "Theirs")

    assert "ZIP of 1 form and 4 attached reports" in compact(owner.pages.get("/rating-forms/new/").text)
    batch = run_to_end(owner, owner.create("rating-forms", {}))
    assert (batch["progress"]["made"], batch["attachments"], batch["without_form"]) == (1, 4, 1)
    archive, rows = opened(owner, batch)
    assert [(row["Name"], row["Form"], row["File"]) for row in rows] == [
        ("Annex", "Issued", "Rating-annex-r1.pdf"),
        ("Annex", "Stamped copy", "Stamped-annex-sealed.pdf"),
        ("Hall", "Attached report", "Report-hall-tier-1.pdf"),
        ("Hall", "Attached report", "Report-hall-tier-1-2.pdf"),
        ("Hall", "Attached report", "Report-hall-scan.jpg"),
        ("Shed", "None", ""),
    ]
    assert archive.read("Report-hall-tier-1-2.pdf") == b"%PDF-1.7 TIER 1"


def test_a_lost_or_deleted_report_is_named_and_the_rest_go_in(owner):
    hall = owner.create("buildings", {"name": "Hall"})["id"]
    lost, deleted, _ = (attach(owner, Building, hall, title) for title in ("Lost", "Gone", "Kept"))
    batch = owner.create("rating-forms", {})
    default_storage.delete(lost.file.name)
    with owner.acting():
        attachments.delete(deleted, None)
    batch = run_to_end(owner, batch)
    assert (batch["attachments"], [each["title"] for each in batch["failed_attachments"]]) == (
        1,
        ["Lost", "Gone"],
    )
    archive, rows = opened(owner, batch)
    assert archive.namelist() == ["Report-hall-kept.pdf", "Contents.csv"]
    assert rows[0]["Note"].startswith("Lost: upload.pdf is missing from storage.")
    page = compact(owner.pages.get(f"/rating-forms/{batch['id']}/").text)
    assert ("with 1 attached report." in page, "Gone: It was deleted" in page) == (True, True)


@pytest.mark.parametrize("limit", ["MAX_ATTACHMENTS", "MAX_ATTACHED_BYTES"])
def test_a_list_with_too_much_attached_is_refused(owner, monkeypatch, limit):
    monkeypatch.setattr(batches, limit, 1)
    hall = owner.create("buildings", {"name": "Hall"})["id"]
    for title in "AB":
        attach(owner, Building, hall, title)
    assert "Narrow the filter" in owner.api.post("/api/v1/rating-forms/").json()["detail"]


def test_buildings_of_one_name_are_told_apart_by_their_facility(owner):
    for facility in ("East School", "West School"):
        attach(owner, Building, owner.create("buildings", {"name": "Gym", "facility": facility})["id"], "Old")
    _, rows = opened(owner, run_to_end(owner, owner.create("rating-forms", {})))
    assert {row["Facility"]: row["File"] for row in rows} == {
        "East School": "Report-east-school-gym-old.pdf",
        "West School": "Report-west-school-gym-old.pdf",
    }


def test_a_zip_that_was_queued_before_buildings_had_a_facility_is_finished(owner):
    attach(owner, Building, owner.create("buildings", {"name": "Gym"})["id"], "Old")
    batch = owner.create("rating-forms", {})
    FormBatch.unscoped.update(without_form=[["", "7", "Shed", "", "V"]])
    _, rows = opened(owner, run_to_end(owner, batch))
    assert [rows[1][heading] for heading in ("Current rating", "Form", "Facility")] == ["V", "None", ""]


def test_the_size_of_the_reports_is_in_the_units_of_their_limit(owner):
    hall = owner.create("buildings", {"name": "Hall"})["id"]
    attach(owner, Building, hall, "Old", content=b"%PDF-1.7".ljust(2_000_000))
    assert "(2.0 MB)" in owner.pages.get("/rating-forms/new/").text

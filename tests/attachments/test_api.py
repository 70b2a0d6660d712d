import hashlib

import pytest

from seismic.attachments import limits
from tests.support.attaching import PDF, attach, post_file
from tests.support.pictures import picture
from tests.support.quoting import Job


def titles(person, subject):
    return [each["title"] for each in person.api.get(f"/api/v1/{subject}/files/").json()["results"]]


def history(person, subject):
    entries = person.api.get(f"/api/v1/{subject}/history/").json()["results"]
    return [(each["subject"], each["action"]) for each in entries if each["subject"].startswith("File")]


def test_each_kind_of_record_keeps_a_file_byte_for_byte(owner, viewer, building, rating):
    kinds = {f"ratings/{rating}": "report", f"estimates/{owner.estimate()['id']}": "other"}
    for subject, kind in {f"buildings/{building}": "report", **kinds}.items():
        added = attach(owner, subject, name="Old report.pdf")
        assert (added["title"], added["kind"], added["added_by"]) == ("Old report", kind, "owner@example.com")
        assert (added["size_bytes"], added["sha256"]) == (19, hashlib.sha256(PDF).hexdigest())
        assert f"{added['subject_type']}s/{added['subject_id']}" == subject
        assert titles(viewer, subject) == ["Old report"]
        assert viewer.api.get(added["download_url"]).getvalue() == PDF
        assert history(owner, subject) == [("File “Old report”", "created")]
    assert titles(owner, f"buildings/{building}") == ["Old report"] * 2


def test_a_download_is_never_a_page_of_this_site(owner, building):
    added = attach(owner, f"buildings/{building}", picture(), "Søn's <b>;x=1.html")
    assert (added["kind"], added["title"]) == ("other", "Søn's <b>;x=1.html")
    for reply in (owner.api.get(added["download_url"]), owner.pages.get(f"/files/{added['id']}/file/")):
        assert reply["Content-Type"] == "image/jpeg"
        assert reply["X-Content-Type-Options"] == "nosniff"
        assert reply["Content-Security-Policy"].startswith("sandbox;")
        name = "S%C3%B8n%27s%20%3Cb%3E%3Bx%3D1.html.jpg"
        assert reply["Content-Disposition"] == f"attachment; filename*=utf-8''{name}"


def test_a_bad_file_is_refused_by_name_and_not_stored(owner, building, stored, monkeypatch):
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", len(PDF))
    causes = {
        b"": "is empty",
        b"<svg/>": "is not a PDF, an image or an Office",
        PDF + b"!": "is over the limit",
    }
    for content, cause in causes.items():
        reply = post_file(owner, f"buildings/{building}", content)
        assert reply.status_code == 400
        assert reply.json()["file"][0].startswith(f"sample.pdf {cause}")
    assert list(post_file(owner, f"buildings/{building}", kind="poem").json()) == ["kind"]
    assert stored() == []


def test_a_record_takes_only_so_many_files(owner, building, stored, monkeypatch):
    monkeypatch.setattr(limits, "MAX_FILES", 2)
    replies = [post_file(owner, f"buildings/{building}") for _ in range(3)]
    assert [reply.status_code for reply in replies] == [201, 201, 409]
    assert "already has 2 files" in replies[2].json()["detail"]
    assert len(stored()) == 2


def test_editing_and_deleting_refuse_a_stale_version(
    owner, building, stored, django_capture_on_commit_callbacks
):
    address = f"/api/v1/files/{attach(owner, f'buildings/{building}')['id']}/"
    first = {"If-Match": owner.api.get(address)["ETag"]}
    edited = owner.api.patch(address, {"title": "Plans", "kind": "drawings"}, headers=first)
    assert (edited.json()["title"], edited.json()["kind"]) == ("Plans", "drawings")
    assert owner.api.patch(address, {"title": ""}).status_code == 400
    assert owner.api.patch(address, {"title": "Late"}, headers=first).status_code == 412
    assert owner.api.delete(address, headers=first).status_code == 412
    with django_capture_on_commit_callbacks(execute=True):
        assert owner.api.delete(address, headers={"If-Match": edited["ETag"]}).status_code == 204
    assert stored() == []
    assert [action for _, action in history(owner, f"buildings/{building}")] == [
        "deleted",
        "changed",
        "created",
    ]


@pytest.mark.parametrize("client", ["api", "pages"])
def test_a_lost_file_gives_a_clear_error(owner, building, stored, client):
    added = attach(owner, f"buildings/{building}")
    stored()[0].unlink()
    reply = getattr(owner, client).get(
        added["download_url"] if client == "api" else f"/files/{added['id']}/file/"
    )
    assert reply.status_code == 409
    assert "sample.pdf is missing from storage" in reply.text


def test_a_completed_job_takes_a_contract_that_its_customer_never_sees(owner, client):
    job = Job(owner)
    subject = f"estimates/{job.id}"
    attach(owner, subject, title="Private notes")
    job.send().accept()
    assert owner.api.post(f"/api/v1/{subject}/complete/").json()["status"] == "completed"
    added = attach(owner, subject, title="Private contract", kind="contract")
    assert "Private contract" in owner.pages.get(f"/{subject}/").text
    customers_page = client.get(job.link)
    assert customers_page.status_code == 200
    assert "Private" not in customers_page.text
    assert client.get(f"/files/{added['id']}/file/").status_code == 302

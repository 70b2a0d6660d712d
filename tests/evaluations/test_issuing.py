import pytest

from seismic.documents.models import Document
from tests.support.documents import printed_pages
from tests.support.evaluating import Evaluating


def test_it_is_issued_only_from_review_with_a_rating_and_its_points_accepted(work):
    assert "for review" in work.post("issue", accept_review=True).json()["detail"]
    work.post("submit")
    assert "No rating" in work.post("issue", accept_review=True).json()["detail"]
    work.patch(rating="V")
    assert "open points" in work.post("issue").json()["detail"]
    assert work.building["rating"] is None
    assert work.post("issue", accept_review=True).json()["status"] == "issued"
    assert work.building["rating"] == "V"


def test_what_was_issued_never_changes(owner, work):
    issued = work.issue()
    refusals = [
        work.patch(rating="IV"),
        work.answer("basic-torsion", status="C"),
        work.post("withdraw"),
        owner.api.put(f"{work.route}screening/no-piles/"),
        owner.api.delete(work.route),
        owner.api.delete(f"/api/v1/ratings/{issued['issued_rating']}/"),
        owner.api.patch(f"/api/v1/ratings/{issued['issued_rating']}/", {"level": "I"}),
    ]
    assert [reply.status_code for reply in refusals] == [409] * 7
    owner.api.patch(f"/api/v1/buildings/{issued['building']}/", {"name": "Renamed"})
    document = work.post("documents", kind="rating-form").json()
    assert document["id"] == issued["issued_form"]
    form = " ".join(printed_pages(owner, document))
    assert "Sample Lab" in form
    assert "DRAFT" not in form


def test_its_building_cannot_be_deleted_and_the_refusal_says_what_to_do(owner, work):
    building = work.issue()["building"]
    assert "change its status" in owner.api.delete(f"/api/v1/buildings/{building}/").json()["detail"]


def test_a_correction_is_a_revision_that_supersedes(owner, work):
    work.answer("basic-mass", status="NC", override_reason="Heavy plant")
    work.issue(rating_date="2020-01-02")
    revision = Evaluating(owner, work.post("revise").json()["id"])
    assert work.post("revise").json()["id"] == revision.id
    assert revision.item("basic-mass")["override_reason"] == "Heavy plant"
    assert work.building["rating"] == "V"

    assert revision.issue(rating="VI", rating_date="2019-12-30")["revision"] == 2
    assert (work.get()["status"], work.building["rating"]) == ("superseded", "VI")
    kept = owner.api.get("/api/v1/ratings/", {"building": work.building["id"]}).json()["results"]
    assert [(each["level"], each["is_corrected"]) for each in kept] == [("V", True), ("VI", False)]


def test_a_later_evaluation_supersedes_and_lists_the_earlier_ratings(owner, work):
    building = work.building["id"]
    owner.create("ratings", {"building": building, "old_word": "fair", "year": 1998})
    work.issue(rating="VI", rating_date="2019-06-28")
    later = Evaluating.start(owner, building)
    form = " ".join(printed_pages(owner, {"id": later.issue(rating="IV")["issued_form"]}))
    assert "Most recent rating VI (Very poor)" in form
    assert "Second most recent rating Fair" in form
    assert work.get()["status"] == "superseded"
    assert [
        owner.api.get("/api/v1/buildings/", {"rating": each}).json()["count"] for each in ("IV", "VI")
    ] == [1, 0]


@pytest.mark.parametrize(
    ("day", "code"), [("2001-01-01", "later_rating_exists"), ("2199-01-01", "date_in_future")]
)
def test_a_rating_that_could_not_be_current_is_not_issued(owner, work, day, code):
    owner.create("ratings", {"building": work.building["id"], "level": "IV", "year": 2015})
    work.patch(rating="V", rating_date=day)
    work.post("submit")
    assert code in work.review()
    assert work.post("issue", accept_review=True).status_code == 409


def test_the_page_does_not_issue_answers_that_its_reader_has_not_seen(owner, work):
    work.patch(rating="V")
    work.post("submit")
    seen = owner.pages.get(work.page).context
    work.answer("basic-load-path", status="NC")
    sent = {
        "step": "issue",
        "accept_review": "on",
        "etag": seen["evaluation"].etag,
        "content_seen": seen["content_seen"],
    }
    owner.pages.post(f"{work.page}advance/", sent)
    assert work.get()["status"] == "in_review"


def test_a_deleted_draft_takes_its_pdfs(owner, work):
    work.post("documents", kind="rating-form")
    assert owner.api.delete(work.route).status_code == 204
    assert not Document.unscoped.exists()

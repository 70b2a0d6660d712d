"""What was frozen gets its PDF, even where a picture is gone or an earlier try failed."""

from datetime import timedelta
from pathlib import Path

import pytest
from django.utils import timezone

from seismic.documents import long_polling
from seismic.documents.models import Document
from seismic.photos.models import Photo, PrintedFile
from tests.support.documents import printed_pages, render_here
from tests.support.evaluating import Evaluating
from tests.support.pictures import upload
from tests.support.quoting import Job


@pytest.fixture(autouse=True)
def no_waiting(monkeypatch):
    monkeypatch.setattr(long_polling, "wait_until_finished", lambda document, seconds: None)


def test_a_failed_form_whose_picture_is_gone_gets_a_pdf_that_marks_the_gap(owner):
    evaluating = Evaluating.start(owner)
    lost, kept = (upload(owner, evaluating.get()["building"]) for _ in range(2))
    evaluating.issue()
    Path(Photo.unscoped.get(pk=lost["id"]).file.path).unlink()
    Document.unscoped.update(status="failed", error="The PDF could not be drawn.")

    document = owner.create(f"evaluations/{evaluating.id}/documents", {"kind": "rating-form"})
    assert "Picture not available" in " ".join(printed_pages(owner, document))
    pdf = owner.api.get(f"/api/v1/documents/{document['id']}/file/").getvalue()
    assert owner.api.get(f"/api/v1/photos/{kept['id']}/file/").getvalue() in pdf
    (warning,) = evaluating.get("documents/")["results"][0]["warnings"]
    assert warning["code"] == "pictures_missing"
    assert warning["message"] in owner.pages.get(evaluating.page).text
    assert [held.name for held in PrintedFile.unscoped.all()] == [Photo.unscoped.get(pk=kept["id"]).file.name]


def test_the_customer_gets_the_pdf_of_a_quote_that_failed_on_a_character(owner):
    job = Job(owner, notes="\uf0b7 Bolts").send()
    Document.unscoped.update(status="failed", error="No font on the server has \uf0b7.")
    job.customer.get(f"{job.link}pdf/")
    render_here(Document.unscoped.get().pk)
    assert job.customer.get(f"{job.link}pdf/")["Content-Type"] == "application/pdf"


def test_the_customer_is_told_when_the_pdf_fails_or_is_overdue(owner):
    job = Job(owner).send()

    def said(**state):
        Document.unscoped.update(**state)
        return job.customer.get(f"{job.link}pdf/").text

    assert "is being made" in said(status="queued")
    for page in (said(status="failed"), said(queued_at=timezone.now() - timedelta(minutes=5))):
        assert "is being made" not in page
        assert "contact the sender" in page


def test_the_customers_page_shows_words_bullets_and_line_breaks(owner):
    job = Job(owner, notes="\uf0b7 Bolts\x0b\uf0b7 Plywood").send()
    assert "• Bolts<br>• Plywood" in job.customer.get(job.link).text

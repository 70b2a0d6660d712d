"""An action on a job is refused where its page no longer shows the job as it is."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.support.pictures import picture
from tests.support.quoting import SEND, SILL, Job

REFUSED = "Nothing was done"


def with_change_order(person):
    job = Job(person).send()
    job.on_quote("accept", name="Sample Owner")
    return job.change(pricing={"lines": [SILL]}).send()


def add_photo(job):
    job.api.post(
        f"{job.address}photos/", {"file": SimpleUploadedFile("a.jpg", picture())}, format="multipart"
    )


def test_void_does_not_end_a_job_that_was_won_meanwhile(owner):
    job = Job(owner).send()
    page = job.page()
    job.accept()
    told = page.press("Void")
    assert job.estimate["status"] == "accepted"
    assert REFUSED in told.text
    assert "Quote Q-0001 was accepted by Sample Owner" in told.text
    told.press("Void")
    assert job.estimate["status"] == "void"


@pytest.mark.parametrize("button", ["Void", "Mark as completed", "Duplicate", "Use today's prices"])
def test_the_estimates_buttons_notice_an_answer_to_a_change_order(owner, button):
    job = with_change_order(owner)
    owner.api.patch("/api/v1/price-book/", {"labor_rate": 100})
    page = job.page()
    job.accept()
    before = job.estimate
    assert REFUSED in page.press(button).text
    assert job.estimate == before
    assert REFUSED not in job.page().press(button).text


@pytest.mark.parametrize(
    "button", ["Withdraw", "Restore the estimate", "Revoke", "They declined", "Email it"]
)
def test_a_quotes_buttons_notice_a_colleagues_revision(owner, settings, button):
    settings.MAIL_IS_SET_UP = True
    job = with_change_order(owner)
    page = job.quote_page()
    job.send(message="A colleague's")
    before = job.quotes
    told = page.press(button, reason="Too dear", email="customer@example.com").text
    assert REFUSED in told
    assert "Change order Q-0001-C2 was sent" in told
    assert job.quotes == before


def test_a_link_that_a_colleague_has_just_made_is_not_replaced(owner):
    job = Job(owner).send()
    page = job.quote_page().press("Revoke")
    link = job.on_quote("link").json()["link"]
    assert REFUSED in page.press("Make a new link").text
    assert job.quotes[0]["link"] == link


def test_a_record_is_not_confirmed_or_taken_back_over_a_colleagues(owner):
    job = Job(owner).send()
    asked = job.quote_page().press("They accepted", name="Sample Owner")
    job.on_quote("decline", reason="Too dear")
    assert REFUSED in asked.press("Record acceptance").text

    declined = job.quote_page()
    job.on_quote("take-back")
    job.on_quote("accept", name="Sample Tenant")
    assert REFUSED in declined.press("Take back").text
    assert job.estimate["status"] == "accepted"


def test_recording_an_answer_takes_no_notice_of_the_draft(owner):
    job = Job(owner).send()
    page = job.quote_page()
    job.change(pricing={"lines": [SILL]})
    page.press("They accepted", name="Sample Owner").press("Record acceptance for $5,678.98")
    assert job.estimate["status"] == "accepted"


@pytest.mark.parametrize(
    "meanwhile",
    [
        Job.decline,
        add_photo,
        lambda job: job.send(message="A colleague's"),
        lambda job: job.change(pricing={"discount_percent": 5}),
        lambda job: job.api.patch("/api/v1/price-book/", {"terms": "New terms"}),
    ],
    ids=["declined", "photo", "sent", "edited", "terms"],
)
def test_only_what_was_previewed_is_sent_and_the_message_is_kept(owner, meanwhile):
    job = Job(owner).send().change(pricing={"lines": [SILL]})
    page = job.page("send/")
    meanwhile(job)
    before = job.quotes
    told = page.press(SEND, message="Mine")
    assert (told.status, REFUSED in told.text, job.quotes) == (409, True, before)
    told.press(SEND)
    assert job.quotes[0]["message"] == "Mine"


def test_send_pressed_twice_leads_to_the_one_quote(owner):
    job = Job(owner)
    page = job.page("send/")
    assert page.press(SEND).path == page.press(SEND).path == f"/quotes/{job.quotes[0]['id']}/"


def test_only_the_prices_that_were_shown_are_taken(owner):
    job = Job(owner)
    owner.api.patch("/api/v1/price-book/", {"permit_fee": 700})
    page = job.page()
    owner.api.patch("/api/v1/price-book/", {"permit_fee": 800})
    told = page.press("Use today's prices")
    assert (REFUSED in told.text, job.estimate["total"]) == (True, "5678.98")
    told.press("Use today's prices")
    assert job.estimate["total"] == "5878.98"


def test_a_draft_is_not_deleted_with_a_photo_that_was_added_meanwhile(owner):
    job = Job(owner)
    page = job.page("delete/")
    add_photo(job)
    assert REFUSED in page.press("Delete it").text
    job.page("delete/").press("Delete it")
    assert owner.api.get(job.address).status_code == 404


def test_an_action_that_carries_no_state_is_refused(owner):
    job = Job(owner).send()
    owner.pages.post(f"/estimates/{job.id}/void/")
    assert job.estimate["status"] == "sent"


@pytest.mark.parametrize("answer", [Job.accept, Job.decline])
def test_an_answer_changes_the_etag_and_sending_does_not(owner, answer):
    job = with_change_order(owner)
    seen = {"If-Match": owner.api.get(job.address)["ETag"]}
    job.send(message="Again")
    assert owner.api.get(job.address)["ETag"] == seen["If-Match"]
    answer(job)
    assert owner.api.post(f"{job.address}void/", headers=seen).status_code == 412
    assert owner.api.post(f"/api/v1/quotes/{job.quote['id']}/take-back/", headers=seen).status_code == 412
    assert job.post("void").status_code == 200

"""Mail through a real broker and worker, to a server on loopback."""

import os
from unittest import mock

import pytest

from retrofit.models import Mail
from seismic.core.jobs import runner
from tests.support.mail import mail_server
from tests.support.product import free_port
from tests.support.quoting import Job
from tests.support.worker import ended, running_worker


@pytest.mark.django_db(transaction=True)
def test_the_customer_is_mailed_their_link_once_and_the_sender_hears_back(owner, settings):
    settings.MAIL_IS_SET_UP = True
    owner.api.patch("/api/v1/organization/", {"name": "O'Neil & Søn"})
    with (
        mail_server() as mailbox,
        mock.patch.dict(os.environ, SHEARWORKS_EMAIL_URL=mailbox.url),
        running_worker(1),
    ):
        job = Job(owner).send(email="customer@example.com").send(email="customer@example.com")
        job.accept()
        assert [ended(Mail, mail.pk).status for mail in Mail.unscoped.all()] == ["done", "done"]
    customers, senders = sorted(mailbox, key=lambda mail: mail["To"])
    assert (customers["Subject"], customers["Reply-To"]) == (
        "Quote Q-0001 from O'Neil & Søn",
        "owner@example.com",
    )
    assert job.quote["link"] in customers.get_content()
    assert "accepted by Sample Owner for $5,678.98" in senders.get_content()


def test_a_mail_server_that_is_down_shows_on_the_quote(owner, settings):
    settings.MAIL_IS_SET_UP, settings.EMAIL_HOST, settings.EMAIL_PORT = True, "127.0.0.1", free_port()
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    job = Job(owner).send(email="customer@example.com")
    runner.run(Mail, Mail.unscoped.get().pk)
    assert "Not emailed to customer@example.com" in owner.pages.get(f"/quotes/{job.quote['id']}/").text


def test_with_no_mail_server_an_address_is_refused_and_no_number_is_taken(owner):
    job = Job(owner)
    assert list(job.post("send", email="customer@example.com").json()) == ["email"]
    assert job.send().quote["reference"] == "Q-0001"


def test_a_refused_address_is_explained_and_flagged_until_the_link_is_mailed(owner, settings):
    settings.MAIL_IS_SET_UP, settings.EMAIL_HOST = True, "127.0.0.1"
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    with mail_server() as mailbox:
        settings.EMAIL_PORT = mailbox.port
        job = Job(owner).send(email="nobody@example.com")
        runner.run(Mail, Mail.unscoped.get().pk)
        reason = "The mail server refused the address: No such user here (550)."
        assert job.quotes[0]["mails"][0]["error"] == reason
        assert f"was not emailed to nobody@example.com. {reason}" in job.page().text
        assert "email failed" in owner.pages.get("/estimates/").text

        job.on_quote("email", email="customer@example.com")
        runner.run(Mail, Mail.unscoped.first().pk)
    assert "not emailed" not in job.page().text
    assert "email failed" not in owner.pages.get("/estimates/").text

"""The rates in docs/operating/limits.md, at the figures that an installation starts with."""

from contextlib import ExitStack
from types import SimpleNamespace

import pytest
from django.test import Client

from seismic.buildings.lookup import client
from seismic.core.http import rate_limits
from tests.support.cast import PASSWORD
from tests.support.quoting import Job

HERE, ELSEWHERE = "192.0.2.1", "192.0.2.2"


@pytest.fixture(autouse=True)
def quarter_past_the_minute(monkeypatch):
    monkeypatch.setattr(rate_limits, "time", SimpleNamespace(time=lambda: 15))


def sign_in(password, email="owner@example.com", address=HERE, **headers):
    return Client(REMOTE_ADDR=address, **headers).post(
        "/accounts/login/", {"login": email, "password": password}
    )


@pytest.mark.parametrize(("guesses", "status"), [(4, 302), (5, 200)])
def test_five_wrong_passwords_lock_an_account_from_every_address(owner, guesses, status):
    for at in range(guesses):
        sign_in("wrong", address=f"198.51.100.{at}")
    assert sign_in(PASSWORD).status_code == status


@pytest.mark.parametrize(("guesses", "status"), [(9, 302), (10, 200)])
def test_ten_wrong_passwords_stop_an_address_whatever_it_claims_to_forward(owner, guesses, status):
    for at in range(guesses):
        sign_in("wrong", f"guess{at}@example.com", HTTP_X_FORWARDED_FOR=f"198.51.100.{at}")
    assert sign_in(PASSWORD).status_code == status
    assert sign_in(PASSWORD, address=ELSEWHERE).status_code == 302


def test_an_address_may_try_to_sign_in_30_times(db):
    assert [sign_in("").status_code for _ in range(31)] == [200] * 30 + [429]


def test_reset_links_are_5_for_an_account_and_20_from_an_address(owner, anyone, settings):
    def ask(email, address):
        return anyone.post("/api/v1/password-reset/", {"email": email}, REMOTE_ADDR=address)

    replies = [ask("owner@example.com", HERE) for _ in range(6)]
    assert [reply.status_code for reply in replies] == [202] * 5 + [429]
    assert replies[-1]["Retry-After"] == "60"
    assert [ask(f"{at}@example.com", ELSEWHERE).status_code for at in range(21)] == [202] * 20 + [429]


def test_a_member_may_try_to_change_their_password_5_times(owner):
    replies = [owner.pages.post("/accounts/password/change/", {"oldpassword": "wrong"}) for _ in range(6)]
    assert [reply.status_code for reply in replies] == [200] * 5 + [429]


def test_guessed_and_real_customer_links_share_120_requests(owner):
    job = Job(owner).send()
    assert {job.customer.get(f"/q/guess{at}/").status_code for at in range(119)} == {404}
    assert job.customer.get(job.link).status_code == 200
    refused = job.accept()
    assert (refused.status_code, refused["Retry-After"]) == (429, "45")
    assert job.estimate["status"] == "sent"
    assert job.customer.get(job.link, REMOTE_ADDR=ELSEWHERE).status_code == 200


def test_the_api_takes_300_requests_from_a_stranger(anyone):
    replies = [anyone.post("/api/v1/calc/site/", {}).status_code for _ in range(301)]
    assert replies == [400] * 300 + [429]


def test_the_api_takes_6000_requests_from_a_member(owner):
    rate_limits.counts_in(0)[f"user.{owner.user.pk}"] = 5999
    assert [owner.api.get("/api/v1/organization/").status_code for _ in range(2)] == [200, 429]


def test_look_ups_are_30_and_a_refusal_says_how_long_to_wait(db, anyone, outside):
    replies = [anyone.post("/api/v1/lookup/address/", {"address": "1 Sample Street"}) for _ in range(31)]
    assert [reply.status_code for reply in replies] == [200] * 30 + [429]
    assert replies[-1]["Retry-After"] == "45"


@pytest.mark.parametrize(("under_way", "status"), [(2, 200), (3, 503)])
def test_three_look_ups_run_at_once(db, anyone, outside, under_way, status):
    with ExitStack() as places:
        for _ in range(under_way):
            places.enter_context(client._slots)
        assert anyone.post("/api/v1/lookup/address/", {"address": "1 Sample Street"}).status_code == status

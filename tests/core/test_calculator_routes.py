"""A calculator's route passes through all the middleware, and identifies its caller by token alone."""

import pytest
from rest_framework.test import APIClient

from tests.support.cast import HOUSE, api_client
from tests.support.catalog import change_part

QUICK_ROUTE = "/api/v1/calc/cripple-wall/"
HOUSE_ROUTE = "/api/v1/calc/house/"
CHEAPEST = {"outline_ft": [[0, 0], [40, 0], [40, 25], [0, 25]], "stories": 2, "cheapest": True}
pytestmark = pytest.mark.django_db


@pytest.fixture
def signed_in(owner):
    """A browser with a session cookie and no CSRF token."""
    client = APIClient(enforce_csrf_checks=True)
    client.force_login(owner.user)
    return client


def tie(reply):
    return reply.json()["walls"][0]["links"]["ties"]["part"]


def test_no_csrf_token_is_needed_though_other_routes_need_one(signed_in):
    assert APIClient(enforce_csrf_checks=True).post(QUICK_ROUTE, HOUSE).status_code == 200
    assert signed_in.post(QUICK_ROUTE, HOUSE).status_code == 200
    assert "CSRF" in signed_in.post("/api/v1/estimates/", {}).json()["detail"]


def test_a_token_gives_the_firms_prices_and_a_session_changes_nothing(owner, anyone, signed_in):
    change_part(owner, "tie-l90", material_cost="500")
    with_token, public, with_session = (
        client.post(HOUSE_ROUTE, CHEAPEST) for client in (owner.api, anyone, signed_in)
    )
    assert (tie(with_token), tie(public)) == ("tie-l70", "tie-l90")
    assert with_session.content == public.content
    assert not with_session.cookies
    assert "Cookie" not in with_session.get("Vary", "")


def test_a_session_counts_against_the_anonymous_rate_limit(signed_in, anyone, settings, monkeypatch):
    monkeypatch.setattr("seismic.core.http.rate_limits.time.time", lambda: 1_800_000_015.0)
    settings.ANONYMOUS_REQUESTS_PER_MINUTE = 2
    replies = [client.post(QUICK_ROUTE, HOUSE) for client in (signed_in, anyone, signed_in)]
    assert [reply.status_code for reply in replies] == [200, 200, 429]


def test_an_unknown_token_is_refused_and_does_not_get_the_public_prices():
    reply = api_client("no-such-token").post(QUICK_ROUTE, HOUSE)
    assert (reply.status_code, reply["WWW-Authenticate"]) == (401, "Bearer")


@pytest.mark.parametrize("content_type", ["application/json; charset=utf-8", "Application/JSON"])
def test_the_content_type_may_be_spelled_in_other_ways(client, content_type):
    body = '{"length_ft": 40, "width_ft": 25, "stories": 2}'
    assert client.generic("POST", QUICK_ROUTE, body, content_type).status_code == 200


def test_an_unknown_calculator_is_a_json_404(anyone):
    reply = anyone.post("/api/v1/calc/no-such-method/", HOUSE)
    assert (reply.status_code, list(reply.json())) == (404, ["detail"])


def test_the_host_is_checked_as_on_every_other_route(anyone):
    reply = anyone.post(QUICK_ROUTE, HOUSE, headers={"Host": "other.example"})
    assert reply.status_code == 400
    assert "SHEARWORKS_ALLOWED_HOSTS" in reply.json()["detail"]

import pytest
import schemathesis
from django.core.management import call_command

from tests.support.cast import HOUSE
from tests.support.schema import published

ROUTE = "/api/v1/calc/cripple-wall/"
pytestmark = pytest.mark.django_db


def send(client, body, route=ROUTE):
    return client.post(route, body, content_type="application/json")


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (b"{", "not valid JSON"),
        (b"\xff\xfe\xfd", "not valid JSON"),
        (b"[]", "JSON object"),
        (b"null", "JSON object"),
        (b"[" * 100_000, "nested too deeply"),
        (b'{"length_ft": ' + b"9" * 5000 + b"}", "not valid JSON"),
        (b'{"length_ft": NaN, "width_ft": 25, "stories": 2}', "length_ft"),
        (b'{"length_ft": 1e999, "width_ft": 25, "stories": 2}', "length_ft"),
        (b'{"\\ud800": 1}', "unicode"),
        (b"", "length_ft"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_bad_body_is_a_400_that_names_the_cause(client, body, cause):
    reply = send(client, body)
    assert reply.status_code == 400
    assert cause in reply.text


@pytest.mark.parametrize("route", [ROUTE, "/api/v1/estimates/", "/accounts/login/"])
def test_a_body_over_the_limit_is_a_413_that_states_it(client, route):
    reply = send(client, b" " * (2**20 + 1), route)
    assert reply.status_code == 413
    assert "1,048,576 bytes" in reply.text


def test_a_body_at_the_limit_is_read(client):
    assert send(client, b'{"length_ft": 40, "width_ft": 25, "stories": 2}'.ljust(2**20)).status_code == 200


def test_a_form_body_is_told_to_be_json(client):
    assert client.post(ROUTE, HOUSE).status_code == 415


def test_the_rate_limit_is_higher_with_a_token(anyone, owner, settings, monkeypatch):
    monkeypatch.setattr("seismic.core.http.rate_limits.time.time", lambda: 1_800_000_015.0)
    settings.ANONYMOUS_REQUESTS_PER_MINUTE, settings.MEMBER_REQUESTS_PER_MINUTE = 2, 3
    replies = [anyone.post(ROUTE, HOUSE, headers={"X-Forwarded-For": f"192.0.2.{n}"}) for n in range(3)]
    assert [reply.status_code for reply in replies] == [200, 200, 429]
    assert replies[2]["Retry-After"] == "45"
    assert [owner.api.post(ROUTE, HOUSE).status_code for _ in range(4)] == [200, 200, 200, 429]


def test_an_unknown_api_address_is_a_json_404(client):
    assert "detail" in client.get("/api/v1/estimates/12/").json()


def test_a_missing_final_slash_is_explained_and_not_redirected(client):
    reply = send(client, b"{}", ROUTE.rstrip("/"))
    assert reply.status_code == 404
    assert "slash" in reply.json()["detail"]


def test_health_is_503_without_a_worker(client):
    reply = client.get("/healthz")
    assert reply.status_code == 503
    assert [reply.json()[part] for part in ("database", "broker", "worker")] == [True, True, False]


def test_the_schema_is_valid_and_states_the_limits(tmp_path):
    call_command(
        "spectacular", "--fail-on-warn", "--format", "openapi-json", "--file", tmp_path / "made.json"
    )
    described = published()
    schemathesis.openapi.from_dict(described).validate()
    house = described["components"]["schemas"]["HouseRequest"]
    assert set(house["required"]) == {"length_ft", "width_ft", "stories"}
    assert house["properties"]["length_ft"]["maximum"] == 500

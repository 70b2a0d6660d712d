"""What the outside services really do, played on loopback."""

import ssl
import subprocess
import time

import pytest
from pytest import approx

from tests.support.outside import (
    COASTAL_7_16,
    LEVELS_41_17,
    WITHOUT_BSE_1E,
    OutsideServices,
    matches,
    success,
)

pytestmark = pytest.mark.django_db

POINT = {"latitude": 34.2, "longitude": -117.4, "site_class": "D"}


def look_up(anyone, **changes):
    return anyone.post("/api/v1/lookup/hazard/", POINT | changes)


def values(reply, index=0):
    return reply.json()["hazards"][index]["values"]


def test_null_fv_and_sd1_are_computed_and_marked_so(anyone, outside):
    reply = look_up(anyone)
    found = values(reply)
    assert (found["fv"], found["sd1"], found["design_category"]) == (
        1.7,
        approx(2 / 3 * 1.7 * 0.8, abs=1e-4),
        "E",
    )
    origins = reply.json()["hazards"][0]["origins"]
    assert (origins["sds"]["source"], origins["sd1"]["source"]) == ("USGS", "Computed from the code's tables")
    assert (
        outside.requests[0][1].items() >= {"latitude": "34.2", "siteClass": "D", "riskCategory": "II"}.items()
    )


def test_on_class_e_fa_is_null_too(anyone, outside):
    outside.script.append(success(COASTAL_7_16 | dict.fromkeys(("fa", "sms", "sds"))))
    assert values(look_up(anyone, site_class="E"))["sds"] == approx(2 / 3 * 1.2 * 2.1)


def test_7_22_keeps_its_spectrum_and_the_services_own_category(anyone, outside):
    found = values(look_up(anyone, standard="asce7-22", site_class="D-default"))
    assert (found["design_category"], found["spectrum"][1]) == ("D", {"period_s": 0.2, "sa": 1.55})
    assert outside.requests[0][1]["siteClass"] == "Default"


def test_asce_41_gives_four_levels(anyone, outside):
    found = {
        each["level"]: each["values"] for each in look_up(anyone, standard="asce41-17").json()["hazards"]
    }
    assert {level: each["sxs"] for level, each in found.items()} == {
        "bse-2n": 1.5,
        "bse-1n": 1,
        "bse-2e": 1.25,
        "bse-1e": 0.9,
    }
    assert found["bse-2e"]["tl_s"] == 12


@pytest.mark.parametrize(
    "bse_1e",
    [
        [{"hazardLevel": "BSE-1E", "ss": 0.75, "fa": 1.2, "sxs": 0.9, "s1": None, "fv": None, "sx1": None}],
        [{"hazardLevel": "BSE-1E", "ss": 0.75, "fa": 1.2, "sxs": 0.9, "s1": 0, "sx1": 0}],
        [],
    ],
)
def test_an_asce_41_level_without_s1_is_named_and_the_others_are_kept(anyone, outside, bse_1e):
    outside.script.append(success(WITHOUT_BSE_1E + bse_1e))
    reply = look_up(anyone, standard="asce41-17").json()
    found = {each["level"]: each["values"]["sx1"] for each in reply["hazards"]}
    assert found == {"bse-2n": 1.02, "bse-1n": 0.68, "bse-2e": 0.9}
    [warning] = reply["warnings"]
    assert (warning["code"], "BSE-1E" in warning["message"]) == ("level_missing", True)


def test_an_asce_41_reply_with_no_usable_level_is_a_failure(anyone, outside):
    outside.script.append(success([each | {"s1": None, "sx1": None} for each in LEVELS_41_17]))
    assert look_up(anyone, standard="asce41-17").status_code == 503


def test_both_services_are_told_who_is_asking(anyone, outside):
    anyone.post("/api/v1/lookup/hazard/", {"address": "1 Sample St"})
    assert [agent.partition("/")[0] for agent in outside.user_agents] == ["Shearworks"] * 2


@pytest.mark.parametrize("route", ["address", "hazard"])
def test_an_address_too_long_for_the_census_is_a_field_error(anyone, outside, route):
    longest = "1 Sample St " + "x" * 88
    refused = anyone.post(f"/api/v1/lookup/{route}/", {"address": f"{longest}x"})
    assert (refused.status_code, outside.requests) == (400, [])
    assert "100 characters" in refused.json()["address"][0]
    spaced = longest.replace(" ", "   ")
    assert anyone.post(f"/api/v1/lookup/{route}/", {"address": spaced}).status_code == 200


def test_an_address_that_the_census_refuses_is_a_field_error(anyone, outside):
    outside.script.append(answering(400, {"errors": ["Address is not valid"], "status": "400"}))
    assert "not valid" in anyone.post("/api/v1/lookup/address/", {"address": "?"}).json()["address"][0]


def test_an_address_is_geocoded_first(anyone, outside):
    reply = anyone.post("/api/v1/lookup/hazard/", {"address": "1 Sample St & Søn"}).json()
    assert (reply["latitude"], reply["longitude"]) == (37.5, -122.25)
    assert outside.requests[0][1]["address"] == "1 Sample St & Søn"
    assert outside.requests[1][1]["longitude"] == "-122.25"


@pytest.mark.parametrize(
    ("reply", "cause"),
    [
        (matches(), "no match"),
        (matches(("1 N ELM", 37.5, -122), ("1 S ELM", 37.4, -122)), "1 N ELM; 1 S ELM"),
    ],
)
def test_no_match_or_several_is_said_at_the_address(anyone, outside, reply, cause):
    outside.script.append(reply)
    assert cause in anyone.post("/api/v1/lookup/address/", {"address": "1 Elm"}).json()["address"][0]


def test_an_answer_is_cached_and_a_failure_is_not(anyone, outside):
    outside.script.append({"request": {"status": "error"}, "response": "Try later"})
    assert [look_up(anyone).status_code for _ in range(3)] == [503, 200, 200]
    assert len(outside.requests) == 2


def answering(status, body, **headers):
    return lambda reply: reply.answer(status, body, **headers)


def hanging_up(reply):
    reply.close_connection = True


@pytest.mark.parametrize(
    ("script", "cause", "requests"),
    [
        ([{"request": {"status": "error"}, "response": "Location out of bounds"}], "out of bounds", 1),
        ([answering(500, {"request": {"status": "error"}, "response": "No data"})], "No data", 1),
        ([answering(422, {"detail": [{"msg": "bad siteClass"}]})], "bad siteClass", 1),
        ([answering(200, b"<html>Sign in to the guest network</html>")], "not JSON", 1),
        ([answering(404, b"gone")], "HTTP 404", 1),
        ([answering(503, b"down")] * 5, "HTTP 503", 2),
        ([hanging_up] * 5, "could not be reached", 2),
        ([answering(200, b" " * 2_000_001)], "too large", 1),
        ([[]], "could not be read", 1),
        ([success(COASTAL_7_16 | {"ss": 0})], "could not be read", 1),
        ([success(COASTAL_7_16 | {"s1": None})], "left out values", 1),
        ([answering(301, b"", Location="/again")] * 9, "too many times", 4),
    ],
)
def test_a_failure_is_named_tried_a_bounded_number_of_times_and_gives_no_number(
    anyone, outside, script, cause, requests
):
    outside.script += script
    reply = look_up(anyone)
    assert (reply.status_code, list(reply.json()), len(outside.requests)) == (503, ["detail"], requests)
    assert cause in reply.json()["detail"]


@pytest.mark.parametrize(
    "first", [hanging_up, answering(502, b"gateway"), answering(301, b"", Location="/moved")]
)
def test_a_reset_a_passing_fault_or_a_redirect_is_got_over(anyone, outside, first):
    outside.script += [first, success(COASTAL_7_16)]
    assert values(look_up(anyone))["ss"] == 2.1


def test_a_redirect_to_another_host_name_is_not_followed(anyone, outside):
    outside.script.append(answering(301, b"", Location=f"http://localhost:{outside.server_port}/"))
    assert "another host" in look_up(anyone).json()["detail"]
    assert len(outside.requests) == 1


@pytest.fixture
def over_https(settings, tmp_path, monkeypatch):
    certificate, key = tmp_path / "certificate.pem", tmp_path / "key.pem"
    request = "openssl req -x509 -nodes -newkey rsa:2048 -subj /CN=sample -addext subjectAltName=IP:127.0.0.1"
    subprocess.run([*request.split(), "-out", certificate, "-keyout", key], check=True, capture_output=True)
    monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(certificate, key)
    services = OutsideServices()
    services.socket = context.wrap_socket(services.socket, server_side=True)
    settings.USGS_URL = services.url.replace("http:", "https:")
    with services:
        yield services


def test_a_redirect_to_plain_http_is_followed_over_https(anyone, over_https):
    with OutsideServices() as plain:
        plain.script.append(success(COASTAL_7_16 | {"ss": 0.5}))
        over_https.script += [answering(301, b"", Location=f"{plain.url}/moved?a=1"), success(COASTAL_7_16)]
        assert values(look_up(anyone))["ss"] == 2.1
    assert (over_https.requests[1], plain.requests) == (("/moved", {"a": "1"}), [])


def silent(reply):
    reply.server.closing.wait(30)


def dripping(reply):
    reply.answer(200, b"", **{"Content-Length": 10_000})
    for _ in range(300):
        reply.wfile.write(b" ")
        time.sleep(0.1)


@pytest.mark.parametrize("slow", [silent, dripping])
def test_a_slow_reply_ends_at_the_deadline(anyone, outside, settings, slow):
    settings.LOOKUP_SECONDS = 0.5
    outside.script.append(slow)
    assert "within 0.5 seconds" in look_up(anyone).json()["detail"]


def test_with_nothing_listening_it_says_so(anyone):
    assert "may have no network" in look_up(anyone).json()["detail"]


@pytest.mark.parametrize(
    ("changes", "field", "cause"),
    [
        ({"latitude": -117.4, "longitude": 34.2}, "latitude", "swapped"),
        ({"latitude": -77, "longitude": 38.9}, "latitude", "swapped"),
        ({"longitude": 117.4}, "longitude", "minus"),
        ({"latitude": 30, "longitude": -140}, "latitude", "off the USGS"),
        ({"latitude": 95}, "latitude", "-90 to 90"),
        ({"longitude": None}, "longitude", "both"),
        ({"site_class": "F"}, "site_class", "site response"),
        ({"site_class": "CD"}, "site_class", "7-22"),
    ],
)
def test_bad_input_never_reaches_the_service(anyone, outside, changes, field, cause):
    assert cause in look_up(anyone, **changes).json()[field][0]
    assert outside.requests == []


def test_look_ups_have_their_own_rate_limit(anyone, outside, settings, monkeypatch):
    monkeypatch.setattr("seismic.core.http.rate_limits.time.time", lambda: 1_800_000_015.0)
    settings.LOOKUPS_PER_MINUTE = 2
    assert [look_up(anyone).status_code for _ in range(3)] == [200, 200, 429]

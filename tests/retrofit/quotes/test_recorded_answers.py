"""An answer given on paper. Bolt only costs $2,470.94, and strapping the water heater adds $126.50."""

import pytest

from tests.support.quoting import OPTIONS, SILL, Job, expire_all
from tests.support.tabs import Tab

CHOICES = {"alternative": ["bolt_only"], "extras": ["water_heater_straps"]}
VENT = {"description": "Screen a vent", "material_cost": 100, "is_optional": True}


@pytest.fixture
def job(owner):
    return Job(owner, pricing=OPTIONS | {"lines": [VENT]}).send()


def record(job, **choices):
    reply = job.on_quote("accept", name="Sample Owner", **choices)
    assert reply.status_code == 200, reply.json()
    return reply.json()


def test_the_choices_outlast_an_error_and_the_total_is_confirmed_first(job):
    refused = job.quote_page().press("They accepted", **CHOICES)
    assert refused.status == 400
    assert refused.values("They accepted").items() >= CHOICES.items()

    asked = refused.press("They accepted", name="Sample Owner")
    assert job.estimate["status"] == "sent"
    again = asked.press("Change")
    assert again.values("They accepted").items() >= (CHOICES | {"name": ["Sample Owner"]}).items()

    again.press("They accepted").press("Record acceptance for $2,597.44")
    assert (job.estimate["status"], job.estimate["value"]) == ("accepted", "2597.44")


def test_the_customers_choices_outlast_an_error(job):
    refused = Tab.open(job.customer, job.link).press("Accept for", **CHOICES)
    refused.press("Accept for", name="Sample Owner")
    assert job.estimate["value"] == "2597.44"


def test_a_mistyped_address_stays_in_its_field(job, settings):
    settings.MAIL_IS_SET_UP = True
    refused = job.quote_page().press("Email it", email="customer@example")
    assert refused.values("Email it")["email"] == ["customer@example"]


def test_a_wrong_record_is_taken_back_and_stays_in_the_history(owner, job):
    offered = job.estimate["pricing"]
    wrong = record(job, alternative="bolt_only")
    page = job.quote_page().press("Take back", why="Wrong box")
    assert "Wrong box" in page.text
    estimate, [quote] = job.estimate, job.quotes
    assert (estimate["status"], estimate["value"], estimate["pricing"]) == ("sent", "5678.98", offered)
    assert (quote["status"], quote["signed_name"], quote["accepted_document"]) == ("sent", "", None)
    [kept] = quote["retracted_answers"]
    assert (kept["signed_name"], kept["total"], kept["retracted_by"], kept["accepted_document"]) == (
        "Sample Owner",
        "2470.94",
        "owner@example.com",
        wrong["accepted_document"],
    )
    history = job.page("history/").text
    assert "Wrong box" in history
    assert "Pricing: extras empty water heater straps, gas shutoff valve" in history
    assert "Q-0001" not in owner.api.get("/api/v1/estimates/accepted.csv").text
    assert not job.page().offers("Send a new revision")

    assert job.accept(extras=["own-screen-a-vent"]).status_code == 302
    assert job.estimate["total"] == job.estimate["value"] == "5805.48"


def test_taking_back_keeps_edits_from_before_and_after_the_record(job):
    job.change(pricing={"lines": [VENT | {"material_cost": 200}], "bolt_only": False})
    record(job, alternative="bolt_only")
    job.change(pricing={"lines": [SILL], "down_payment": 100})
    assert job.on_quote("take-back").status_code == 200
    pricing = job.estimate["pricing"]
    assert {line["description"]: line["material_cost"] for line in pricing["lines"]} == {
        "Screen a vent": "200.00",
        "Replace rotten sill": "25.00",
    }
    assert (pricing["bolt_only"], pricing["down_payment"], pricing["extras"]) == (
        False,
        "100.00",
        OPTIONS["extras"],
    )


def test_a_recorded_decline_can_be_taken_back(job):
    job.on_quote("decline", reason="Too dear")
    assert job.on_quote("take-back").json()["retracted_answers"][0]["reason"] == "Too dear"
    assert (job.estimate["status"], job.accept().status_code) == ("sent", 302)


def test_answers_are_taken_back_from_the_latest_to_the_first(owner, job):
    first = f"/api/v1/quotes/{record(job, alternative='bolt_only')['id']}/take-back/"
    record(job.change(pricing={"lines": [SILL]}).send())
    assert "Q-0001-C1" in owner.api.post(first).json()["detail"]

    job.on_quote("take-back")
    assert (job.estimate["status"], job.estimate["value"]) == ("accepted", "2470.94")
    assert owner.api.post(first).status_code == 409
    job.on_quote("withdraw")
    assert owner.api.post(first).status_code == 200
    assert "Agreed in Q-0001 $2,470.94" in Tab.open(job.customer, job.link).text
    assert job.on_quote("restore").status_code == 409
    assert job.send().quote["reference"] == "Q-0001-R2"


def test_the_right_answer_can_be_recorded_after_the_quotes_last_day(job):
    record(job)
    expire_all()
    assert job.on_quote("take-back").json()["status"] == "expired"
    assert job.accept().status_code == 409
    job.quote_page().press("They accepted", name="Sample Owner", **CHOICES).press("Record acceptance")
    assert job.estimate["value"] == "2597.44"


def test_only_a_members_record_on_an_open_job_can_be_taken_back(owner, job):
    assert job.on_quote("take-back").status_code == 409
    job.accept()
    assert "customer's own" in job.on_quote("take-back").json()["detail"]
    assert not job.quote_page().offers("Take back")

    done = Job(owner).send()
    record(done)
    done.post("complete")
    assert done.on_quote("take-back").status_code == 409

"""What was stored under earlier rules still opens when the rules have tightened."""

import pytest

from retrofit.models import Estimate, Quote
from tests.support.hillside import DWELLING
from tests.support.quoting import Job
from tests.support.tabs import Tab

NO_CONDITIONS = {"cripple_height_in": None, "slope": "", "foundation": ""}
OUTLINED = {"outline_ft": [[0, 0], [40, 0], [40, 25], [0, 25]], "stories": 1}
# For each method: a job, and an input that today's rules refuse. It stands for one that older rules allowed.
JOBS = {
    "cripple-wall": ({}, {"seismic_coefficient": 2.5}),
    "house": ({"method": "house", "house": OUTLINED, **NO_CONDITIONS}, {"existing_bolt_capacity_lb": 1600}),
    "hillside": ({"method": "hillside", "house": DWELLING, **NO_CONDITIONS}, {"story_height_ft": 21}),
}
EXCESSIVE_OVERHEAD = {"overhead_percent": "600.00"}


def sent_under_older_rules(owner, method, *, house=True, deal=False):
    values, refused = JOBS[method]
    job = Job(owner, **values).send()
    words = Tab.open(job.customer, job.link).text
    content = Quote.unscoped.get().content
    del content["estimate"]["inputs_version"]
    if house:
        content["estimate"]["house"] |= refused
    if deal:
        content["estimate"]["pricing"] |= EXCESSIVE_OVERHEAD
        content["offer"]["deal"] |= EXCESSIVE_OVERHEAD
    Quote.unscoped.update(content=content)
    Estimate.unscoped.update(
        house=content["estimate"]["house"], pricing=content["estimate"]["pricing"], offer=content["offer"]
    )
    return job, words


@pytest.mark.parametrize("method", JOBS)
def test_the_customer_can_read_and_accept_the_quote(owner, method):
    job, words = sent_under_older_rules(owner, method, deal=True)
    assert Tab.open(job.customer, job.link).text == words
    job.accept()
    assert (job.estimate["status"], job.estimate["value"]) == ("accepted", job.quote["bill"]["total"])
    assert [page.status for page in (job.quote_page(), job.page(), job.page("pricing/"))] == [200] * 3


@pytest.mark.parametrize("method", JOBS)
def test_the_estimate_opens_for_editing_and_a_new_design_meets_todays_rules(owner, method):
    job, _ = sent_under_older_rules(owner, method)
    assert job.page("edit/").status == 200
    reply = job.api.patch(job.address, {"pricing": {"obstructed": True}})
    assert reply.status_code == 400
    assert reply.json()["house"][0].startswith(f"{next(iter(JOBS[method][1]))}: Must be from")


def test_a_quote_that_was_sent_with_no_version_is_not_sent_twice(owner):
    job, _ = sent_under_older_rules(owner, "cripple-wall", house=False)
    assert job.send().quote["reference"] == "Q-0001"


def test_a_demand_that_was_rounded_the_other_way_is_no_change_of_design(owner):
    job = Job(owner, **JOBS["hillside"][0])
    result = job.estimate["result"]
    next(row for row in result["schedule"] if row["demand"])["demand"] += 1e-6
    Estimate.unscoped.update(result=result)
    assert not job.page().offers("Use today's prices")

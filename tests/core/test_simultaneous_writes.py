from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection

from seismic.accounts.models import Membership
from seismic.accounts.services import tokens
from tests.support.cast import ESTIMATE, api_client

pytestmark = pytest.mark.django_db(transaction=True)


def at_once(calls):
    def run(call):
        try:
            return call()
        finally:
            connection.close()

    with ThreadPoolExecutor(len(calls)) as pool:
        return list(pool.map(run, calls))


@pytest.fixture
def clients(owner):
    return [api_client(tokens.issue(owner.membership, "Tests")[1]) for _ in range(8)]


def test_of_many_edits_from_one_version_exactly_one_is_saved(owner, clients):
    route = f"/api/v1/estimates/{owner.estimate()['id']}/"
    headers = {"If-Match": owner.api.get(route)["ETag"]}
    replies = at_once([lambda c=c: c.patch(route, {"notes": str(id(c))}, headers=headers) for c in clients])
    assert sorted(reply.status_code for reply in replies) == [200] + [412] * 7


def test_estimates_made_at_once_get_consecutive_numbers(clients):
    replies = at_once([lambda c=c: c.post("/api/v1/estimates/", ESTIMATE) for c in clients])
    assert sorted(reply.json()["reference"] for reply in replies) == [f"E-000{n}" for n in range(1, 9)]


def test_two_owners_who_step_down_at_once_leave_one(owner):
    owners = [owner, owner.colleague("owner", "partner@example.com")]
    at_once(
        [lambda o=o: o.api.patch(f"/api/v1/members/{o.membership.pk}/", {"role": "viewer"}) for o in owners]
    )
    assert Membership.unscoped.filter(role="owner").count() == 1

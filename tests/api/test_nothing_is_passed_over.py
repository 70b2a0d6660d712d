"""Over the whole schema: what an operation does not describe, it refuses."""

import re
from uuid import uuid4

import pytest

from tests.support.schema import operations, published

PAGING = {"page", "page_size"}


@pytest.fixture
def members_operations():
    """Each with an address. A request is refused before its record is looked for, so any id will do."""
    return [
        (method.upper(), re.sub(r"{\w+}", str(uuid4()), path), each)
        for method, path, each in operations(published())
        if {} not in each.get("security", [{}])
    ]


def query_of(operation):
    return {each["name"]: each for each in operation.get("parameters", ()) if each["in"] == "query"}


def test_a_write_that_describes_no_body_takes_none(owner, members_operations):
    bodiless = [
        (method, address)
        for method, address, each in members_operations
        if method in ("POST", "PUT") and "requestBody" not in each
    ]
    assert len(bodiless) > 15
    for method, address in bodiless:
        reply = owner.api.generic(method, address, '{"completed_on": "2026-12-01"}', "application/json")
        assert (reply.status_code, "Send no body" in reply.text) == (400, True), address


def test_no_operation_takes_the_parameters_of_another(owner, members_operations):
    everyones = {name for _, _, each in members_operations for name in query_of(each)} - PAGING
    assert {"alternative", "status", "wait"} <= everyones
    for method, address, each in members_operations:
        # A saved view's query, with its order, can be sent to a bulk edit as it is.
        foreign = everyones - query_of(each).keys() - ({"sort"} if "bulk-edit" in address else set())
        reply = owner.api.generic(method, f"{address}?{'&'.join(f'{name}=1' for name in foreign)}")
        assert (reply.status_code, set(reply.json())) == (400, foreign), (method, address)


def test_only_a_parameter_described_as_a_list_can_be_repeated(owner, members_operations):
    for method, address, each in members_operations:
        if query := query_of(each):
            single = {name for name, described in query.items() if described["schema"].get("type") != "array"}
            twice = "&".join(f"{name}=1&{name}=2" for name in query)
            faults = owner.api.generic(method, f"{address}?{twice}").json()
            repeated = {name for name in faults if faults[name] == ["Send this parameter only once."]}
            assert repeated == single, address

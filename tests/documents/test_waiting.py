"""`file/?wait=`. The clock is the test's, and the worker takes its turn while the request sleeps."""

from types import SimpleNamespace

import pytest

from seismic.documents import long_polling
from seismic.documents.models import Document
from tests.support.documents import render_here, request_quote


@pytest.fixture
def clock(monkeypatch):
    clock = SimpleNamespace(now=0, meanwhile=lambda: None)

    def sleep(seconds):
        clock.now += seconds
        clock.meanwhile()

    monkeypatch.setattr(long_polling, "time", SimpleNamespace(sleep=sleep, monotonic=lambda: clock.now))
    return clock


@pytest.fixture
def queued(owner):
    return request_quote(owner, owner.estimate())["id"]


def fetch(person, document_id, query="?wait=2"):
    return person.api.get(f"/api/v1/documents/{document_id}/file/{query}")


def test_the_file_comes_as_soon_as_it_is_made(owner, queued, clock):
    clock.meanwhile = lambda: render_here(queued)
    assert fetch(owner, queued).getvalue().startswith(b"%PDF")
    assert clock.now < 0.1


@pytest.mark.parametrize(("query", "seconds"), [("", 0), ("?wait=2", 2)])
def test_the_wait_ends_when_the_client_said(owner, queued, clock, query, seconds):
    assert fetch(owner, queued, query).status_code == 409
    assert clock.now == pytest.approx(seconds, abs=0.11)


def test_a_failure_or_a_deletion_ends_it(owner, queued, clock):
    clock.meanwhile = lambda: Document.unscoped.update(status="failed")
    assert "failed" in fetch(owner, queued).json()["detail"]
    Document.unscoped.update(status="queued")
    clock.meanwhile = Document.unscoped.all().delete
    assert fetch(owner, queued).status_code == 404
    assert clock.now < 0.1


def test_five_requests_wait_and_a_sixth_is_answered_at_once(owner, queued, clock):
    waited = []

    def another():
        waited.append(clock.now)
        assert fetch(owner, queued).status_code == 409
        Document.unscoped.update(status="failed")

    clock.meanwhile = another
    for _ in range(2):  # the places are given back
        Document.unscoped.update(status="queued")
        waited.clear()
        fetch(owner, queued)
        assert len(waited) == 5


@pytest.mark.parametrize("seconds", ["31", "-1", "soon"])
def test_a_bad_wait_is_named(owner, queued, seconds):
    reply = fetch(owner, queued, f"?wait={seconds}")
    assert reply.status_code == 400
    assert "wait" in reply.text

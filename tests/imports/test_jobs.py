"""Imports through a real broker and worker."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from evaluations.imports.models import Import
from seismic.core.jobs import queueing
from tests.support.importing import register
from tests.support.worker import ended, running_worker

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture(scope="module", autouse=True)
def worker(django_db_setup):
    with running_worker():
        yield


def upload(owner, text):
    file = SimpleUploadedFile("list.csv", text.encode())
    return owner.api.post("/api/v1/imports/", {"file": file}, format="multipart").json()


def test_a_commit_asked_for_and_delivered_many_times_is_made_once(owner):
    started = upload(owner, "name\nHall\nShed\n")
    assert (started["status"], ended(Import, started["id"]).stage) == ("reading", "preview")
    for _ in range(3):
        assert owner.api.post(f"/api/v1/imports/{started['id']}/commit/").status_code == 202
        queueing.enqueue(Import(pk=started["id"]))
    job = ended(Import, started["id"])
    assert (job.stage, job.attempts, register(owner, "name")) == ("done", 1, [("Hall",), ("Shed",)])


def test_a_file_found_faulty_part_way_fails_visibly(owner):
    started = upload(owner, 'name,year\nHall,1950\n"Shed,1951\nGym,1952\n')
    ended(Import, started["id"])
    state = owner.api.get(f"/api/v1/imports/{started['id']}/").json()
    assert (state["status"], "quot" in state["error"]) == ("failed", True)

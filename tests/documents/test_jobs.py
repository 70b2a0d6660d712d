"""Jobs through a real broker and worker."""

import uuid
from datetime import timedelta
from pathlib import Path

import pytest
from django.conf import settings
from django.utils import timezone

from seismic.core.jobs import queueing
from seismic.documents.models import Document
from tests.support.cast import pdf_pages
from tests.support.documents import request_quote
from tests.support.worker import ended, running_worker

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture(scope="module", autouse=True)
def worker(django_db_setup):
    with running_worker():
        yield


def dropped_job(owner, **state):
    """A row that no message announces, as after the broker was emptied or a worker died."""
    return Document.unscoped.create(
        organization=owner.organization,
        subject_id=uuid.uuid4(),
        html="<p>Recovered</p>",
        **{"due_at": timezone.now()} | state,
    )


def test_a_quote_goes_from_queued_to_a_file(owner):
    document = request_quote(owner, owner.estimate())
    assert document["status"] == "queued"
    assert ended(Document, document["id"]).status == "done"
    reply = owner.api.get(f"/api/v1/documents/{document['id']}/file/", headers={"Accept": "application/pdf"})
    assert reply["Content-Type"] == "application/pdf"
    assert "$5,678.98" in pdf_pages(reply.getvalue())[0]


def test_a_job_delivered_many_times_runs_once(owner):
    document = dropped_job(owner, due_at=timezone.now() + timedelta(hours=1))
    for _ in range(4):
        queueing.enqueue(document)
    assert ended(Document, document.pk).attempts == 1
    assert len(list(Path(settings.MEDIA_ROOT).rglob(f"{document.pk}*"))) == 1


def test_the_sweep_recovers_dropped_jobs_and_gives_up_on_one_that_keeps_dying(owner):
    later = timezone.now() + timedelta(hours=1)
    still_leased = dropped_job(owner, status="running", attempts=1, lease=uuid.uuid4(), due_at=later)
    never_rung = dropped_job(owner)
    worker_died = dropped_job(owner, status="running", attempts=1, lease=uuid.uuid4())
    keeps_dying = dropped_job(owner, status="running", attempts=3, lease=uuid.uuid4())
    assert [ended(Document, job.pk).status for job in (never_rung, worker_died, keeps_dying)] == [
        "done",
        "done",
        "failed",
    ]
    assert Document.unscoped.get(pk=still_leased.pk).status == "running"


def test_a_failed_render_shows_as_failed_and_a_retry_mends_it(owner):
    blocked = Path(settings.MEDIA_ROOT) / str(owner.organization.pk)
    blocked.parent.mkdir(exist_ok=True)
    blocked.write_text("A file where the organization's folder belongs.")
    document = request_quote(owner, owner.estimate())
    route = f"/api/v1/documents/{document['id']}/"

    assert "could not be stored" in ended(Document, document["id"]).error
    assert owner.api.get(route).json()["status"] == "failed"
    assert owner.api.get(f"{route}file/").status_code == 409
    assert "Retry" in owner.pages.get(f"/estimates/{document['subject_id']}/").text

    blocked.unlink()
    owner.pages.post(f"/documents/{document['id']}/retry/")
    assert ended(Document, document["id"]).status == "done"


def test_a_lost_file_can_be_made_again(owner):
    document = ended(Document, request_quote(owner, owner.estimate())["id"])
    Path(document.file.path).unlink()
    route = f"/api/v1/documents/{document.pk}/"
    assert "missing" in owner.api.get(f"{route}file/").json()["detail"]
    assert owner.api.post(f"{route}retry/").status_code == 202
    assert Path(ended(Document, document.pk).file.path).exists()

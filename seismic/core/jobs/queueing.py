"""Sends jobs to the broker, and sends again those that an emptied broker or a dead worker dropped."""

import logging
from datetime import datetime, timedelta
from functools import partial
from typing import Any

from celery import current_app
from django.apps import apps
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from seismic.core.jobs.models import Job, Status
from seismic.core.monitoring import logs

logger = logging.getLogger(__name__)

RUN_TASK = "jobs.run"
SWEEP_TASK = "jobs.sweep"
REQUEUE_AFTER = timedelta(seconds=10)
MAX_ATTEMPTS = 3


def next_due_at() -> datetime:
    return timezone.now() + REQUEUE_AFTER


def enqueue_on_commit(job: Job, in_seconds: float = 0) -> None:
    transaction.on_commit(partial(enqueue, job, in_seconds))


def enqueue(job: Job, in_seconds: float = 0) -> bool:
    """Sends the job to the broker, and returns whether the broker accepted it."""
    try:
        current_app.send_task(
            RUN_TASK,
            [job._meta.label, str(job.pk), logs.request_id.get()],
            queue=job.queue,
            countdown=in_seconds or None,
            soft_time_limit=job.time_limit_seconds,
            time_limit=job.time_limit_seconds + 5,
            ignore_result=True,
        )
    except Exception as error:
        logger.warning(
            "The broker did not take %s %s; the sweep will retry: %s", job._meta.label, job.pk, error
        )
        return False
    return True


def requeue(job: Job, rows: QuerySet[Any], **changes: Any) -> bool:
    """Resets the job and queues it again if it is still in `rows`. Returns whether it was queued."""
    fresh = {"status": Status.QUEUED, "attempts": 0, "error": "", "finished_at": None, "lease": None}
    fresh |= {"queued_at": timezone.now(), "due_at": next_due_at()}
    if is_queued := bool(rows.filter(pk=job.pk).update(**fresh | changes)):
        enqueue_on_commit(job)
    job.refresh_from_db()
    return is_queued


def retry(job: Job) -> bool:
    """Queues a failed job again. One in any other state is left as it is."""
    return requeue(job, type(job).objects.filter(status=Status.FAILED))


def job_models() -> list[type[Job]]:
    return [model for model in apps.get_models() if issubclass(model, Job)]


def sweep() -> None:
    """Queues overdue jobs again, and fails those that have used all their attempts."""
    now, broker_is_up = timezone.now(), True
    for kind in job_models():
        overdue = kind.unscoped.filter(status__in=[Status.QUEUED, Status.RUNNING], due_at__lte=now)
        overdue.filter(status=Status.RUNNING, attempts__gte=MAX_ATTEMPTS).update(
            status=Status.FAILED,
            error=f"The worker stopped during each of {MAX_ATTEMPTS} tries.",
            lease=None,
            finished_at=now,
        )
        for job in overdue.only("pk"):
            if overdue.filter(pk=job.pk).update(status=Status.QUEUED, lease=None, due_at=next_due_at()):
                # Sending stops after one failure, since a paused broker would time out on every job.
                broker_is_up = broker_is_up and enqueue(job)

"""Runs a job under a lease, so that a second delivery does nothing and a dead worker is noticed."""

import logging
import threading
import time
import uuid
from contextlib import suppress
from datetime import timedelta
from typing import Any
from uuid import UUID

import pghistory
from celery.exceptions import SoftTimeLimitExceeded
from django.db import Error, InterfaceError, OperationalError, connection
from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.module_loading import import_string

from seismic.core.database import races
from seismic.core.exceptions import Refused, Unavailable
from seismic.core.jobs import queueing
from seismic.core.jobs.models import Job, Status
from seismic.core.scope import scope

logger = logging.getLogger("shearworks.jobs")

LEASE = timedelta(seconds=20)
RENEW_EVERY_SECONDS = 3
REPORT_EVERY_SECONDS = 0.3


class LeaseLost(Exception):
    """The job was deleted or given to another worker. Raising this in a transaction rolls back the work."""


class Attempt:
    """One worker's attempt at a job. The job's function ends it with `finish` or `continue_later`."""

    def __init__(self, job: Job) -> None:
        self.job = job
        self._progress: dict[str, Any] = {}
        self._is_over = threading.Event()
        self._started = time.monotonic()
        self._outcome = "dropped"

    @property
    def _leased_row(self) -> QuerySet[Any]:
        return type(self.job).unscoped.filter(pk=self.job.pk, lease=self.job.lease)

    def report(self, **fields: Any) -> None:
        """Records progress. Another connection stores it, so it shows while the job's transaction is open."""
        self._progress = fields

    def finish(self, **fields: Any) -> None:
        ended = {"status": Status.DONE, "lease": None, "finished_at": timezone.now()}
        if not self._leased_row.update(**ended | fields):
            raise LeaseLost
        self._outcome = fields.get("status", Status.DONE)

    def continue_later(self, seconds: float, **fields: Any) -> None:
        """Queues the job again after a delay, freeing the worker for others, such as those it waits for."""
        self.finish(
            status=Status.QUEUED, attempts=0, finished_at=None, due_at=queueing.next_due_at(), **fields
        )
        queueing.enqueue_on_commit(self.job, seconds)

    def run(self) -> None:
        renewer = threading.Thread(target=self._renew_lease, daemon=True)
        renewer.start()
        try:
            import_string(self.job.work)(self.job, self)
        finally:
            self._is_over.set()

    def log(self) -> None:
        log_fields: dict[str, Any] = {
            "job": self.job._meta.model_name,
            "job_id": str(self.job.pk),
            "status": self._outcome,
        }
        log_fields |= {"attempt": self.job.attempts, "ms": round((time.monotonic() - self._started) * 1000)}
        logger.info("%(job)s %(job_id)s %(status)s in %(ms)s ms", log_fields, extra=log_fields)

    def _renew_lease(self) -> None:
        stored, renewed = self._progress, time.monotonic()
        while not self._is_over.wait(REPORT_EVERY_SECONDS):
            if self._progress is not stored or time.monotonic() - renewed > RENEW_EVERY_SECONDS:
                stored, renewed = self._progress, time.monotonic()
                try:
                    self._leased_row.update(due_at=timezone.now() + LEASE, **stored)
                except Error:
                    connection.close()
        connection.close()


def run(kind: type[Job], job_id: UUID | str) -> None:
    lease = uuid.uuid4()
    waiting = kind.unscoped.filter(pk=job_id, status=Status.QUEUED)
    claim = {"status": Status.RUNNING, "lease": lease, "due_at": timezone.now() + LEASE}
    if not waiting.update(attempts=F("attempts") + 1, **claim):
        return
    if not (job := kind.unscoped.select_related("organization").filter(pk=job_id, lease=lease).first()):
        return
    attempt = Attempt(job)
    with (
        scope(job.organization_id),
        pghistory.context(user=job.requested_by),
        timezone.override(job.organization.time_zone),
        suppress(LeaseLost),
    ):
        try:
            attempt.run()
        except LeaseLost:
            raise
        except (OperationalError, InterfaceError):
            logger.exception("%s %s lost the database, and is left to the sweep.", kind.__name__, job_id)
            connection.close()
        except Exception as error:
            if not isinstance(error, Refused):
                logger.exception("%s %s failed.", kind.__name__, job_id)
            attempt.finish(status=Status.FAILED, error=_explain(job, error))
    attempt.log()


def _explain(job: Job, error: Exception) -> str:
    if isinstance(error, Refused | Unavailable):
        return str(error)
    if race := races.recognize(error):
        return race.message
    if isinstance(error, SoftTimeLimitExceeded):
        return f"It took longer than the limit of {job.time_limit_seconds} seconds."
    if isinstance(error, OSError) and error.strerror:
        return f"The file could not be stored: {error.strerror}."
    return f"{job.failure} The cause is in the server's log."

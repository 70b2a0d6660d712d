"""The base model of a background job. The row holds the job's state; the broker only notifies workers."""

from typing import ClassVar

from django.db import models
from django.utils import timezone

from seismic.core.models import Owned

QUICK_QUEUE = "celery"
LONG_QUEUE = "long"


class Status(models.TextChoices):
    QUEUED = "queued"
    RUNNING = "running"
    DONE = "done"
    FAILED = "failed"


class Job(Owned):
    # The dotted path of the function that does the job. It takes the job and its `Attempt`, and must be safe
    # to run twice.
    work: ClassVar[str]
    time_limit_seconds: ClassVar[int]
    # The message that the user sees after an unexpected error.
    failure: ClassVar[str]

    requested_by = models.EmailField(blank=True)
    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED)
    attempts = models.PositiveSmallIntegerField(default=0)
    queued_at = models.DateTimeField(default=timezone.now, editable=False)
    due_at = models.DateTimeField(help_text="When the sweep steps in, unless the job has ended.")
    lease = models.UUIDField(null=True, help_text="Names the one attempt that may end the job.")
    error = models.TextField(blank=True)
    finished_at = models.DateTimeField(null=True)

    class Meta:
        abstract = True

    @property
    def queue(self) -> str:
        return LONG_QUEUE

    @property
    def is_unfinished(self) -> bool:
        return self.status in (Status.QUEUED, Status.RUNNING)

from django.db import models

from seismic.core.models import Owned


class Status(models.TextChoices):
    QUEUED = "queued"
    RUNNING = "running"
    DONE = "done"
    FAILED = "failed"


class Document(Owned):
    """A PDF and the job that makes it. Its content is fixed when it is asked for."""

    kind = models.CharField(max_length=30)
    subject_id = models.UUIDField(db_index=True, help_text="The record that it was made from.")
    filename = models.CharField(max_length=120)
    html = models.TextField()
    fingerprint = models.CharField(max_length=64)
    requested_by = models.EmailField(blank=True)

    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED)
    attempts = models.PositiveSmallIntegerField(default=0)
    due_at = models.DateTimeField(help_text="When the sweep steps in, unless the job has ended.")
    lease = models.UUIDField(null=True, help_text="Names the one attempt that may end the job.")
    error = models.TextField(blank=True)
    file = models.FileField(blank=True, max_length=200)
    finished_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-created_at"]
        constraints = [
            models.UniqueConstraint(
                fields=["organization", "subject_id", "fingerprint"], name="one_document_for_a_content"
            ),
            models.CheckConstraint(
                condition=~models.Q(status="done", file=""), name="a_done_document_has_its_file"
            ),
        ]
        indexes = [
            models.Index(
                fields=["due_at"],
                condition=models.Q(status__in=["queued", "running"]),
                name="unfinished_jobs",
            )
        ]

    def __str__(self) -> str:
        return self.filename

    @property
    def is_unfinished(self) -> bool:
        return self.status in (Status.QUEUED, Status.RUNNING)

from django.db import models

from seismic.core.jobs.models import LONG_QUEUE, QUICK_QUEUE, Job


class Document(Job):
    """A PDF and the job that makes it. Its content is fixed when it is asked for."""

    work = "seismic.documents.jobs.render"
    time_limit_seconds = 35
    failure = "The PDF could not be created."

    kind = models.CharField(max_length=30)
    subject_id = models.UUIDField(db_index=True, help_text="The record that it was made from.")
    filename = models.CharField(max_length=120)
    html = models.TextField()
    fingerprint = models.CharField(max_length=64)
    is_one_of_many = models.BooleanField(default=False, help_text="So it must not hold up a single PDF.")
    file = models.FileField(blank=True, max_length=200)
    warnings = models.JSONField(default=list, db_default=[], help_text="What the PDF could not show.")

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
    def queue(self) -> str:
        return LONG_QUEUE if self.is_one_of_many else QUICK_QUEUE

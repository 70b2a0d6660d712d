from typing import Any, ClassVar

from django.db import models
from django.urls import reverse

from seismic.core.jobs.models import Job


class DeferredListManager(models.Manager["FormBatch"]):
    """Defers two lists: a worker loads the batch on every run, but needs them only on the last."""

    def get_queryset(self) -> models.QuerySet["FormBatch"]:
        return super().get_queryset().defer("without_form", "attachments")


class FormBatch(Job):
    """The rating forms of a filtered list of buildings, and the job that collects them into one ZIP."""

    work = "evaluations.portfolio.services.batch_job.process_batch"
    time_limit_seconds = 900
    failure = "The ZIP could not be made."

    query = models.TextField(blank=True, help_text="The register's filter.")
    description = models.TextField()
    forms = models.JSONField(help_text="A building each, with its document once that is asked for.")
    attachments = models.JSONField(default=list, db_default=[], help_text="The reports and stamped forms.")
    attachment_count = models.PositiveIntegerField(default=0, db_default=0)
    failed_attachments = models.JSONField(default=list, db_default=[], help_text="Each with its `error`.")
    without_form = models.JSONField(help_text="The list's other buildings.")
    without_form_count = models.PositiveIntegerField()
    file = models.FileField(blank=True, max_length=200)

    unscoped: ClassVar[Any] = DeferredListManager()

    class Meta:
        ordering = ["-created_at"]
        default_manager_name = "objects"

    def __str__(self) -> str:
        return f"Rating forms: {self.description}"

    @property
    def included_attachment_count(self) -> int:
        return self.attachment_count - len(self.failed_attachments)

    def get_absolute_url(self) -> str:
        return reverse("portfolio:batch", args=[self.pk])

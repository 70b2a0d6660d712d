from typing import Any, ClassVar

from django.db import models
from django.urls import reverse

from seismic.core.jobs.models import Job


class DeferredListManager(models.Manager["FormBatch"]):
    """Defers `without_form`: a worker loads the batch on every run, but needs that list only on the last."""

    def get_queryset(self) -> models.QuerySet["FormBatch"]:
        return super().get_queryset().defer("without_form")


class FormBatch(Job):
    """The rating forms of a filtered list of buildings, and the job that collects them into one ZIP."""

    work = "evaluations.portfolio.services.batch_job.process_batch"
    time_limit_seconds = 900
    failure = "The ZIP could not be made."

    query = models.TextField(blank=True, help_text="The register's filter.")
    description = models.TextField()
    forms = models.JSONField(help_text="A building each, with its document once that is asked for.")
    without_form = models.JSONField(help_text="The list's other buildings.")
    without_form_count = models.PositiveIntegerField()
    file = models.FileField(blank=True, max_length=200)

    unscoped: ClassVar[Any] = DeferredListManager()

    class Meta:
        ordering = ["-created_at"]
        default_manager_name = "objects"

    def __str__(self) -> str:
        return f"Rating forms: {self.description}"

    def get_absolute_url(self) -> str:
        return reverse("portfolio:batch", args=[self.pk])

"""An import of a spreadsheet or of reports into the register, and the column choices that are remembered."""

from django.db import models
from django.urls import reverse

from seismic.core.jobs.models import Job, Status
from seismic.core.models import Owned


class Stage(models.TextChoices):
    READING = "reading"
    PREVIEW = "preview", "Waiting for you"
    COMMITTING = "committing", "Importing"
    DONE = "done", "Imported"
    UNDOING = "undoing"
    UNDONE = "undone"


class Import(Job):
    """An upload to the register. The same job row is queued again for each stage that needs a worker."""

    work = "evaluations.imports.services.jobs.work"
    time_limit_seconds = 900
    failure = "The import stopped, and nothing was changed."

    filename = models.CharField(max_length=200)
    file = models.FileField(max_length=200)
    has_reports = models.BooleanField(default=False, help_text="If so, its reports hold the files.")
    stage = models.CharField(max_length=10, choices=Stage, default=Stage.READING)
    activity = models.CharField(max_length=100, blank=True)
    progress = models.PositiveSmallIntegerField(default=0, help_text="Percent.")
    choices = models.JSONField(default=dict)
    valid_rows_only = models.BooleanField(default=False)

    report = models.JSONField(default=dict, help_text="The columns, the questions and the counts.")
    details = models.BinaryField(default=b"", help_text="Every problem and change, packed.")
    fingerprint = models.CharField(max_length=64, blank=True, help_text="Of the changes that were previewed.")
    # After an undo, this holds the list of what was not undone instead.
    undo_record = models.BinaryField(default=b"", help_text="What the commit wrote, packed.")
    notice = models.TextField(blank=True)
    committed_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-created_at"]

    def __str__(self) -> str:
        return self.filename

    def get_absolute_url(self) -> str:
        return reverse("imports:detail", args=[self.pk])

    @property
    def state(self) -> str:
        return "failed" if self.status == Status.FAILED else self.stage

    @property
    def etag(self) -> str:
        """Identifies what a page or client saw: the stage, whether it failed, and the preview."""
        return f"{self.pk}.{self.stage}.{self.state}.{self.fingerprint}"

    @property
    def counts(self) -> dict[str, int]:
        return self.report.get("counts", dict.fromkeys(("create", "update", "unchanged", "error"), 0))

    @property
    def waits_for_answer(self) -> bool:
        """Whether a question has neither a chosen answer nor an assumed one."""
        return None in self.report.get("questions", {}).values()

    @property
    def takes_choices(self) -> bool:
        return not self.is_unfinished and self.stage in (Stage.READING, Stage.PREVIEW, Stage.COMMITTING)


class ImportedReport(Owned):
    """One file of an import of reports, with what was read from it and what the user chose for it."""

    job = models.ForeignKey(Import, models.CASCADE, related_name="reports")
    row = models.PositiveIntegerField(null=True, help_text="Null for an upload that is not unpacked yet.")
    name = models.CharField(max_length=200, help_text="With its folders in the ZIP.")
    repeat = models.PositiveIntegerField(default=1, help_text="2 for the second file of this name.")
    file = models.FileField(max_length=200, blank=True)
    sha256 = models.CharField(max_length=64, blank=True)
    reading = models.JSONField(null=True, help_text="Null until the file has been read.")
    # This is not a foreign key, so that a preview never keeps a building from being deleted.
    chosen_building = models.UUIDField(null=True)
    is_left_out = models.BooleanField(default=False)

    class Meta:
        ordering = ["row"]

    def __str__(self) -> str:
        return self.name if self.repeat == 1 else f"{self.name} ({self.repeat})"

    def get_absolute_url(self) -> str:
        return reverse("imports:report", args=[self.pk])

    @property
    def base_name(self) -> str:
        return self.name.rpartition("/")[2]


class RememberedColumn(Owned):
    """The field and unit that a user chose for a heading, to apply to the next file with that heading."""

    heading = models.CharField(max_length=120)
    target = models.CharField(max_length=30)
    unit = models.CharField(max_length=2, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["organization", "heading"], name="one_memory_of_a_heading")
        ]

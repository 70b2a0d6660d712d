"""Checklist answers. Each has its own row, so that people editing different items never conflict."""

from typing import Any

from django.db import models

from evaluations.checklists.answers import STATUSES
from evaluations.models.evaluation import Evaluation
from seismic.core.history import tracked
from seismic.core.models import Owned, Versioned


@tracked()
class Answer(Owned, Versioned):
    evaluation = models.ForeignKey(Evaluation, models.CASCADE, related_name="answers")
    item = models.SlugField(max_length=60, db_index=False)
    status = models.CharField(max_length=3, choices={status: status for status in STATUSES}, blank=True)
    comment = models.TextField(max_length=2000, blank=True)
    override_reason = models.CharField("reason for the override", max_length=500, blank=True)

    history_hides = {"evaluation", "item"}

    class Meta:
        constraints = [models.UniqueConstraint(fields=["evaluation", "item"], name="one_answer_to_an_item")]

    def __str__(self) -> str:
        return self.item

    @staticmethod
    def history_name(snapshot: Any) -> str:
        return f"Answer to {snapshot.item}"


@tracked()
class Screening(Owned):
    """A screening statement that is true of the building, and makes some checklist items N/A."""

    evaluation = models.ForeignKey(Evaluation, models.CASCADE, related_name="screenings")
    question = models.SlugField(max_length=60, db_index=False)

    history_hides = {"evaluation", "question"}

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["evaluation", "question"], name="one_screening_answer")
        ]

    def __str__(self) -> str:
        return self.question

    @staticmethod
    def history_name(snapshot: Any) -> str:
        return f"Screening statement {snapshot.question}"

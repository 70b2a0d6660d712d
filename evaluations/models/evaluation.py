"""An evaluator's record of one building: analysis, judgment and narrative."""

from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse

from evaluations.calc.inputs import Tier1Inputs
from evaluations.calc.tier1 import Tier1Result
from seismic.buildings.models import Building, Rating
from seismic.buildings.models.building import RATINGS
from seismic.core.history import tracked
from seismic.core.models import Owned, Versioned
from seismic.documents.models import Document

BASES = {"tier1": "Tier 1", "tier2": "Tier 2", "tier3": "Tier 3", "p154": "FEMA P-154"}
NONSTRUCTURAL_LEVELS = {"HR": "Hazards Reduced", "LS": "Life Safety", "PR": "Position Retention"}
RISKS = {"none": "None", "low": "Low", "moderate": "Moderate", "high": "High"}
HAZARD_STATUSES = {"present": "Present", "none": "None observed"}


class Status(models.TextChoices):
    DRAFT = "draft"
    IN_REVIEW = "in_review", "In review"
    ISSUED = "issued"
    SUPERSEDED = "superseded"


def _note(name: str) -> "models.CharField[str, str]":
    return models.CharField(name, max_length=400, blank=True)


def _text(name: str) -> "models.TextField[str, str]":
    return models.TextField(name, max_length=10_000, blank=True)


@tracked()
class Evaluation(Owned, Versioned):
    building = models.ForeignKey(Building, models.PROTECT, related_name="evaluations")
    status = models.CharField(max_length=12, choices=Status, default=Status.DRAFT, editable=False)
    revision = models.PositiveSmallIntegerField(default=1, editable=False)
    revises = models.OneToOneField(
        "self", models.PROTECT, null=True, editable=False, related_name="correction"
    )
    is_sample = models.BooleanField("sample", default=False, editable=False)

    analysis = models.JSONField(null=True, blank=True)
    result = models.JSONField(null=True, editable=False)
    nonstructural_level = models.CharField(
        "nonstructural checklist", max_length=2, choices=NONSTRUCTURAL_LEVELS, blank=True
    )

    firm = models.CharField(max_length=120, blank=True)
    evaluator = models.CharField(max_length=120, blank=True)
    checked_by = models.CharField(max_length=120, blank=True)
    rating_date = models.DateField("date of rating", null=True, blank=True)
    rating = models.CharField("seismic performance level", max_length=3, choices=RATINGS, blank=True)
    rating_basis = models.CharField(max_length=5, choices=BASES, default="tier1")
    priority = models.CharField("priority for retrofit", max_length=60, blank=True)
    cost_band = models.CharField("cost to retrofit to IV", max_length=60, blank=True)
    cost_note = _note("note on the cost")
    required_by_policy = models.BooleanField("rating required by policy", null=True, blank=True)
    required_note = _note("note on the requirement")
    further_evaluation = models.BooleanField("further evaluation recommended", null=True, blank=True)
    further_note = _note("what evaluation")
    area_note = _note("note on the area")
    p154_score = models.FloatField(
        "FEMA P-154 score", null=True, blank=True, validators=[MinValueValidator(-5), MaxValueValidator(10)]
    )
    deficiencies = models.JSONField(default=dict, blank=True)

    hazards = models.JSONField(default=dict, blank=True)
    other_hazards = models.JSONField(default=list, blank=True)
    falling_hazard_risk = models.CharField(max_length=10, choices=RISKS, blank=True)

    information_used = _text("information used")
    information_not_reviewed = _text("other information known to exist")
    scope = _text("scope of the work")
    description = _text("description of the structure")
    condition = _text("condition")
    level_names = _text("how the levels are identified")
    foundation = _text("foundation")
    gravity_system = _text("gravity system")
    lateral_system = _text("lateral system")
    expected_performance = _text("deficiencies and expected performance")
    nonstructural_summary = _text("nonstructural life safety, with exit routes")
    basis_of_rating = _text("basis of the rating")
    recommendations = _text("recommendations")
    peer_review = _text("peer review")

    issued_at = models.DateTimeField(null=True, editable=False)
    issued_by = models.EmailField(blank=True, editable=False)
    issued_form = models.OneToOneField(Document, models.PROTECT, null=True, editable=False, related_name="+")
    issued_rating = models.OneToOneField(Rating, models.PROTECT, null=True, editable=False, related_name="+")

    history_hides = {"building", "result", "revises", "issued_form", "issued_rating"}

    class Meta:
        ordering = ["-created_at"]
        constraints = [
            models.UniqueConstraint(
                fields=["building"], condition=models.Q(status="issued"), name="one_issued_evaluation_each"
            ),
            models.CheckConstraint(
                condition=models.Q(status__in=["draft", "in_review"]) | models.Q(issued_form__isnull=False),
                name="what_was_issued_has_its_form",
            ),
        ]

    def __str__(self) -> str:
        return f"Evaluation of {self.building}" + (f", revision {self.revision}" if self.revision > 1 else "")

    def get_absolute_url(self) -> str:
        return reverse("evaluations:detail", args=[self.pk])

    @property
    def is_open(self) -> bool:
        return self.status in (Status.DRAFT, Status.IN_REVIEW)

    @property
    def inputs(self) -> Tier1Inputs | None:
        return Tier1Inputs.read(self.analysis) if self.analysis and self.result else None

    @property
    def outcome(self) -> Tier1Result | None:
        return Tier1Result.model_validate(self.result) if self.result else None

    @property
    def has_one_force_for_two_types(self) -> bool:
        """This is true only of an evaluation issued by release 0.1.0, whose result is kept as issued."""
        return bool(self.inputs and self.inputs.has_two_types and not (self.result or {}).get("directions"))

    @staticmethod
    def history_name(snapshot: Any) -> str:
        return "Evaluation"

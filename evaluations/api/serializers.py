from collections.abc import Collection
from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from evaluations.calc.inputs import Tier1Inputs
from evaluations.calc.tier1 import Tier1Result
from evaluations.checklists.deficiencies import DEFICIENCIES, NONSTRUCTURAL_HAZARDS
from evaluations.forms.sections import MAX_HAZARD_LENGTH, MAX_OTHER_HAZARDS
from evaluations.models import Answer, Evaluation, Policy
from evaluations.models.evaluation import HAZARD_STATUSES
from evaluations.services.policy import MAX_ROWS
from seismic.buildings.models import Building
from seismic.core.api.serializers import (
    InputsField,
    ScopedRelatedField,
    StrictModelSerializer,
    StrictSerializer,
)


@extend_schema_field(Tier1Inputs)  # type: ignore[arg-type]
class AnalysisField(InputsField):
    model = Tier1Inputs


@extend_schema_field(Tier1Result)  # type: ignore[arg-type]
class ResultField(serializers.JSONField):
    pass


class Row(StrictSerializer):
    """A row of a list or table. A row is replaced whole, so a PATCH must include all its required fields."""

    def to_internal_value(self, data: Any) -> Any:
        if self.root is self:
            return super().to_internal_value(data)
        return type(self)(data=data).read()


def _hazard_text_field(**options: Any) -> serializers.CharField:
    return serializers.CharField(max_length=MAX_HAZARD_LENGTH, **options)


class HazardSerializer(Row):
    status = serializers.ChoiceField(list(HAZARD_STATUSES), allow_blank=True, default="")
    comment = _hazard_text_field(allow_blank=True, default="")


class OtherHazardSerializer(Row):
    description = _hazard_text_field()
    comment = _hazard_text_field(allow_blank=True, default="")


class EvaluationSerializer(StrictModelSerializer):
    building = ScopedRelatedField(Building)
    copy_of = ScopedRelatedField(
        Evaluation,
        write_only=True,
        required=False,
        help_text="The evaluation to copy. Send it only when creating one.",
    )
    copy_of_etag = serializers.CharField(
        write_only=True,
        required=False,
        help_text="The ETag that you read for `copy_of`. Returns 409 if it has changed.",
    )
    analysis = AnalysisField(
        required=False,
        allow_null=True,
        help_text="A `tier1` request, replaced whole. `risk_category` defaults to the building's.",
    )
    issued_by = serializers.CharField(read_only=True, help_text="An email address; empty until it is issued.")
    result = ResultField(read_only=True, allow_null=True)
    deficiencies = serializers.DictField(
        child=serializers.BooleanField(),
        required=False,
        help_text=f"Whether each affects the rating. Replaced whole. The keys are {', '.join(DEFICIENCIES)}.",
    )
    hazards = serializers.DictField(
        child=HazardSerializer(),
        required=False,
        help_text=f"Falling hazards. Replaced whole. The keys are {', '.join(NONSTRUCTURAL_HAZARDS)}.",
    )
    other_hazards = serializers.ListField(
        child=OtherHazardSerializer(), required=False, max_length=MAX_OTHER_HAZARDS
    )

    class Meta:
        model = Evaluation
        exclude = ["organization", "version"]

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        building = attrs.get("building") or getattr(self.instance, "building", None)
        if building and attrs.get("analysis") and "risk_category" not in self.initial_data["analysis"]:
            attrs["analysis"]["risk_category"] = building.risk_category or attrs["analysis"]["risk_category"]
        return attrs

    def validate_deficiencies(self, marks: dict[str, bool]) -> dict[str, bool]:
        return _with_known_keys(marks, DEFICIENCIES)

    def validate_hazards(self, hazards: dict[str, Any]) -> dict[str, Any]:
        return _with_known_keys(hazards, NONSTRUCTURAL_HAZARDS)


def _with_known_keys(values: dict[str, Any], known: Collection[str]) -> dict[str, Any]:
    if unknown := sorted(values.keys() - set(known)):
        raise serializers.ValidationError(f"Unknown key {unknown[0][:50]}. Choose from {', '.join(known)}.")
    return values


class AnswerSerializer(StrictModelSerializer):
    class Meta:
        model = Answer
        fields = ["status", "comment", "override_reason"]

    def to_internal_value(self, data: Any) -> Any:
        """Ignores an item's read-only fields, so that a client can send back an item that it fetched."""
        if isinstance(data, dict):
            read_only = ItemSerializer().fields.keys() - self.fields.keys()
            data = {name: value for name, value in data.items() if name not in read_only}
        return super().to_internal_value(data)


class ItemSerializer(serializers.Serializer):
    key = serializers.CharField(source="item.key")
    title = serializers.CharField(source="item.title")
    statement = serializers.CharField(source="item.statement")
    tier2 = serializers.CharField(source="item.tier2")
    commentary = serializers.CharField(source="item.commentary")
    status = serializers.CharField(help_text="C, NC, N/A or U; empty until answered.")
    basis = serializers.CharField(help_text="evaluator, analysis, screening or override")
    comment = serializers.CharField()
    numbers = serializers.CharField(help_text="What the analysis or the screening says.")
    computed_status = serializers.CharField()
    override_reason = serializers.CharField()
    contradicts = serializers.BooleanField()


class ChecklistSerializer(serializers.Serializer):
    key = serializers.CharField()
    title = serializers.CharField()
    direction = serializers.CharField(help_text="NS or EW when it covers one direction's type; else empty.")
    note = serializers.CharField(help_text="What is unconfirmed about this list.")
    items = ItemSerializer(many=True)


class QuestionSerializer(serializers.Serializer):
    key = serializers.CharField()
    text = serializers.CharField()
    holds = serializers.BooleanField()


class ChecklistsSerializer(serializers.Serializer):
    answered = serializers.IntegerField()
    total = serializers.IntegerField()
    screening = QuestionSerializer(many=True)
    checklists = ChecklistSerializer(many=True)
    proposed_deficiencies = serializers.ListField(child=serializers.CharField())


class PointSerializer(serializers.Serializer):
    code = serializers.CharField()
    message = serializers.CharField()
    blocks = serializers.BooleanField(help_text="It must be fixed before issuing, and cannot be accepted.")


class IssueSerializer(StrictSerializer):
    accept_review = serializers.BooleanField(
        default=False, help_text="Issue despite the review's open points."
    )


class PolicyRow(Row):
    name = serializers.CharField(max_length=60)
    renamed_from = serializers.CharField(
        max_length=60,
        required=False,
        allow_null=True,
        write_only=True,
        help_text="The row's previous name, or null for a new row. If omitted, it is inferred.",
    )


class CostBandSerializer(PolicyRow):
    low = serializers.IntegerField(min_value=0, max_value=100_000, help_text="Dollars per square foot.")
    high = serializers.IntegerField(min_value=0, max_value=100_000, allow_null=True)


class PrioritySerializer(PolicyRow):
    meaning = serializers.CharField(max_length=200, allow_blank=True, default="")


class PolicySerializer(StrictModelSerializer):
    cost_bands = serializers.ListField(child=CostBandSerializer(), max_length=MAX_ROWS)
    priorities = serializers.ListField(child=PrioritySerializer(), max_length=MAX_ROWS)

    class Meta:
        model = Policy
        fields = ["deadline", "cost_bands", "cost_basis", "priorities", "updated_at"]

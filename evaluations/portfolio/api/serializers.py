from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers
from rest_framework.serializers import (
    BooleanField,
    CharField,
    FloatField,
    IntegerField,
    ListField,
    Serializer,
)

from evaluations.portfolio.models import FormBatch
from evaluations.portfolio.services import batches
from seismic.buildings.models import Building


def _bounds(**options: Any) -> ListField:
    return ListField(child=FloatField(), help_text="West, south, east and north.", **options)


class TallySerializer(Serializer):
    count = IntegerField()
    area_sf = IntegerField(help_text="The total for the buildings that have an area.")
    query = CharField(
        allow_null=True,
        help_text="The query string that lists these on `buildings/`, or null if there is none.",
    )


class CostRangeSerializer(Serializer):
    low = serializers.DecimalField(None, 2)
    high = serializers.DecimalField(None, 2, help_text="An open-ended band adds its lower limit here.")
    is_open_ended = BooleanField(help_text="The cost may be above `high`.")


class BandCostSerializer(Serializer):
    name = CharField()
    is_unconfirmed = BooleanField(help_text="A default band whose limits no source confirms.")
    buildings = TallySerializer()
    without_area = TallySerializer()
    range = CostRangeSerializer(allow_null=True)


class PortfolioCostSerializer(Serializer):
    range = CostRangeSerializer(allow_null=True)
    basis = CharField(help_text="What the costs cover, and in which dollars.")
    bands = BandCostSerializer(many=True)
    without_figure = TallySerializer(help_text="The sum of the next three.")
    without_band = TallySerializer()
    unknown_band = TallySerializer(help_text="With a band that the policy does not define.")
    without_area = TallySerializer(help_text="With one of the policy's bands, but no area.")
    unknown_names = ListField(child=CharField())


class RatingTallySerializer(Serializer):
    rating = CharField(allow_null=True)
    buildings = TallySerializer()
    in_use = TallySerializer()


class NamedTallySerializer(Serializer):
    name = CharField()
    buildings = TallySerializer()


class CampusTallySerializer(NamedTallySerializer):
    owed = TallySerializer()
    unrated = TallySerializer()


class DeadlineSerializer(Serializer):
    on = serializers.DateField()
    days_left = IntegerField(help_text="Negative once it has passed.")
    words = CharField()


class PortfolioSerializer(Serializer):
    description = CharField()
    buildings = TallySerializer()
    in_use = TallySerializer()
    without_area = TallySerializer()
    without_coordinates = TallySerializer()
    owed = TallySerializer(help_text="In use, and rated V, VI or VII.")
    unrated = TallySerializer(help_text="In use, with no rating.")
    further_evaluation = TallySerializer(help_text="In use, with further evaluation recommended.")
    rating_in_doubt = TallySerializer(
        help_text="An undated rating differs from a dated one, and neither was chosen."
    )
    ratings = RatingTallySerializer(many=True)
    not_in_use = NamedTallySerializer(many=True, help_text="By status.")
    cost = PortfolioCostSerializer(help_text="For the buildings that need a retrofit.")
    campuses = CampusTallySerializer(many=True)
    priorities = NamedTallySerializer(many=True, help_text="For the buildings that need a retrofit.")
    deadline = DeadlineSerializer()
    bounds = _bounds(allow_null=True)


class MarkerSerializer(Serializer):
    latitude = FloatField()
    longitude = FloatField()
    count = IntegerField()
    rating = CharField(allow_null=True, help_text="The worst among its buildings in use, or else among all.")
    is_in_use = BooleanField(help_text="Whether any of its buildings is in use.")
    words = CharField()
    campus = CharField(help_text="Empty unless all its buildings are on one campus.")
    label_side = CharField(
        help_text="Where the campus label goes: `right`, `left`, `above`, or empty for no label."
    )
    bounds = _bounds()


class MarkersSerializer(Serializer):
    zoom = IntegerField()
    markers = MarkerSerializer(many=True)


class PlacedBuildingSerializer(serializers.ModelSerializer):
    title = CharField(source="__str__")
    page = CharField(source="get_absolute_url")
    point = ListField(child=FloatField(), help_text="Latitude and longitude: its own, or else its site's.")

    class Meta:
        model = Building
        fields = ["id", "title", "campus", "caan", "rating", "status", "area_sf", "point", "page"]
        read_only_fields = fields


class BatchProgressSerializer(Serializer):
    forms = IntegerField()
    made = IntegerField()
    failed = IntegerField()


class FailedAttachmentSerializer(Serializer):
    id = serializers.UUIDField()
    building = serializers.UUIDField()
    title = serializers.CharField()
    error = serializers.CharField()


class FormBatchSerializer(serializers.ModelSerializer):
    progress = serializers.SerializerMethodField()
    without_form = IntegerField(
        source="without_form_count",
        read_only=True,
        help_text="Buildings with no form and no attached report.",
    )
    attachments = IntegerField(
        source="included_attachment_count",
        read_only=True,
        help_text="Attached reports and stamped forms in the ZIP, not counting those that failed.",
    )
    failed_attachments = FailedAttachmentSerializer(many=True, read_only=True)

    class Meta:
        model = FormBatch
        fields = [
            "id",
            "query",
            "description",
            "status",
            "error",
            "progress",
            "without_form",
            "attachments",
            "failed_attachments",
            "requested_by",
            "created_at",
            "finished_at",
        ]
        read_only_fields = fields

    @extend_schema_field(BatchProgressSerializer)
    def get_progress(self, batch: FormBatch) -> Any:
        return BatchProgressSerializer(batches.progress(batch)).data

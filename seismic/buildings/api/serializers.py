from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from seismic.buildings.lookup.usgs import STANDARDS
from seismic.buildings.models import Building, Rating, SavedView, Site
from seismic.buildings.services import bulk
from seismic.calc.asce7.coefficients import SITE_CLASSES
from seismic.calc.asce7.editions import IMPORTANCE
from seismic.calc.coordinates import LONGITUDE
from seismic.core.api.serializers import (
    QuantityField,
    ScopedRelatedField,
    StrictModelSerializer,
    StrictSerializer,
)

POINT = ("latitude", "longitude")
ORIGINS = "For each value, its `source` and the time `at` which it was obtained."


def _degrees(help_text: str | None = None) -> QuantityField:
    return QuantityField(LONGITUDE, required=False, allow_null=True, help_text=help_text)


class FoundSerializer(serializers.Serializer):
    level = serializers.CharField()
    site_class = serializers.CharField()
    risk_category = serializers.CharField()
    values = serializers.JSONField()
    origins = serializers.JSONField(help_text=ORIGINS)


class HazardValuesSerializer(FoundSerializer):
    is_out_of_date = serializers.BooleanField(
        help_text="The site's coordinates or class have changed since these values were recorded."
    )


class SiteSerializer(StrictModelSerializer):
    latitude = _degrees()
    longitude = _degrees()
    hazards = HazardValuesSerializer(many=True, read_only=True)

    class Meta:
        model = Site
        exclude = ["organization", "version"]


@extend_schema_field({"type": "object", "additionalProperties": {"type": "string"}})
class ExtraField(serializers.JSONField):
    """The service validates this field, so that a number is rejected rather than converted to text."""


class BuildingSerializer(StrictModelSerializer):
    site = ScopedRelatedField(Site, required=False, allow_null=True)
    latitude = _degrees(
        "The building's own latitude, or its site's if it has none. "
        "Set both coordinates to null to use the site's again."
    )
    longitude = _degrees()
    extra = ExtraField(
        required=False, help_text="Extra fields, as text by name. Sending this replaces all of them."
    )

    class Meta:
        model = Building
        exclude = ["organization", "version"]
        extra_kwargs = {
            "rating": {"help_text": "Set by POST to `ratings/`, or by issuing an evaluation."},
            "current_rating_id": {"help_text": "The ID of the current rating, under `ratings/`."},
        }

    def to_representation(self, building: Building) -> dict[str, Any]:
        return super().to_representation(building) | dict(zip(POINT, building.point, strict=True))

    def validate(self, values: dict[str, Any]) -> dict[str, Any]:
        """Drops coordinates that are sent back unchanged, so that a site's are not copied to the building."""
        current_point = dict(zip(POINT, self.instance.point, strict=True)) if self.instance else {}
        if all(values.get(name, value) == value for name, value in current_point.items()):
            return {name: value for name, value in values.items() if name not in current_point}
        return values


class BulkChangesSerializer(StrictModelSerializer):
    site = ScopedRelatedField(Site, required=False, allow_null=True)

    class Meta:
        model = Building
        fields = bulk.FIELDS


class BulkEditSerializer(StrictSerializer):
    ids = serializers.ListField(
        child=serializers.UUIDField(), required=False, allow_empty=False, max_length=bulk.MAX_IDS
    )
    all = serializers.BooleanField(default=False, help_text="Edit every building that matches the filter.")
    changes = BulkChangesSerializer()
    preview = serializers.BooleanField(
        default=False, help_text="Return the counts without changing anything."
    )
    expected = serializers.IntegerField(
        required=False, min_value=0, help_text="Refuse with 409 unless this many buildings are selected."
    )

    def validate(self, values: dict[str, Any]) -> dict[str, Any]:
        if ("ids" in values) == values["all"]:
            raise serializers.ValidationError({"ids": "Give ids, or all: true, but not both."})
        return values


class BulkOutcomeSerializer(serializers.Serializer):
    selected = serializers.IntegerField()
    changed = serializers.IntegerField()
    skipped = serializers.IntegerField(
        help_text="Buildings that keep an issued evaluation's priority, cost band or further evaluation."
    )


class SavedViewSerializer(StrictModelSerializer):
    class Meta:
        model = SavedView
        exclude = ["organization", "version"]


class RatingSerializer(StrictModelSerializer):
    building = ScopedRelatedField(Building)
    is_current = serializers.BooleanField(
        read_only=True, help_text="Whether this is its building's current rating."
    )
    is_building_in_doubt = serializers.BooleanField(
        source="building.is_rating_in_doubt",
        read_only=True,
        help_text="The building's dated and undated ratings differ. Choose one with `make-current/`.",
    )

    class Meta:
        model = Rating
        exclude = ["organization", "version"]
        extra_kwargs = {
            "year": {"required": False},
            "newer_than": {"help_text": "This undated rating was chosen over a rating of this date."},
            "older_than": {"help_text": "A rating of this date was chosen over this undated one."},
        }


class MakeCurrentSerializer(StrictSerializer):
    instead_of = serializers.UUIDField(
        required=False, help_text="Refuse with 409 unless this is the other rating that could be current."
    )


class SiteLookupSerializer(StrictSerializer):
    standard = serializers.ChoiceField(list(STANDARDS), default="asce7-16")
    site_class = serializers.ChoiceField(
        list(SITE_CLASSES), required=False, help_text="Defaults to the site's class."
    )
    risk_category = serializers.ChoiceField(list(IMPORTANCE), default="II")


class AddressSerializer(StrictSerializer):
    address = serializers.CharField(max_length=300)


class HazardLookupSerializer(SiteLookupSerializer):
    site_class = serializers.ChoiceField(list(SITE_CLASSES), default="D-default")
    address = serializers.CharField(
        max_length=300, default="", help_text="Used when no coordinates are given."
    )
    latitude = _degrees()
    longitude = _degrees()


class PlaceSerializer(serializers.Serializer):
    matched_address = serializers.CharField()
    latitude = serializers.FloatField()
    longitude = serializers.FloatField()


class LookupWarningSerializer(serializers.Serializer):
    code = serializers.CharField(help_text="`level_missing`: the USGS gave no usable values for one level.")
    message = serializers.CharField()


class HazardReplySerializer(PlaceSerializer):
    hazards = FoundSerializer(many=True)
    warnings = LookupWarningSerializer(many=True)


class LookedUpSiteSerializer(SiteSerializer):
    warnings = LookupWarningSerializer(many=True, read_only=True)

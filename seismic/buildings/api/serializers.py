from rest_framework import serializers

from seismic.buildings.lookup.usgs import STANDARDS
from seismic.buildings.models import Building, Rating, Site
from seismic.calc.asce7.coefficients import SITE_CLASSES
from seismic.calc.asce7.editions import IMPORTANCE
from seismic.calc.coordinates import LONGITUDE
from seismic.core.api.serializers import QuantityField, ScopedReference, Strict, StrictModel

ORIGINS = "For each value, its `source` and the time `at` which it was got."


def _degrees() -> QuantityField:
    return QuantityField(LONGITUDE, required=False, allow_null=True)


class FoundSerializer(serializers.Serializer):
    level = serializers.CharField()
    site_class = serializers.CharField()
    risk_category = serializers.CharField()
    values = serializers.JSONField()
    origins = serializers.JSONField(help_text=ORIGINS)


class HazardValuesSerializer(FoundSerializer):
    is_out_of_date = serializers.BooleanField(help_text="The site has moved or changed class since.")


class SiteSerializer(StrictModel):
    latitude = _degrees()
    longitude = _degrees()
    hazards = HazardValuesSerializer(many=True, read_only=True)

    class Meta:
        model = Site
        exclude = ["organization", "version"]


class BuildingSerializer(StrictModel):
    site = ScopedReference(Site, required=False, allow_null=True)
    latitude = serializers.FloatField(source="site.latitude", read_only=True, allow_null=True)
    longitude = serializers.FloatField(source="site.longitude", read_only=True, allow_null=True)

    class Meta:
        model = Building
        exclude = ["organization", "version"]


class RatingSerializer(StrictModel):
    building = ScopedReference(Building)

    class Meta:
        model = Rating
        exclude = ["organization", "version"]
        extra_kwargs = {"year": {"required": False}}


class SiteLookupSerializer(Strict):
    standard = serializers.ChoiceField(list(STANDARDS), default="asce7-16")
    site_class = serializers.ChoiceField(
        list(SITE_CLASSES), required=False, help_text="By default the site's."
    )
    risk_category = serializers.ChoiceField(list(IMPORTANCE), default="II")


class AddressSerializer(Strict):
    address = serializers.CharField(max_length=300)


class HazardLookupSerializer(SiteLookupSerializer):
    site_class = serializers.ChoiceField(list(SITE_CLASSES), default="D-default")
    address = serializers.CharField(max_length=300, default="", help_text="In place of coordinates.")
    latitude = _degrees()
    longitude = _degrees()


class PlaceSerializer(serializers.Serializer):
    matched_address = serializers.CharField()
    latitude = serializers.FloatField()
    longitude = serializers.FloatField()


class HazardReplySerializer(PlaceSerializer):
    hazards = FoundSerializer(many=True)

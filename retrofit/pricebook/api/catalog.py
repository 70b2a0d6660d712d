from rest_framework import serializers

from retrofit.models import CatalogPart
from retrofit.pricebook.api.price_book import PricedSerializer
from retrofit.pricebook.services import catalog
from seismic.accounts.api.records import RecordViewSet


class PartSerializer(PricedSerializer):
    capacity_unit = serializers.CharField(source="hardware.capacity_unit", read_only=True)
    caution = serializers.CharField(read_only=True, help_text="Empty unless the capacity is implausible.")

    class Meta:
        model = CatalogPart
        fields = [
            "id",
            "code",
            "kind",
            "name",
            "capacity",
            "capacity_unit",
            "caution",
            "source",
            "confidence",
            "rod_in",
            "nail",
            "edge_spacing_in",
            "material_cost",
            "labor_hours",
            "is_sample",
            "confirm_price",
            "priced_at",
            "price_age_days",
            "price_is_old",
            "created_at",
            "updated_at",
        ]
        extra_kwargs = {
            "code": {
                "required": False,
                "help_text": "Generated from the name if left out. It cannot change later.",
            },
            "kind": {"help_text": "It cannot change after the part is created."},
            "capacity": {"help_text": "Allowable (ASD). A new capacity needs a new `source`."},
            "rod_in": {"help_text": "For a bolt or hold-down."},
            "nail": {"help_text": "For nailing."},
            "edge_spacing_in": {"help_text": "For nailing."},
        }


class PartsViewSet(RecordViewSet):
    """The hardware catalog. A design never picks an `unconfirmed` part unless the request names it."""

    queryset = CatalogPart.objects.none()
    serializer_class = PartSerializer
    service = catalog

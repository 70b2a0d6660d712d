"""Serializer parts that every app shares."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from seismic.calc.inputs import BadInput, Inputs, unknown_field
from seismic.calc.quantities import Number


class Strict(serializers.Serializer):
    """Refuses unknown fields. Read-only ones are ignored, so that what was read can be sent back."""

    def to_internal_value(self, data: Any) -> Any:
        sent = data if isinstance(data, Mapping) else ()
        errors: dict[str, Any] = {
            name: [unknown_field(name, self.fields)] for name in sent if name not in self.fields
        }
        try:
            values = super().to_internal_value(data)
        except serializers.ValidationError as error:
            raise serializers.ValidationError(errors | serializers.as_serializer_error(error)) from None
        if errors:
            raise serializers.ValidationError(errors)
        return values

    def read(self) -> dict[str, Any]:
        self.is_valid(raise_exception=True)
        return dict(self.validated_data)


class StrictModel(Strict, serializers.ModelSerializer):
    pass


class InputsField(serializers.Field):
    """A calculation's request, checked as its calculator checks it."""

    model: type[Inputs]

    def to_internal_value(self, data: Any) -> dict[str, Any]:
        try:
            return self.model.read(data).model_dump(mode="json")
        except BadInput as error:
            raise serializers.ValidationError(error.errors) from None

    def to_representation(self, value: dict[str, Any]) -> dict[str, Any]:
        return value


@extend_schema_field(OpenApiTypes.DOUBLE)
class QuantityField(serializers.Field):
    def __init__(self, quantity: Number, **options: Any) -> None:
        super().__init__(**options)
        self.quantity = quantity

    def to_internal_value(self, data: Any) -> float:
        try:
            return self.quantity.read(data)
        except ValueError as error:
            raise serializers.ValidationError(str(error)) from None

    def to_representation(self, value: float) -> float:
        return value


@extend_schema_field(OpenApiTypes.ANY)
class StoredValueField(serializers.ReadOnlyField):
    def to_representation(self, value: Any) -> Any:
        return str(value) if isinstance(value, Decimal) else value


class ChangeSerializer(serializers.Serializer):
    field = serializers.CharField()
    before = StoredValueField()
    after = StoredValueField()


class HistoryEntrySerializer(serializers.Serializer):
    at = serializers.DateTimeField()
    by = serializers.CharField(help_text="An email address; empty for a change made by a command.")
    action = serializers.CharField(help_text="created, changed or deleted")
    subject = serializers.CharField()
    changes = ChangeSerializer(many=True)

"""Serializer base classes and fields that every app shares."""

import math
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from django.db import models
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from seismic.calc.inputs import BadInput, Inputs, unknown_field
from seismic.calc.quantities import Number


class StrictSerializer(serializers.Serializer):
    """Refuses unknown fields. Read-only ones are ignored, so that what was read can be sent back."""

    def to_internal_value(self, data: Any) -> Any:
        sent = data if isinstance(data, Mapping) else ()
        errors: dict[str, Any] = {
            name: [unknown_field(name, self.fields)] for name in sent if name not in self.fields
        }
        try:
            values = super().to_internal_value(data)
        except serializers.ValidationError as error:
            field_errors = serializers.as_serializer_error(error)
            raise serializers.ValidationError(
                errors | field_errors | self._invalid_choice_errors(field_errors)
            ) from None
        if errors:
            raise serializers.ValidationError(errors)
        return values

    def read(self) -> dict[str, Any]:
        self.is_valid(raise_exception=True)
        return dict(self.validated_data)

    def _invalid_choice_errors(self, field_errors: dict[str, Any]) -> dict[str, list[str]]:
        """Lists the valid choices, which DRF's own message does not."""
        return {
            name: [f"Must be one of: {', '.join(str(choice) for choice in field.choices if choice != '')}."]
            for name, field in self.fields.items()
            if isinstance(field, serializers.ChoiceField)
            and any(getattr(detail, "code", "") == "invalid_choice" for detail in field_errors.get(name, ()))
        }


class FiniteFloatField(serializers.FloatField):
    """Rejects NaN and infinity. NaN would otherwise pass both a minimum and a maximum."""

    def to_internal_value(self, data: Any) -> float:
        if isinstance(data, bool) or not math.isfinite(number := super().to_internal_value(data)):
            self.fail("invalid")
        return number


class ExactDecimalField(serializers.DecimalField):
    """Accepts trailing zeros past the last allowed decimal place, since they do not change the value."""

    def validate_precision(self, value: Decimal) -> Decimal:
        sign, digits, exponent = value.as_tuple()
        extra = -int(exponent) - (self.decimal_places or 0)
        if self.decimal_places is not None and extra > 0 and not any(digits[-extra:]):
            value = Decimal((sign, digits[:-extra] or (0,), -self.decimal_places))
        return super().validate_precision(value)


class StrictModelSerializer(StrictSerializer, serializers.ModelSerializer):
    serializer_field_mapping = serializers.ModelSerializer.serializer_field_mapping | {
        models.FloatField: FiniteFloatField,
        models.DecimalField: ExactDecimalField,
    }

    def get_validators(self) -> list[Any]:
        """Leaves uniqueness to the services, because it depends on the organization, which is not sent."""
        return []


class ScopedRelatedField(serializers.PrimaryKeyRelatedField):
    """The id of another record of the same organization."""

    def __init__(self, model: Any, **options: Any) -> None:
        super().__init__(queryset=model.objects.none(), pk_field=serializers.UUIDField(), **options)
        self.model = model

    def get_queryset(self) -> Any:
        return self.model.objects.all()


class InputsField(serializers.Field):
    """A calculation's inputs, validated the same way as by its calculator."""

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
    through = serializers.CharField(help_text="The import that made the change, if one did.")
    action = serializers.CharField(help_text="created, changed or deleted")
    subject = serializers.CharField()
    changes = ChangeSerializer(many=True)

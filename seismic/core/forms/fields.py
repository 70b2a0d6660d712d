"""Form fields and widgets that accept numbers, lengths and tables as people type them."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any, Self

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.text import capfirst

from seismic.calc import pasted_tables
from seismic.calc.parsing import read_number
from seismic.calc.quantities import Feet, Inches, Number, Whole, Year


class SegmentedRadio(forms.RadioSelect):
    """Radio buttons shown side by side, each large enough to tap."""

    template_name = "core/segments.html"


class DateInput(forms.DateInput):
    """The browser's own date picker, which leaves no doubt about day and month."""

    input_type = "date"


class ParagraphsField(forms.CharField):
    """Multiline text. Browsers send line breaks as CRLF, which is normalized so it is not seen as an edit."""

    widget = forms.Textarea({"rows": 4})

    def to_python(self, value: Any) -> str:
        return (super().to_python(value) or "").replace("\r\n", "\n")


class QuantityField(forms.CharField):
    """A number or length as typed, with its unit shown in the field."""

    def __init__(self, quantity: Number, **options: Any) -> None:
        # A phone's number pad has no marks for feet and inches.
        mode = "text" if isinstance(quantity, Feet | Inches) else "decimal"
        attrs = {"inputmode": mode, "autocomplete": "off", "placeholder": options.pop("placeholder", False)}
        super().__init__(widget=forms.TextInput(attrs), **options)
        self.quantity = quantity
        self.unit = quantity.unit

    def prepare_value(self, value: Any) -> Any:
        return self.quantity.to_text(value) if isinstance(value, int | float) else value

    def has_changed(self, initial: Any, data: Any) -> bool:
        return super().has_changed(self.prepare_value(initial), data)

    def clean(self, value: Any) -> float | None:
        text = super().clean(value)
        try:
            return self.quantity.read(text) if text else None
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None


class AmountField(forms.DecimalField):
    """An exact amount, which may be typed with thousands separators and its unit."""

    widget = forms.TextInput({"inputmode": "decimal", "autocomplete": "off"})

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self.unit = ""

    def prepare_value(self, value: Any) -> Any:
        # Hours are stored to three places, and two read better where they are enough.
        return f"{value:,.2f}" if isinstance(value, Decimal) and value == round(value, 2) else value

    def to_python(self, value: Any) -> Any:
        text = str("" if value is None else value).strip().removeprefix("$").removesuffix("%")
        try:
            number = read_number(text) if text else None
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None
        return None if number is None else Decimal(number.numerator) / number.denominator


class ScopedChoiceField(forms.ModelChoiceField):
    """One of the organization's records. The choices are read for each form, within the request's scope."""

    def __init__(self, model: Any, **options: Any) -> None:
        options.setdefault("empty_label", "None")
        super().__init__(model.objects.none(), **options)
        self.model = model

    def __deepcopy__(self, memo: dict[int, Any]) -> Self:
        field = super().__deepcopy__(memo)
        field.queryset = self.model.objects.all()
        return field


class SuggestedNumberField(QuantityField):
    """A number with a list of usual values beside it. Any other may be typed."""

    template_name = "core/field_suggested.html"

    def __init__(self, quantity: Number, suggestions: Mapping[float, str], **options: Any) -> None:
        super().__init__(quantity, template_name=self.template_name, **options)
        self.suggestions = [(quantity.to_text(value), name) for value, name in suggestions.items()]


class TableField(ParagraphsField):
    """Rows of numbers, pasted from a spreadsheet or typed."""

    widget = forms.Textarea({"rows": 6, "class": "cells", "spellcheck": "false", "wrap": "off"})

    def __init__(self, columns: Sequence[pasted_tables.Column], **options: Any) -> None:
        super().__init__(max_length=20_000, strip=False, **options)
        self.columns = columns

    def prepare_value(self, value: Any) -> Any:
        return pasted_tables.write_table(value, self.columns) if isinstance(value, list) else value

    def has_changed(self, initial: Any, data: Any) -> bool:
        return super().has_changed(self.prepare_value(initial), data)

    def clean(self, value: Any) -> list[dict[str, float]] | None:
        try:
            rows = pasted_tables.read_table(super().clean(value), self.columns)
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None
        self.validate(rows)
        return rows or None


def column_field(model: Any, name: str, *, unit: str = "", **options: Any) -> Any:
    """Builds the form field for a model field, with its limits, reading numbers as people type them."""
    column = model._meta.get_field(name)
    bounds = [
        check for check in column.validators if isinstance(check, MinValueValidator | MaxValueValidator)
    ]
    if isinstance(column, models.FloatField | models.IntegerField):
        limits = {check.code: check.limit_value for check in bounds}
        kind = Whole if isinstance(column, models.IntegerField) else Feet if unit == "ft" else Number
        quantity = kind(limits["min_value"], limits["max_value"], unit)
        if name.startswith("year"):
            quantity = Year(quantity.low, quantity.high)
        return QuantityField(
            quantity, **{"label": capfirst(column.verbose_name), "required": not column.blank} | options
        )
    if isinstance(column, models.DecimalField):
        options |= {"form_class": AmountField, "validators": bounds}
    elif isinstance(column, models.TextField):
        options["form_class"] = ParagraphsField
    field = column.formfield(**options)
    field.unit = unit
    return field

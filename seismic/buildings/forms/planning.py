"""The fields for planning with, which the building's form and the bulk form share and fold away."""

import re
from decimal import Decimal
from typing import Any

from django import forms

from seismic.buildings.models import Building
from seismic.buildings.models.building import MAX_DOLLARS, PLANNING_FIELDS
from seismic.buildings.services import in_use
from seismic.core.forms.fields import column_field
from seismic.spreadsheets import amounts

MAX_SUGGESTIONS = 300


class DollarsField(forms.Field):
    """An amount that may be typed as 1200000, $1,200,000 or 1.2M."""

    widget = forms.TextInput({"autocomplete": "off"})
    unit = "$"

    def prepare_value(self, value: Any) -> Any:
        return f"{value:,.2f}".removesuffix(".00") if isinstance(value, Decimal) else value

    def to_python(self, value: Any) -> Decimal | None:
        if not (text := str("" if value is None else value).strip()):
            return None
        if re.search(r"\.[0-9]{3}$", text):  # Otherwise 250.000 would be saved as $250.
            raise forms.ValidationError("Separate thousands with a comma, as in 250,000.")
        try:
            amount = amounts.dollars(text, decimal_comma=False)
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None
        if not 1 <= amount <= MAX_DOLLARS:
            raise forms.ValidationError(f"Must be from $1 to ${MAX_DOLLARS:,}. Leave it blank if unknown.")
        return amount

    def has_changed(self, initial: Any, data: Any) -> bool:
        try:
            return self.to_python(initial) != self.to_python(data)
        except forms.ValidationError:
            return True


class PlanningFields(forms.Form):
    facility = column_field(
        Building,
        "facility",
        label="School or facility",
        help_text="It is shown beside the building's name.",
        widget=forms.TextInput({"list": "usual-facility"}),
    )
    use = column_field(Building, "use", widget=forms.TextInput({"list": "usual-use"}))
    occupants = column_field(Building, "occupants", help_text="How many people are in it at its busiest.")
    replacement_value = DollarsField(
        required=False, label="Replacement value", help_text="What it would cost to build again."
    )
    retrofit_estimate = DollarsField(
        required=False,
        label="Retrofit estimate",
        help_text="An engineer's estimate of the retrofit's whole cost.",
    )

    @property
    def planning_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in PLANNING_FIELDS]

    @property
    def has_planning_values(self) -> bool:
        return any(field.value() not in (None, "") or field.errors for field in self.planning_fields)

    @property
    def planning_suggestions(self) -> dict[str, list[str]]:
        return {name: in_use.texts(name, MAX_SUGGESTIONS) for name in ("facility", "use")}

"""The forms for editing many buildings at once and for naming a saved view."""

from collections.abc import Mapping
from typing import Any

from django import forms

from seismic.buildings.forms.buildings import suggested_field
from seismic.buildings.forms.chooser import SITES, Chooser
from seismic.buildings.forms.planning import PlanningFields
from seismic.buildings.models import Building, SavedView
from seismic.buildings.models.building import MONEY_FIELDS, PLANNING_FIELDS, STATUSES
from seismic.buildings.services import bulk
from seismic.calc import formatting
from seismic.core.forms.base import RecordForm
from seismic.core.forms.fields import column_field

LEAVE_UNCHANGED = "Leave unchanged"


def _choice(name: str) -> Any:
    column: Any = Building._meta.get_field(name)
    return column_field(Building, name, choices=[("", LEAVE_UNCHANGED), *column.choices])


class BulkForm(PlanningFields):
    """A field left blank changes nothing. To clear a field, the user selects it under `emptied`."""

    priority = suggested_field("priority")
    cost_band = suggested_field("cost_band")
    further_evaluation = column_field(
        Building,
        "further_evaluation",
        widget=forms.Select(choices=[("", LEAVE_UNCHANGED), ("true", "Yes"), ("false", "No")]),
    )
    status = forms.ChoiceField(label="Status", choices={"": LEAVE_UNCHANGED, **STATUSES}, required=False)
    campus = suggested_field("campus")
    site = Chooser(SITES, LEAVE_UNCHANGED, label="Site", required=False)
    type_north_south = _choice("type_north_south")
    type_east_west = _choice("type_east_west")
    construction = column_field(Building, "construction", help_text="")
    risk_category = _choice("risk_category")
    original_code = column_field(Building, "original_code")
    emptied = forms.MultipleChoiceField(
        label="Clear these fields", required=False, widget=forms.CheckboxSelectMultiple
    )
    expected = forms.IntegerField(required=False, widget=forms.HiddenInput)

    def __init__(self, data: Any) -> None:
        super().__init__(data)
        emptied: Any = self.fields["emptied"]
        emptied.choices = [(name, self.fields[name].label) for name in bulk.FIELDS if name != "status"]

    @property
    def edited_fields(self) -> list[forms.BoundField]:
        return [field for field in self if field.name in bulk.FIELDS and field.name not in PLANNING_FIELDS]

    @property
    def changes(self) -> dict[str, Any]:
        blank_building = Building()
        return self._given | {name: getattr(blank_building, name) for name in self.cleaned_data["emptied"]}

    def in_words(self, changes: Mapping[str, Any]) -> list[tuple[Any, Any]]:
        after = Building(**changes)
        amounts = {name: formatting.short_money(changes[name]) for name in MONEY_FIELDS if name in changes}
        return [
            (self.fields[name].label, getattr(after, f"get_{name}_display", None) or value)
            for name, value in {**changes, **amounts}.items()
        ]

    def clean(self) -> dict[str, Any]:
        for name in self._given.keys() & set(self.cleaned_data.get("emptied", ())):
            self.add_error(name, "Enter a value or clear this field, but not both.")
        return self.cleaned_data

    @property
    def _given(self) -> dict[str, Any]:
        values = {name: self.cleaned_data.get(name) for name in bulk.FIELDS}
        return {name: value for name, value in values.items() if value not in (None, "")}


class SavedViewForm(RecordForm):
    name = column_field(SavedView, "name", help_text="Everyone in the organization can see this view.")

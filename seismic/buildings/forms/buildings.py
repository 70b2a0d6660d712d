from itertools import count, takewhile
from typing import Any

from django import forms

from seismic.buildings.forms.chooser import SITES, Chooser
from seismic.buildings.forms.planning import PlanningFields
from seismic.buildings.forms.sites import degrees_field
from seismic.buildings.models import Building, Rating
from seismic.buildings.models.building import SET_BY_ISSUING
from seismic.buildings.services import extras
from seismic.core.forms.base import RecordForm
from seismic.core.forms.fields import DateInput, ParagraphsField, column_field
from seismic.core.merging.rules import MergeRules, Rows

SPARE_ROWS = 2


def suggested_field(name: str) -> Any:
    """Returns a text field that offers the suggestions in buildings/suggestions.html."""
    return column_field(Building, name, widget=forms.TextInput({"list": f"usual-{name}"}))


class BuildingForm(RecordForm, PlanningFields):
    merge_rules = MergeRules([Rows("extra-", "Field", "name", needs=["value"])])

    name = column_field(Building, "name")
    campus = suggested_field("campus")
    caan = column_field(Building, "caan", help_text="The building's asset number. Leading zeros are kept.")
    auxiliary_caan = column_field(Building, "auxiliary_caan")
    structure = column_field(
        Building,
        "structure",
        help_text="If one CAAN covers several structures, name this one, such as Block C.",
    )
    status = column_field(Building, "status")
    site = Chooser(SITES, required=False, help_text="The site provides the site class and hazard values.")
    address = column_field(Building, "address")
    latitude = degrees_field("Latitude", "37.87")
    longitude = degrees_field("Longitude", "-122.26")
    area_sf = column_field(Building, "area_sf", unit="sq ft")
    height_ft = column_field(Building, "height_ft", unit="ft")
    stories_above = column_field(Building, "stories_above")
    stories_below = column_field(Building, "stories_below")
    year_built = column_field(Building, "year_built")
    risk_category = column_field(Building, "risk_category")
    type_north_south = column_field(Building, "type_north_south")
    type_east_west = column_field(Building, "type_east_west")
    construction = column_field(
        Building, "construction", help_text="Describe the construction if no building type fits."
    )
    original_code = column_field(Building, "original_code")
    partial_retrofit_code = column_field(Building, "partial_retrofit_code")
    full_retrofit_code = column_field(Building, "full_retrofit_code")
    priority = suggested_field("priority")
    cost_band = suggested_field("cost_band")
    further_evaluation = column_field(Building, "further_evaluation")

    def __init__(self, data: Any, record: Building | None = None, initial: Any = None) -> None:
        super().__init__(data, record, initial)
        self.record = record
        for name in SET_BY_ISSUING:
            self.fields[name].disabled = bool(record and record.has_issued_evaluation)
        saved = sorted(record.extra.items()) if record else []
        sent = len(list(takewhile(lambda index: f"extra-{index}-name" in (data or ()), count())))
        self.extra_count = sent if self.is_bound else len(saved) + SPARE_ROWS
        for index in range(self.extra_count):
            self._add_extra_row(index, *next(iter(saved[index:]), ("", "")))

    @property
    def extra_rows(self) -> list[tuple[forms.BoundField, forms.BoundField]]:
        return [
            (self[f"extra-{index}-name"], self[f"extra-{index}-value"]) for index in range(self.extra_count)
        ]

    def clean(self) -> dict[str, Any]:
        extra: dict[str, str] = {}
        for name_field, value_field in self.extra_rows:
            name, value = (self.cleaned_data.get(field.name) for field in (name_field, value_field))
            if value and name == "":
                self.add_error(name_field.name, "Name this field, or clear its value.")
            elif value and name in extra:
                self.add_error(name_field.name, "Another field has this name.")
            elif value and name:
                extra[name] = value
        return self.cleaned_data | {"extra": extra}

    @property
    def values(self) -> dict[str, Any]:
        """The values to save.

        For an existing building these are only the edited ones, because a stored number may have more digits
        than the form shows.
        """
        edited = self.changed_data
        values = {name: value for name, value in super().values.items() if not self.record or name in edited}
        if any(name.startswith("extra-") for name in edited):
            values["extra"] = self.cleaned_data["extra"]
        return values

    def _add_extra_row(self, index: int, name: str, value: str) -> None:
        self.fields[f"extra-{index}-name"] = forms.CharField(
            label=f"Field {index + 1}: name", max_length=extras.MAX_NAME_LENGTH, required=False, initial=name
        )
        self.fields[f"extra-{index}-value"] = ParagraphsField(
            label=f"Field {index + 1}: value",
            max_length=extras.MAX_VALUE_LENGTH,
            required=False,
            strip=False,
            initial=value.replace("\r\n", "\n"),
            widget=forms.Textarea({"rows": min(value.count("\n") + 1, 4)}),
        )


class RatingForm(RecordForm):
    level = column_field(Rating, "level")
    old_word = column_field(
        Rating, "old_word", help_text="Use this for a rating from before levels I to VII were introduced."
    )
    year = column_field(
        Rating, "year", required=False, help_text="Enter the year if you do not know the full date."
    )
    rated_on = column_field(Rating, "rated_on", widget=DateInput)
    basis = column_field(Rating, "basis", help_text="Where the rating came from, such as a survey or report.")

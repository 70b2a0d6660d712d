from collections.abc import Collection
from typing import Any

from django import forms

from evaluations.calc.p154 import labels, table
from evaluations.calc.p154.inputs import TRIGGERS, UNKNOWN, Level1Inputs, Overrides, modifiers
from evaluations.screening import prefill
from evaluations.screening.models import RapidScreening
from seismic.buildings.models import Building
from seismic.core.forms.base import VersionedForm
from seismic.core.forms.fields import DateInput, SegmentedRadio, column_field
from seismic.core.forms.inputs import InputsForm, input_field

DETAILS = ("screener", "screened_on", "notes")


def _choice(label: str, choices: dict[str, str], **options: Any) -> forms.ChoiceField:
    field = forms.ChoiceField(label=label, choices=choices, **options)
    field.is_conditional = True  # type: ignore[attr-defined]
    return field


class ScoreForm(InputsForm[Level1Inputs]):
    model = Level1Inputs

    building_type = _choice("Building type", {"": "Choose"} | labels.TYPES)
    region = _choice(
        "Seismicity region",
        {"": "Choose"} | table.REGIONS,
        error_messages={"required": "Choose a region."},
        help_text="It is filled in where the building's site has ASCE 7 values.",
    )
    ss = input_field(Level1Inputs, "ss", "Ss")
    s1 = input_field(Level1Inputs, "s1", "S1")
    stories = input_field(Level1Inputs, "stories", "Stories above grade")
    soil = _choice("Soil", labels.SOILS)
    vertical_irregularity = _choice(
        "Vertical irregularity",
        labels.VERTICAL,
        required=False,
        widget=SegmentedRadio,
        help_text="Such as a soft story, short columns, a setback, a split level or a sloping site.",
    )
    plan_irregularity = forms.BooleanField(
        label="Plan irregularity",
        required=False,
        help_text="Such as torsion, a re-entrant corner, skewed walls or a large floor opening.",
    )
    era = _choice(
        "Code era",
        labels.ERAS,
        required=False,
        widget=SegmentedRadio,
        help_text="Designed before seismic codes were enforced here, or after its type's benchmark code.",
    )

    def __init__(self, data: Any, **options: Any) -> None:
        super().__init__(data, **options)
        for name, label in TRIGGERS.items():
            self.fields[name] = forms.BooleanField(label=label, required=False)
        for name, label in table.CELLS.items():
            self.fields[name] = input_field(Overrides, name, label)
            # A phone's number pad has no minus sign.
            self.fields[name].widget.attrs["inputmode"] = "text"
        for name in ("ss", "s1"):
            self.fields[name].widget = forms.HiddenInput()
        self._add_site_region_choice()

    def _add_site_region_choice(self) -> None:
        try:
            ss, s1 = (self.fields[name].clean(self[name].value()) for name in ("ss", "s1"))
        except forms.ValidationError:
            return
        if ss is not None and s1 is not None:
            name, field = table.REGIONS[table.region_for(ss, s1)], self.fields["region"]
            field.choices = {"": f"{name}, from the site"} | table.REGIONS  # type: ignore[attr-defined]
            field.required = False
            field.help_text = f"The site has Ss {ss} and S1 {s1}. The regions' thresholds are unconfirmed."

    @property
    def input_names(self) -> Collection[str]:
        return {*super().input_names, *table.CELLS}

    @property
    def unused(self) -> set[str]:
        """Only a cell that is part of the score can be overridden."""
        if self["building_type"].value() == UNKNOWN or self["soil"].value() == "F":
            return set(table.CELLS)
        try:
            stories = self.fields["stories"].clean(self["stories"].value())
        except forms.ValidationError:
            stories = 1
        used = modifiers(
            vertical=self["vertical_irregularity"].value(),
            plan=bool(self["plan_irregularity"].value()),
            era=self["era"].value(),
            soil=self["soil"].value(),
            stories=stories,
        )
        return table.CELLS.keys() - {"basic", "minimum", *used.values()}

    def request_data(self) -> dict[str, Any]:
        return super().request_data() | {"overrides": self.given_for(Overrides)}

    @property
    def triggers(self) -> list[forms.BoundField]:
        return [self[name] for name in TRIGGERS]

    @property
    def overrides(self) -> list[forms.BoundField]:
        return [self[name] for name in table.CELLS]

    @property
    def has_overrides(self) -> bool:
        return self.differs_from_defaults(table.CELLS)


class ScreeningForm(ScoreForm):
    screener = column_field(RapidScreening, "screener")
    screened_on = column_field(RapidScreening, "screened_on", widget=DateInput, show_hidden_initial=False)
    notes = column_field(RapidScreening, "notes", widget=forms.Textarea({"rows": 4}))

    def __init__(self, data: Any, building: Building, inputs: dict[str, Any], **details: Any) -> None:
        super().__init__(data, initial=inputs | inputs.get("overrides", {}) | details)
        if len(types := prefill.recorded_types(building)) > 1:
            hint = f"The building is recorded as {' and '.join(types)}. Try each, and keep the lower score."
            self.fields["building_type"].help_text = hint
        if building.year_built:
            self.fields["era"].help_text += f" Built in {building.year_built}."

    @property
    def values(self) -> dict[str, Any]:
        details = {name: self.cleaned_data[name] for name in DETAILS}
        return details | {"inputs": self.inputs.model_dump(mode="json")}


class SavedScreeningForm(VersionedForm, ScreeningForm):
    def __init__(self, data: Any, screening: RapidScreening) -> None:
        details = {name: getattr(screening, name) for name in (*DETAILS, "etag")}
        super().__init__(data, screening.building, screening.inputs, **details)

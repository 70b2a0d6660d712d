from typing import Any

from django import forms

from seismic.buildings.forms.chooser import BUILDINGS, Chooser


class SaveForm(forms.Form):
    title = forms.CharField(max_length=200, help_text="For example, the direction or design option.")
    building = Chooser(BUILDINGS, required=False, empty_label="A new building")
    building_name = forms.CharField(label="Name of the new building", max_length=200, required=False)

    def clean(self) -> dict[str, Any]:
        if not self.errors and bool(self.cleaned_data["building"]) == bool(
            self.cleaned_data["building_name"]
        ):
            self.add_error("building_name", "Choose a building or name a new one, but not both.")
        return self.cleaned_data

from django import forms

from seismic.buildings.forms.chooser import BUILDINGS, Chooser


class ReportChoiceForm(forms.Form):
    chosen_building = Chooser(
        BUILDINGS,
        "Decide by the report or its file name",
        label="Building",
        required=False,
        help_text="The file is attached to this building, and any values read from it go there.",
    )
    is_left_out = forms.BooleanField(label="Leave this file out of the import", required=False)

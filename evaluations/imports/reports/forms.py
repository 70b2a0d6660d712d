from django import forms

from seismic.buildings.forms.chooser import BUILDINGS, Chooser


class ReportChoiceForm(forms.Form):
    chosen_building = Chooser(
        BUILDINGS,
        "Decide by the report or its file name",
        label="Building",
        required=False,
        help_text=(
            "The file and any values read from it go to this building. For one that this import creates, "
            "import first, then choose “Read the files again”."
        ),
    )
    is_left_out = forms.BooleanField(label="Leave this file out of the import", required=False)

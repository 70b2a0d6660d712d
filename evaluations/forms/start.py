"""The form that starts an evaluation."""

from django import forms

from evaluations.models import Evaluation
from evaluations.services import evaluations
from seismic.buildings.forms.chooser import BUILDINGS, Chooser, Source

EVALUATIONS = Source(Evaluation, evaluations.search, str, "evaluations:start")


class StartForm(forms.Form):
    building = Chooser(BUILDINGS, empty_label="Choose one")
    copy_of = Chooser(
        EVALUATIONS,
        label="Start as a copy of",
        required=False,
        empty_label="Nothing: start empty",
        help_text="Copies its analysis, answers and narrative, but not its rating, overrides or peer review.",
    )

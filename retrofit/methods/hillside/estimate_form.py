"""The form of a hillside dwelling's estimate."""

from typing import Any

from retrofit.calc import starter
from retrofit.calc.limits import Conditions
from retrofit.calc.methods import design_hillside
from retrofit.estimates.forms.estimate import EstimateForm
from retrofit.methods.hillside.forms import HillsideForm
from seismic.calc.inputs import BadInput


class HillsideEstimateForm(EstimateForm, HillsideForm):
    def clean(self) -> dict[str, Any]:
        """Saving would refuse these too, but under the API's names for groups of this form's fields."""
        super().clean()
        if hasattr(self, "inputs"):
            try:
                design_hillside(self.inputs, Conditions(), starter.prices())
            except BadInput as error:
                self.add_error(None, f"This dwelling cannot be priced. {error.sentences}")
        return self.cleaned_data

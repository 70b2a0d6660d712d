"""The calculator's form, and the estimate's, which builds on it."""

from typing import Any

from django import forms

from retrofit.calc import limits
from retrofit.calc.house import House
from retrofit.models import Estimate
from seismic.buildings.models import Site
from seismic.core.forms.base import SeenVersion
from seismic.core.forms.fields import ParagraphsField, QuantityField, ScopedChoice, Segments
from seismic.core.forms.inputs import InputsForm, input_field

CUSTOMER_FIELDS = ("customer_name", "address", "customer_email", "customer_phone", "site", "notes")
CONDITION_FIELDS = ("cripple_height_in", "slope", "foundation")
ADVANCED_FIELDS = (
    "weight_psf",
    "seismic_coefficient",
    "bolt_capacity_lb",
    "plywood_capacity_plf",
    "tie_capacity_lb",
)


class HouseForm(InputsForm[House]):
    model = House
    example = {"length_ft": "40", "width_ft": "25", "stories": "2"}

    length_ft = input_field(House, "length_ft", "Length")
    width_ft = input_field(House, "width_ft", "Width")
    stories = forms.TypedChoiceField(choices=[(n, str(n)) for n in (1, 2, 3)], coerce=int, widget=Segments)
    weight_psf = input_field(
        House,
        "weight_psf",
        "Weight",
        placeholder="By stories",
        help_text="Per square foot of first floor. Left empty: 50 for one story, 80 for two. "
        "Three stories need a figure. Stucco, plaster and tile weigh more.",
    )
    # Required here, so that a cleared field is never taken for its default without being seen.
    seismic_coefficient = input_field(House, "seismic_coefficient", "Seismic coefficient", required=True)
    bolt_capacity_lb = input_field(House, "bolt_capacity_lb", "One bolt", required=True)
    plywood_capacity_plf = input_field(House, "plywood_capacity_plf", "Plywood", required=True)
    tie_capacity_lb = input_field(House, "tie_capacity_lb", "One shear tie", required=True)

    @property
    def advanced_is_open(self) -> bool:
        return self.differs_from_defaults(ADVANCED_FIELDS)


class PreviewForm(HouseForm):
    cripple_height_in = QuantityField(
        limits.CRIPPLE_HEIGHT,
        label="Tallest cripple wall",
        help_text="The short wall between foundation and floor. Enter 0 where there is none.",
    )
    slope = forms.ChoiceField(label="Slope of the ground", choices=limits.SLOPES, widget=Segments)
    foundation = forms.ChoiceField(choices=limits.FOUNDATIONS, widget=Segments)

    @property
    def conditions(self) -> limits.Conditions:
        return limits.Conditions(
            **{name: self.cleaned_data[name] for name in CONDITION_FIELDS if name in self.cleaned_data}
        )


class EstimateForm(PreviewForm):
    customer_name = forms.CharField(label="Name", max_length=200)
    address = forms.CharField(label="Address of the house", max_length=300)
    customer_email = forms.EmailField(label="Email", max_length=254, required=False)
    customer_phone = forms.CharField(label="Phone", max_length=40, required=False, widget=forms.TelInput)
    site = ScopedChoice(Site, required=False, help_text="Holds the ground's class and hazard values.")
    notes = ParagraphsField(help_text="Printed on the quote.", max_length=5000, required=False)

    @property
    def values(self) -> dict[str, Any]:
        own = {name: self.cleaned_data[name] for name in (*CUSTOMER_FIELDS, *CONDITION_FIELDS)}
        return own | {"house": self.inputs.model_dump(mode="json")}


class EditEstimateForm(SeenVersion, EstimateForm):
    def __init__(self, data: Any, estimate: Estimate) -> None:
        own = {name: getattr(estimate, name) for name in (*CUSTOMER_FIELDS, *CONDITION_FIELDS, "etag")}
        super().__init__(data, initial=estimate.house | own)

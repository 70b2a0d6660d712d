"""An estimate's form: the customer, added to the form of one method of design."""

import copy
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, ClassVar, Self

from django import forms

from retrofit.calc import starter
from retrofit.calc.house import CAPACITY_FIELDS
from retrofit.calc.limits import Conditions
from retrofit.calc.methods import METHODS, QUICK
from retrofit.estimates.services import hardware
from retrofit.methods.hillside.forms import HillsideForm
from retrofit.methods.quick.forms import CONDITION_FIELDS, PreviewForm
from retrofit.methods.walls.forms.house import WallsForm
from retrofit.methods.walls.forms.merging import wall_rules
from retrofit.models import Estimate
from seismic.buildings.models import Site
from seismic.calc.inputs import BadInput
from seismic.core.forms.base import SeenVersion
from seismic.core.forms.fields import ParagraphsField, ScopedChoice
from seismic.core.merging.rules import MergeRules
from seismic.core.merging.values import Value

SAVED_METHOD = "saved_method"


def estimate_can_use(estimate: Estimate, method: str) -> bool:
    """A quick count can go on to be designed wall by wall; any other estimate keeps its method."""
    return method == estimate.method or (estimate.method, method) == (QUICK, "house")


class EstimateForm(forms.Form):
    method: ClassVar[str]
    inputs: Any
    saved_method = ""

    customer_name = forms.CharField(label="Name", max_length=200)
    address = forms.CharField(label="Address of the house", max_length=300)
    customer_email = forms.EmailField(label="Email", max_length=254, required=False)
    customer_phone = forms.CharField(label="Phone", max_length=40, required=False, widget=forms.TelInput)
    site = ScopedChoice(Site, required=False, help_text="Holds the ground's class and hazard values.")
    notes = ParagraphsField(help_text="Printed on the quote.", max_length=5000, required=False)

    @classmethod
    def opened(cls, data: Any, link: Mapping[str, Any], estimate: Estimate | None, **catalog: Any) -> Self:
        """For an estimate, or for a new one that starts from what a calculator's link carries."""
        if estimate is None:
            return cls.made(data, cls.carried_over(link, **catalog), **catalog)
        customer = {name: getattr(estimate, name) for name in (*EstimateForm.base_fields, "etag")}
        # A form of the estimate's earlier method gets its house from the draft that was typed in it.
        house = cls.saved(estimate, **catalog) if estimate_can_use(estimate, cls.method) else {}
        form = cls.made(data, house | customer, **catalog)
        form.fields["etag"] = copy.deepcopy(SeenVersion.base_fields["etag"])
        form.saved_method = estimate.method
        return form

    @classmethod
    def made(cls, data: Any, initial: dict[str, Any], **catalog: Any) -> Self:
        return cls(data, initial=initial)

    @classmethod
    def carried_over(cls, link: Mapping[str, Any], **catalog: Any) -> dict[str, Any]:
        raise NotImplementedError

    @classmethod
    def saved(cls, estimate: Estimate, **catalog: Any) -> dict[str, Any]:
        raise NotImplementedError

    @property
    def merge_rules(self) -> MergeRules:
        return MergeRules(saved_facts={SAVED_METHOD: Value(self.saved_method)})

    @property
    def seen(self) -> list[str]:
        return [self.cleaned_data["etag"]]

    @property
    def values(self) -> dict[str, Any]:
        customer = {name: self.cleaned_data[name] for name in EstimateForm.base_fields}
        return customer | {"method": self.method, "house": self.inputs.model_dump(mode="json")}


class QuickEstimateForm(EstimateForm, PreviewForm):
    method = QUICK

    @classmethod
    def opened(cls, data: Any, link: Mapping[str, Any], estimate: Estimate | None, **catalog: Any) -> Self:
        """The API can leave conditions out. To ask for them on an agreed job would force a change order."""
        form = super().opened(data, link, estimate, **catalog)
        for name in CONDITION_FIELDS:
            if estimate and estimate.is_agreed and getattr(estimate, name) in (None, ""):
                form.fields[name].required = False
        return form

    @classmethod
    def made(cls, data: Any, initial: dict[str, Any], **catalog: Any) -> Self:
        return cls(data, initial=initial, prices=catalog["prices"])

    @classmethod
    def carried_over(cls, link: Mapping[str, Any], **catalog: Any) -> dict[str, Any]:
        return cls.given_in(link, catalog["prices"])

    @classmethod
    def saved(cls, estimate: Estimate, **catalog: Any) -> dict[str, Any]:
        conditions = {name: getattr(estimate, name) for name in CONDITION_FIELDS}
        return dict.fromkeys(CAPACITY_FIELDS, "") | estimate.house | conditions

    @property
    def values(self) -> dict[str, Any]:
        return super().values | {name: self.cleaned_data[name] for name in CONDITION_FIELDS}


class WallsEstimateForm(EstimateForm, WallsForm):
    method = "house"

    @property
    def merge_rules(self) -> MergeRules:
        return replace(wall_rules(self, self.walls), saved_facts=super().merge_rules.saved_facts)

    @classmethod
    def made(cls, data: Any, initial: dict[str, Any], **catalog: Any) -> Self:
        return cls(data, initial=initial, **catalog)

    @classmethod
    def carried_over(cls, link: Mapping[str, Any], **catalog: Any) -> dict[str, Any]:
        # The example's sizes must not find their way into a real estimate.
        given = {name: value for name, value in link.items() if value or name in CAPACITY_FIELDS}
        # The quick count's tab gives no shape, and has no box for this default.
        usual = {} if "shape" in given else {"shape": "rectangle", "both_ends": "on"}
        return dict(WallsForm.from_link(usual | given, **catalog).data)

    @classmethod
    def saved(cls, estimate: Estimate, **catalog: Any) -> dict[str, Any]:
        if estimate.method == cls.method:
            return cls.as_text(estimate.house)
        house, _ = hardware.with_replacements(estimate, catalog["prices"])
        x, y = house.pop("length_ft"), house.pop("width_ft")
        conditions = {
            name: getattr(estimate, name) for name in ("slope", "foundation") if getattr(estimate, name)
        }
        wall = {} if estimate.cripple_height_in is None else {"cripple_height_in": estimate.cripple_height_in}
        return cls.as_text(
            house | conditions | {"outline_ft": [(0, 0), (x, 0), (x, y), (0, y)], "walls": [wall] * 4}
        )


class HillsideEstimateForm(EstimateForm, HillsideForm):
    method = "hillside"

    @classmethod
    def carried_over(cls, link: Mapping[str, Any], **catalog: Any) -> dict[str, Any]:
        return {name: link[name] for name in HillsideForm.base_fields if name in link}

    @classmethod
    def saved(cls, estimate: Estimate, **catalog: Any) -> dict[str, Any]:
        return cls.as_text(estimate.house)

    def clean(self) -> dict[str, Any]:
        """Saving would refuse these too, but under the API's names for groups of this form's fields."""
        super().clean()
        if hasattr(self, "inputs"):
            try:
                METHODS[self.method].design(self.inputs, Conditions(), starter.prices())
            except BadInput as error:
                self.add_error(None, f"This dwelling cannot be priced. {error.sentences}")
        return self.cleaned_data


FORMS: dict[str, type[EstimateForm]] = {form.method: form for form in EstimateForm.__subclasses__()}

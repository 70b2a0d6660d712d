"""The older codes' forms. Each holds ASCE 7's fields too, for the comparison with today."""

from collections.abc import Collection, Mapping
from typing import Any, TypeVar

from django import forms

from seismic.calc.inputs import Inputs
from seismic.calc.older import boca, ubc88
from seismic.calc.older.boca import BocaInputs, Takeoff
from seismic.calc.older.comparison import Today
from seismic.calc.older.ubc88 import UbcInputs
from seismic.calculators.forms.asce7 import DesignForm
from seismic.core.forms.fields import SegmentedRadio
from seismic.core.forms.inputs import input_field

_Inputs = TypeVar("_Inputs", bound=Inputs)


class OlderCodeForm(DesignForm[_Inputs]):
    compare = forms.ChoiceField(
        label="Compare with today's code",
        choices={"yes": "Yes", "no": "No"},
        initial="yes",
        widget=SegmentedRadio,
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.order_fields([name for name in self.fields if name not in DesignForm.base_fields])

    @classmethod
    def implied_choices(cls, given: Mapping[str, str]) -> dict[str, str]:
        return super().implied_choices(given) | {"compare": "yes" if given.get("height_ft") else "no"}

    @property
    def statement(self) -> list[tuple[str, str]]:
        current_labels = {str(self[name].label) for name in DesignForm.base_fields}
        return [
            (f"Today: {label}" if label in current_labels else label, value)
            for label, value in super().statement
        ]

    @property
    def compares(self) -> bool:
        return self.data.get("compare") == "yes"

    @property
    def unused(self) -> set[str]:
        return super().unused if self.compares else set(DesignForm.base_fields)

    @property
    def input_names(self) -> Collection[str]:
        return {*self.model.model_fields, *Today.model_fields, *Takeoff.model_fields}

    def request_data(self) -> dict[str, Any]:
        return super().request_data() | ({"today": self.given_for(Today)} if self.compares else {})


class BocaForm(OlderCodeForm[BocaInputs]):
    model = BocaInputs
    example = {
        **{"av": "0.4", "importance": "1", "k": "1.5", "soil_factor": "1.2", "period_s": "0.5"},
        **{"length_ft": "120", "width_ft": "80", "floors": "5", "slab_in": "6"},
        **{
            "ss": "1.5",
            "s1": "0.6",
            "site_class": "C",
            "system": "bearing_special_concrete_wall",
            "height_ft": "60",
        },
    }

    av = input_field(BocaInputs, "av", "Av, by zone", boca.ZONES)
    importance = input_field(BocaInputs, "importance", "I, by occupancy", boca.OCCUPANCIES)
    k = input_field(BocaInputs, "k", "K, by structure", boca.STRUCTURES)
    soil_factor = input_field(BocaInputs, "soil_factor", "S, by soil", boca.SOILS)
    period_s = input_field(BocaInputs, "period_s", "Period as designed")
    weighing = forms.ChoiceField(
        label="Weight",
        choices={"takeoff": "From the slabs", "typed": "As a total"},
        initial="takeoff",
        widget=SegmentedRadio,
    )
    weight_kip = input_field(BocaInputs, "weight_kip", "Seismic weight", required=True)
    length_ft = input_field(Takeoff, "length_ft", "Length")
    width_ft = input_field(Takeoff, "width_ft", "Width")
    floors = input_field(Takeoff, "floors", "Floors, without the roof")
    slab_in = input_field(Takeoff, "slab_in", "Slab thickness")
    c_max = input_field(BocaInputs, "c_max", "Cap on C", required=True)
    cs_max = input_field(BocaInputs, "cs_max", "Cap on C S", required=True)

    @classmethod
    def implied_choices(cls, given: Mapping[str, str]) -> dict[str, str]:
        return super().implied_choices(given) | {
            "weighing": "typed" if given.get("weight_kip") else "takeoff"
        }

    @property
    def unused(self) -> set[str]:
        return super().unused | (
            set(Takeoff.model_fields) if self.data.get("weighing") == "typed" else {"weight_kip"}
        )

    @property
    def caps_are_open(self) -> bool:
        return self.differs_from_defaults(("c_max", "cs_max"))

    def request_data(self) -> dict[str, Any]:
        return super().request_data() | (
            {"takeoff": self.given_for(Takeoff)} if "weight_kip" in self.unused else {}
        )


class UbcForm(OlderCodeForm[UbcInputs]):
    model = UbcInputs
    example = {
        **{
            "z": "0.4",
            "importance": "1",
            "rw": "6",
            "soil_factor": "1.5",
            "period_s": "0.4",
            "weight_kip": "12,000",
        },
        **{
            "ss": "1.5",
            "s1": "0.6",
            "site_class": "C",
            "system": "bearing_special_concrete_wall",
            "height_ft": "54",
        },
    }

    z = input_field(UbcInputs, "z", "Z, by zone", ubc88.ZONES)
    importance = input_field(UbcInputs, "importance", "I, by occupancy", ubc88.OCCUPANCIES)
    rw = input_field(UbcInputs, "rw", "Rw")
    soil_factor = input_field(UbcInputs, "soil_factor", "Soil factor S")
    period_s = input_field(UbcInputs, "period_s", "Period as designed")
    weight_kip = input_field(UbcInputs, "weight_kip", "Seismic weight")
    c = input_field(UbcInputs, "c", "C from the drawings", placeholder="From the formula")

"""The form fields for a site's hazard values, and for looking them up."""

from datetime import datetime
from typing import Any, TypeVar

from django import forms
from django.utils import timezone

from seismic.buildings.forms import RISK_CATEGORIES, degrees_field
from seismic.buildings.lookup.hazard import COMPUTED
from seismic.calc.asce7.category import NEAR_FAULT_S1, design_category
from seismic.calc.asce7.coefficients import SITE_CLASSES
from seismic.calc.asce7.editions import NAMES
from seismic.calc.asce7.site import SiteInputs
from seismic.calc.formatting import figure
from seismic.calc.hazard_levels import SYMBOLS
from seismic.calc.inputs import Inputs
from seismic.core.forms.fields import SegmentedRadio
from seismic.core.forms.inputs import InputsForm, input_field

_Inputs = TypeVar("_Inputs", bound=Inputs)

EDITIONS = {key: name.removeprefix("ASCE ") for key, name in NAMES.items()}
LOOKED_UP = ("ss", "s1", "fa", "fv", "sds", "sd1", "tl_s", "spectrum", "design_category", "exception_11_4_8")


class LookupFields(forms.Form):
    address = forms.CharField(max_length=300, required=False)
    latitude = degrees_field("Latitude", "37.87")
    longitude = degrees_field("Longitude", "-122.26")
    standard = forms.ChoiceField(
        label="ASCE edition", choices=EDITIONS, initial="asce7-16", widget=SegmentedRadio
    )
    risk_category = forms.ChoiceField(choices=RISK_CATEGORIES, initial="II", widget=SegmentedRadio)
    site_class = forms.ChoiceField(choices=SITE_CLASSES, initial="D-default")


class LookupForm(LookupFields):
    def clean(self) -> dict[str, Any]:
        given = [
            self.cleaned_data.get(name) not in (None, "") for name in ("address", "latitude", "longitude")
        ]
        if not self.errors and not any(given):
            self.add_error("address", "Give an address, or coordinates.")
        elif given[0] and any(given[1:]):
            self.add_error("address", "Give an address or coordinates, not both.")
        return self.cleaned_data


class SiteHazardForm(LookupFields, InputsForm[_Inputs]):
    ss = input_field(SiteInputs, "ss", "Ss")
    s1 = input_field(SiteInputs, "s1", "S1")
    fa = input_field(SiteInputs, "fa", "Fa", placeholder="From the table")
    fv = input_field(SiteInputs, "fv", "Fv", placeholder="From the table")
    hazard_source = forms.CharField(label="Source of these values", max_length=300, required=False)

    @property
    def lookup_is_open(self) -> bool:
        return any(self[name].errors for name in ("address", "latitude", "longitude"))


class SiteForm(SiteHazardForm[SiteInputs]):
    model = SiteInputs
    example = {"ss": "1.5", "s1": "0.6", "site_class": "C"}
    standard = forms.ChoiceField(
        label="ASCE edition",
        choices={key: EDITIONS[key] for key in ("asce7-10", "asce7-16")},
        initial="asce7-16",
        widget=SegmentedRadio,
        help_text="7-22 has no tables: look its values up in the ASCE 7 calculator.",
    )

    @property
    def advanced_is_open(self) -> bool:
        return self.differs_from_defaults(("fa", "fv"))


def looked_up_fields(standard: str, risk_category: str, found: Any, place: str) -> dict[str, Any]:
    """Converts recorded or looked-up hazard values to calculator inputs, clearing the inputs they replace."""
    values = found.values
    follows_the_tables = "fa" in values and "fv" in values
    names = ("ss", "s1") if follows_the_tables else ("sds", "sd1", "s1")
    given = {name: values[name] for name in (*names, "tl_s", "spectrum") if name in values}
    if standard == "asce7-22" and "design_category" in values and found.risk_category == risk_category:
        # The USGS decides the category before it rounds its values.
        calculated = design_category(standard, values["sds"], values["sd1"], values.get("s1"), risk_category)
        if values["design_category"] > calculated.value or (
            values.get("s1") == NEAR_FAULT_S1 and calculated.value != values["design_category"]
        ):
            given["design_category"] = values["design_category"]
    origins = [found.origins[name] for name in names if name in found.origins]
    sources = " and ".join(sorted({origin["source"] for origin in origins} - {COMPUTED}))[:100]
    day = timezone.localdate(max(datetime.fromisoformat(origin["at"]) for origin in origins))
    edition = NAMES[standard] if follows_the_tables else f"{NAMES[standard]}, class {found.site_class}"
    summary = ", ".join(f"{SYMBOLS[name]} {figure(values[name])}" for name in names if name in values)
    return (
        dict.fromkeys(LOOKED_UP)
        | given
        | {
            "standard": standard,
            "site_class": found.site_class,
            "hazard": "mapped" if follows_the_tables else "design",
            "hazard_source": f"{edition}: {summary}. {sources}, {day}, for {place[:100]}.",
        }
    )

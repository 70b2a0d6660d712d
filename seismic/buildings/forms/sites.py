from typing import Any

from django import forms

from seismic.buildings.lookup.usgs import STANDARDS
from seismic.buildings.models import Site
from seismic.calc.asce7.coefficients import SITE_CLASSES
from seismic.calc.asce7.editions import IMPORTANCE
from seismic.calc.asce7.elf_inputs import SPECTRUM_COLUMNS
from seismic.calc.coordinates import LONGITUDE
from seismic.calc.hazard_levels import TypedHazard, direct_names
from seismic.core.forms.base import RecordForm, VersionedForm
from seismic.core.forms.fields import QuantityField, TableField, column_field
from seismic.core.forms.inputs import InputsForm, input_field

RISK_CATEGORIES = {name: name for name in IMPORTANCE}


def degrees_field(label: str, example: str) -> QuantityField:
    """Returns a coordinate field. Latitude also accepts ±180, so that a swapped pair can be recognized."""
    field = QuantityField(LONGITUDE, label=label, required=False, placeholder=example)
    # A phone's number pad has no minus sign.
    field.widget.attrs["inputmode"] = "text"
    return field


class SiteForm(RecordForm):
    name = column_field(Site, "name")
    address = column_field(
        Site, "address", help_text="After saving, you can look up coordinates from this address."
    )
    latitude = degrees_field("Latitude", "37.87")
    longitude = degrees_field("Longitude", "-122.26")
    is_abroad = column_field(Site, "is_abroad")
    site_class = column_field(Site, "site_class")
    site_class_basis = column_field(Site, "site_class_basis")
    vs30_fps = column_field(Site, "vs30_fps", unit="ft/s")
    vs30_basis = column_field(Site, "vs30_basis")
    liquefaction = column_field(Site, "liquefaction")
    liquefaction_basis = column_field(Site, "liquefaction_basis")
    landslide = column_field(Site, "landslide")
    landslide_basis = column_field(Site, "landslide_basis")
    fault_rupture = column_field(Site, "fault_rupture")
    fault_rupture_basis = column_field(Site, "fault_rupture_basis")
    site_specific_study = column_field(Site, "site_specific_study")
    notes = column_field(Site, "notes")


class SiteLookupForm(VersionedForm):
    standard = forms.ChoiceField(choices=STANDARDS, initial="asce7-16")
    site_class = forms.ChoiceField(choices=SITE_CLASSES)
    risk_category = forms.ChoiceField(choices=RISK_CATEGORIES, initial="II")


class HazardForm(VersionedForm, InputsForm[TypedHazard]):
    model = TypedHazard

    site_class = forms.ChoiceField(choices=SITE_CLASSES)
    ss = input_field(TypedHazard, "ss", "Ss")
    s1 = input_field(TypedHazard, "s1", "S1")
    sds = input_field(TypedHazard, "sds", "SDS")
    sd1 = input_field(TypedHazard, "sd1", "SD1")
    sxs = input_field(TypedHazard, "sxs", "SXS")
    sx1 = input_field(TypedHazard, "sx1", "SX1")
    tl_s = input_field(TypedHazard, "tl_s", "TL")
    spectrum = TableField(
        SPECTRUM_COLUMNS,
        label="Multi-period design spectrum",
        required=False,
        help_text="Enter a period and its Sa on each line.",
    )
    source = forms.CharField(
        label="Where the values came from", max_length=200, help_text="For example, a report and its date."
    )

    def __init__(self, data: Any, level: str, initial: dict[str, Any]) -> None:
        super().__init__(data, initial=initial)
        for name in {"sds", "sd1", "sxs", "sx1", "spectrum"} - set(direct_names(level)):
            del self.fields[name]

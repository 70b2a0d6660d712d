"""The ASCE 7 calculator's form. Its site and structure part also serves the older codes' comparison."""

from collections.abc import Mapping
from itertools import groupby
from typing import TypeVar

from django import forms

from seismic.calc.asce7.elf_inputs import SPECTRUM_COLUMNS, Design, ElfInputs
from seismic.calc.asce7.period import PERIOD_SYSTEMS
from seismic.calc.asce7.systems import SYSTEMS
from seismic.calc.inputs import Inputs
from seismic.calc.pasted_tables import LEVEL_COLUMNS
from seismic.calculators.forms.site_hazard import SiteHazardForm
from seismic.core.forms.fields import SegmentedRadio, TableField
from seismic.core.forms.inputs import input_field

_Inputs = TypeVar("_Inputs", bound=Inputs)

SYSTEM_CHOICES = [
    ("", "None: I will enter R"),
    *(
        (family, [(system.key, f"{system.name}, R {system.r:g}") for system in systems])
        for family, systems in groupby(SYSTEMS.values(), key=lambda system: system.family)
    ),
]
HAZARD_OPTIONS = ("exception_11_4_8", "fa", "fv", "design_category")
STRUCTURE_OPTIONS = ("period_system", "analysis_period_s", "omega0", "redundancy", "cap_sds")


def _optional_choice(label: str, empty: str, choices: Mapping[str, str]) -> forms.ChoiceField:
    return forms.ChoiceField(label=label, choices={"": empty, **choices}, required=False)


class DesignForm(SiteHazardForm[_Inputs]):
    hazard = forms.ChoiceField(
        label="Hazard given as",
        choices={"mapped": "Ss and S1", "design": "SDS and SD1"},
        initial="mapped",
        widget=SegmentedRadio,
    )
    s1 = input_field(Design, "s1", "S1")
    sds = input_field(Design, "sds", "SDS", required=True)
    sd1 = input_field(Design, "sd1", "SD1", required=True)
    tl_s = input_field(Design, "tl_s", "TL", required=True)
    method = forms.ChoiceField(
        label="Cs by",
        choices={"2": "Method 2: SDS, SD1", "1": "Method 1: spectrum"},
        initial="2",
        widget=SegmentedRadio,
    )
    spectrum = TableField(
        SPECTRUM_COLUMNS, label="Multi-period design spectrum", help_text="A period and its Sa on each line."
    )
    exception_11_4_8 = _optional_choice(
        "Exception to section 11.4.8",
        "Automatic; needs Ss and S1",
        {
            "supplement-3": "Supplement 3: SD1 × 1.5",
            "original": "Original: plateau to 1.5 Ts",
            "none": "None",
        },
    )
    design_category = _optional_choice(
        "Design category", "Calculated", {letter: letter for letter in "ABCDEF"}
    )

    system = forms.ChoiceField(label="Structural system", choices=SYSTEM_CHOICES, required=False)
    r = input_field(Design, "r", "R", placeholder="From the system")
    omega0 = input_field(Design, "omega0", "Ω0", placeholder="From the system")
    irregularity = forms.ChoiceField(
        choices={
            "none": "None: regular",
            "severe": "Torsion, soft story, mass or setback",
            "mild": "Other kinds only",
        },
        initial="none",
    )
    period_system = _optional_choice(
        "Period formula",
        "From the system, or all others",
        {key: row[0] for key, row in PERIOD_SYSTEMS.items()},
    )
    analysis_period_s = input_field(Design, "analysis_period_s", "Period from analysis")
    redundancy = input_field(Design, "redundancy", "Redundancy ρ", required=True)
    cap_sds = forms.BooleanField(label="Lower SDS by section 12.8.1.3", required=False)
    height_ft = input_field(Design, "height_ft", "Height", required=True)
    stories = input_field(Design, "stories", "Stories")

    # Whether these are needed depends on other fields, so they are not labeled as optional.
    s1.is_conditional = r.is_conditional = system.is_conditional = True  # type: ignore[attr-defined]

    @classmethod
    def implied_choices(cls, given: Mapping[str, str]) -> dict[str, str]:
        is_design = bool(given.get("sds")) and not given.get("ss")
        return {
            "hazard": "design" if is_design else "mapped",
            "method": "1" if given.get("spectrum") else "2",
        }

    @property
    def unused(self) -> set[str]:
        standard = self.data.get("standard")
        is_mapped = self.data.get("hazard") == "mapped" and standard != "asce7-22"
        unused = {"sds", "sd1"} if is_mapped else {"ss", "fa", "fv"}
        if standard != "asce7-16":
            unused.add("exception_11_4_8")
        if standard != "asce7-22":
            return unused | {"method", "spectrum"}
        return unused | ({"hazard"} if self.data.get("method") == "1" else {"hazard", "spectrum"})

    @property
    def ground_options_are_open(self) -> bool:
        return self.differs_from_defaults(HAZARD_OPTIONS)

    @property
    def structure_options_are_open(self) -> bool:
        return self.differs_from_defaults(STRUCTURE_OPTIONS)


class ElfForm(DesignForm[ElfInputs]):
    model = ElfInputs
    example = {
        "ss": "1.5",
        "s1": "0.6",
        "site_class": "C",
        "system": "moment_special_steel",
        "levels": "15\t900\n28\t850\n41\t850\n54\t850\n67\t620",
    }

    building = forms.ChoiceField(
        label="Weight given",
        choices={"levels": "By level", "total": "As a total"},
        initial="levels",
        widget=SegmentedRadio,
    )
    levels = TableField(
        LEVEL_COLUMNS,
        label="Height above the base (ft), weight (kip)",
        help_text="One level per line, lowest first. You can paste from a spreadsheet.",
    )
    weight_kip = input_field(ElfInputs, "weight_kip", "Seismic weight", required=True)

    @classmethod
    def implied_choices(cls, given: Mapping[str, str]) -> dict[str, str]:
        is_total = bool(given.get("weight_kip")) and not given.get("levels")
        return super().implied_choices(given) | {"building": "total" if is_total else "levels"}

    @property
    def unused(self) -> set[str]:
        is_total = self.data.get("building") == "total"
        return super().unused | ({"levels"} if is_total else {"height_ft", "weight_kip", "stories"})

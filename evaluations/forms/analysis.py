"""The Tier 1 analysis form, for the public calculator and for an evaluation."""

import json
from collections.abc import Collection, Mapping
from typing import Any

from django import forms

from evaluations.calc import level_tables, systems
from evaluations.calc.inputs import Tier1Inputs
from evaluations.calc.level_tables import TAKEOFF
from evaluations.forms.analysis_fields import (
    RowsField,
    checkbox_field,
    overrides_field,
    rows_field,
    with_field_labels,
)
from seismic.buildings.forms import RISK_CATEGORIES
from seismic.calc.asce7.coefficients import SITE_CLASSES
from seismic.calc.building_types import TYPE_CHOICES
from seismic.core.forms.fields import SegmentedRadio
from seismic.core.forms.inputs import InputsForm, input_field

TITLES = systems.TABLE_TITLES
MAPPED = ("ss", "s1", "fa", "fv")
SITE_OPTIONS = ("fa", "fv", "hazard_source", "sds", "sd1")
# Each of these fields is shown along with the tables that need it.
TABLES_NEEDING_FIELD = {
    "fc_psi": ("column_shear", "prestress"),
    "fy_ksi": ("braces", "flexure"),
    "bars_reach_top": (),
    "pinned_bases": ("drift",),
    "compact_members": ("flexure",),
    "strong_columns": ("flexure",),
    "eccentric_braces": (),
}
_EVERY_STORY = "Give every story; 1 is the lowest."


class AnalysisForm(InputsForm[Tier1Inputs]):
    model = Tier1Inputs
    example = {
        "building_type": "C2",
        "sxs": "1.2",
        "sx1": "0.7",
        "levels": "Level\tHeight\tWeight\n2nd\t14\t1,600\n3rd\t26\t1,500\nRoof\t38\t1,200",
        "fc_psi": "3,000",
        "walls": "A\tNS\t12\t0.5\t600\t600\t480\nD\tNS\t12\t0.5\t420\t420\t420\n"
        "1\tEW\t10\t\t1,400\t1,200\t1,200",
    }

    building_type = forms.ChoiceField(
        label="Type north-south, or both directions", choices={"": "Choose a type", **TYPE_CHOICES}
    )
    building_type_other = forms.ChoiceField(
        label="Type east-west, if it differs", choices={"": "The same", **TYPE_CHOICES}, required=False
    )
    eccentric_braces = checkbox_field("The braces are eccentric")
    edition = forms.ChoiceField(
        label="ASCE edition",
        choices={"41-17": "41-17", "41-23": "41-23"},
        initial="41-17",
        widget=SegmentedRadio,
    )
    performance_level = forms.ChoiceField(
        choices=systems.PERFORMANCE_LEVELS,
        initial="CP",
        widget=forms.Select({"data-objectives": json.dumps(systems.OBJECTIVES)}),
        help_text="The default is the risk category's usual objective for BSE-2E.",
    )
    risk_category = forms.ChoiceField(choices=RISK_CATEGORIES, initial="II", widget=SegmentedRadio)

    hazard = forms.ChoiceField(
        label="Hazard given as",
        choices={"site": "SXS and SX1", "mapped": "Ss and S1"},
        initial="site",
        required=False,
        widget=SegmentedRadio,
        help_text="Use the BSE-2E values, unless your objective names another hazard level.",
    )
    sxs = input_field(Tier1Inputs, "sxs", "SXS", required=True)
    sx1 = input_field(Tier1Inputs, "sx1", "SX1", required=True)
    ss = input_field(Tier1Inputs, "ss", "Ss", required=True)
    s1 = input_field(Tier1Inputs, "s1", "S1", required=True)
    site_class = forms.ChoiceField(choices={"": "Not stated", **SITE_CLASSES}, required=False)
    fa = input_field(Tier1Inputs, "fa", "Fa", placeholder="From the table")
    fv = input_field(Tier1Inputs, "fv", "Fv", placeholder="From the table")
    hazard_source = forms.CharField(label="Source of these values", max_length=300, required=False)
    seismicity = forms.ChoiceField(
        label="Level of seismicity",
        choices={"": "From SDS and SD1, or else high", **systems.SEISMICITIES},
        required=False,
    )
    sds = input_field(Tier1Inputs, "sds", "SDS, BSE-1N")
    sd1 = input_field(Tier1Inputs, "sd1", "SD1, BSE-1N")

    levels = RowsField(
        level_tables.read_levels,
        level_tables.write_levels,
        6,
        help_text="One level per line, lowest first: name (optional); height above the base, ft; weight, "
        "kip. Paste any table here from a spreadsheet, or type it with semicolons between the cells. "
        "Example: Roof; 24; 700",
    )
    takeoff = RowsField(
        TAKEOFF.read,
        TAKEOFF.write,
        6,
        label="Items",
        required=False,
        help_text="For a named level whose weight is left empty. The unit is psf, pcf, plf, lb or kip, and a "
        f"negative count deducts an opening. On each line: {TAKEOFF.order}. Example: Roof; Slab; 168; "
        "psf; 1; 137; 93",
    )
    count_light_roof = checkbox_field("Count a light roof in the mass check")
    adjacent_gap_in = input_field(Tier1Inputs, "adjacent_gap_in", "Gap to adjacent building")
    adjacent_height_ft = input_field(Tier1Inputs, "adjacent_height_ft", "Adjacent building's height")
    least_width_ft = input_field(Tier1Inputs, "least_width_ft", "Least width of the lateral system")

    fc_psi = input_field(Tier1Inputs, "fc_psi", "Concrete f'c")
    fy_ksi = input_field(Tier1Inputs, "fy_ksi", "Steel Fy")
    walls = rows_field(
        "walls",
        TITLES["walls"],
        "Lengths start at the lowest story, and may be typed as 59 ft. Walls with no share divide the "
        "remaining shear by area. For hollow masonry, enter the equivalent solid thickness; light frames "
        "need no thickness. The material follows the building type unless you write concrete, reinforced "
        "masonry, unreinforced clay, unreinforced concrete, structural panels, diagonal boards, steel sheet "
        "or other sheathing. Example for two stories: A; NS; 8; 0.5; 40 ft; 36 ft",
        rows=5,
    )
    wall_steel = rows_field(
        "wall_steel", TITLES["wall_steel"], "Example: Typical; 12; 2; #5; 12; #5; 12", rows=2
    )
    bars_reach_top = checkbox_field("All vertical bars reach the top of the masonry")
    anchors = rows_field("anchors", TITLES["anchors"], rows=2)
    drift = rows_field("drift", TITLES["drift"], _EVERY_STORY)
    pinned_bases = checkbox_field("The column bases are pinned")
    flexure = rows_field("flexure", TITLES["flexure"], _EVERY_STORY)
    compact_members = checkbox_field("The frame members are compact")
    strong_columns = checkbox_field("The strong column, weak beam item passes")
    braces = rows_field(
        "braces",
        TITLES["braces"],
        "The kind is tube, pipe, tension only, strap or other. For tension-only braces and straps, count "
        f"only those in tension. {_EVERY_STORY}",
    )
    column_shear = rows_field("column_shear", TITLES["column_shear"], _EVERY_STORY)
    column_axial = rows_field("column_axial", TITLES["column_axial"], "The last two may be left out.", rows=2)
    precast_connections = rows_field("precast_connections", TITLES["precast_connections"], _EVERY_STORY)
    prestress = rows_field("prestress", TITLES["prestress"], rows=2)
    overrides = overrides_field()

    @classmethod
    def as_text(cls, request: Mapping[str, Any]) -> dict[str, str]:
        items = level_tables.takeoff_rows(request.get("levels") or ())
        hazard = "site" if request.get("ss") is None else "mapped"
        # A request with no level means the API's default, whatever its risk category.
        text = super().as_text({"performance_level": "CP", **request, "takeoff": items, "hazard": hazard})
        return {name: value for name, value in text.items() if value}

    @classmethod
    def implied_choices(cls, given: Mapping[str, str]) -> dict[str, str]:
        implied = {"performance_level": systems.OBJECTIVES.get(given.get("risk_category", ""), "CP")}
        return implied | ({"hazard": "mapped"} if given.get("ss") and not given.get("sxs") else {})

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        # An API request may omit these, so a form built from a request must not require them.
        for name in ("edition", "performance_level", "risk_category"):
            self.fields[name].required = False
        for name in ("fc_psi", "fy_ksi", "site_class", "seismicity", "edition", "performance_level"):
            self.fields[name].is_conditional = True  # type: ignore[attr-defined]

    @property
    def unused(self) -> set[str]:
        types = {self["building_type"].value(), self["building_type_other"].value()}
        unused = {
            table for table, table_types in systems.TYPES_BY_TABLE.items() if table_types.isdisjoint(types)
        }
        wanted = {name for name, tables in TABLES_NEEDING_FIELD.items() if not unused.issuperset(tables)}
        materials = {
            by_type.get(name)
            for name in types
            for by_type in (systems.WALL_MATERIAL, systems.COLUMN_MATERIAL)
        }
        # A row may name a material that is not its type's.
        typed = f"{self['walls'].value()} {self['column_axial'].value()}".lower()
        if "concrete" in materials or "concrete" in typed:
            wanted.add("fc_psi")
        if "steel" in materials or "steel" in str(self["column_axial"].value()).lower():
            wanted.add("fy_ksi")
        if "reinforced_masonry" in map(systems.REINFORCED_MATERIAL.get, types):
            wanted.add("bars_reach_top")
        if types & systems.ECCENTRIC_TYPES:
            wanted.add("eccentric_braces")
        unused |= {name for name in TABLES_NEEDING_FIELD if name not in wanted and not self[name].value()}
        return unused | set(("sxs", "sx1") if self["hazard"].value() == "mapped" else MAPPED)

    @property
    def input_names(self) -> Collection[str]:
        return {*self.model.model_fields, "takeoff"}

    def request_data(self) -> dict[str, Any]:
        levels = level_tables.with_takeoff(self.cleaned_data["levels"], self.cleaned_data["takeoff"] or [])
        objective = systems.OBJECTIVES.get(self.cleaned_data.get("risk_category", ""), "CP")
        return {"performance_level": objective} | super().request_data() | {"levels": levels}

    def add_error(self, field: str | None, error: Any) -> None:
        super().add_error(field, with_field_labels(error) if isinstance(error, str) else error)

    @property
    def site_options_are_open(self) -> bool:
        return self.differs_from_defaults(SITE_OPTIONS)

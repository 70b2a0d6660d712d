"""The inputs of a Tier 1 analysis, and the rules for combining them."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, StrictBool, model_validator

from evaluations.calc import rows, systems, wall_rules
from evaluations.calc.overrides import Override
from evaluations.calc.systems import PerformanceLevel, Seismicity
from evaluations.calc.weights import WeighedLevels, level_labels
from seismic.calc.asce7 import site
from seismic.calc.asce7.coefficients import SiteClass
from seismic.calc.asce7.editions import RiskCategory
from seismic.calc.asce7.site import Acceleration, Coefficient, SourceNote
from seismic.calc.building_types import BUILDING_TYPES
from seismic.calc.inputs import BadInput, Inputs
from seismic.calc.levels import HEIGHT
from seismic.calc.quantities import Feet, Inches, Number

MAX_ROWS = 100
TABLES_BY_STORY = ("drift", "flexure", "braces", "column_shear", "precast_connections")


def _known_type(name: str) -> str:
    if name not in BUILDING_TYPES:
        raise ValueError(f"Unknown building type. Choose from {', '.join(BUILDING_TYPES)}.")
    return name


BuildingType = Annotated[
    str, AfterValidator(_known_type), Field(json_schema_extra={"enum": [*BUILDING_TYPES]})
]


class Tier1Inputs(Inputs):
    """ASCE 41 Tier 1: pseudo force and Quick Checks. Give `sxs` and `sx1`, or `ss`, `s1` and `site_class`."""

    building_type: BuildingType
    building_type_other: BuildingType | None = Field(
        None, description="The east-west type, where it differs. `building_type` is then the north-south one."
    )
    eccentric_braces: StrictBool = False
    edition: Literal["41-17", "41-23"] = "41-17"
    performance_level: PerformanceLevel = "CP"
    risk_category: RiskCategory = "II"

    sxs: Acceleration | None = None
    sx1: Acceleration | None = None
    ss: Acceleration | None = None
    s1: Acceleration | None = None
    site_class: SiteClass | None = None
    fa: Coefficient | None = Field(None, description="Overrides the table value.")
    fv: Coefficient | None = Field(None, description="Overrides the table value.")
    hazard_source: SourceNote = ""
    seismicity: Seismicity | None = Field(None, description="By default from `sds` and `sd1`, or else high.")
    sds: Acceleration | None = Field(None, description="BSE-1N, for the level of seismicity only.")
    sd1: Acceleration | None = None

    levels: WeighedLevels
    count_light_roof: StrictBool = Field(False, description="Keeps a lighter roof in the mass check.")
    adjacent_gap_in: Annotated[float, Inches(0, 12_000)] | None = None
    adjacent_height_ft: Annotated[float, HEIGHT] | None = None
    least_width_ft: Annotated[float, Feet(1, 3000)] | None = None

    fc_psi: Annotated[float, Number(500, 20_000, "psi")] | None = None
    fy_ksi: Annotated[float, Number(20, 120, "ksi")] | None = None
    walls: tuple[rows.WallLine, ...] = Field((), max_length=MAX_ROWS)
    wall_steel: tuple[rows.WallSteel, ...] = Field((), max_length=MAX_ROWS)
    bars_reach_top: StrictBool = Field(False, description="Masonry: all vertical bars run to the wall's top.")
    anchors: tuple[rows.AnchorRow, ...] = Field((), max_length=MAX_ROWS)
    drift: tuple[rows.DriftRow, ...] = Field((), max_length=MAX_ROWS)
    pinned_bases: StrictBool = False
    flexure: tuple[rows.FlexureRow, ...] = Field((), max_length=MAX_ROWS)
    compact_members: StrictBool = Field(False, description="Must be true for flexure to pass.")
    strong_columns: StrictBool = Field(False, description="Leaves the columns out of the flexure check.")
    braces: tuple[rows.BraceRow, ...] = Field((), max_length=MAX_ROWS)
    column_shear: tuple[rows.ColumnShearRow, ...] = Field((), max_length=MAX_ROWS)
    column_axial: tuple[rows.AxialRow, ...] = Field((), max_length=MAX_ROWS)
    precast_connections: tuple[rows.PrecastRow, ...] = Field((), max_length=MAX_ROWS)
    prestress: tuple[rows.PrestressRow, ...] = Field((), max_length=MAX_ROWS)
    overrides: tuple[Override, ...] = Field((), max_length=MAX_ROWS)

    @model_validator(mode="after")
    def _check_hazard(self) -> Self:
        if self.sxs is None and self.sx1 is None:
            if self.ss is None:
                raise BadInput.at("sxs", "Give SXS and SX1, or else Ss, S1 and the site class.")
            self.require("s1", "site_class", because="Needed with Ss.")
            site.check_mapped("asce7-16", str(self.site_class))
        else:
            self.require("sxs", "sx1", because="Give both SXS and SX1.")
            self.forbid("ss", "s1", "fa", "fv", because="Leave it out when SXS and SX1 are given.")
        if self.sds or self.sd1:
            self.require("sds", "sd1", because="Give both SDS and SD1, or neither.")
        return self

    @model_validator(mode="after")
    def _check_rows(self) -> Self:
        for table in systems.TYPES_BY_TABLE:
            if getattr(self, table) and not self.directions_with(table):
                names = " and ".join(dict.fromkeys(self.types))
                raise BadInput.at(table, f"This check does not apply to {names}. Is a second type missing?")
        for table in TABLES_BY_STORY:
            for number, row in enumerate(getattr(self, table), start=1):
                if row.story > len(self.levels):
                    raise BadInput.at(table, f"Row {number}, story: The top story is {len(self.levels)}.")
        if len({override.name for override in self.overrides}) < len(self.overrides):
            raise BadInput.at("overrides", "Enter each override only once.")
        return self

    @model_validator(mode="after")
    def _check_materials(self) -> Self:
        materials = {table: self.materials(table) for table in systems.MATERIAL_BY_TABLE}
        wall_rules.check(self.walls, materials["walls"], len(self.levels))
        if (
            self.column_shear
            or self.prestress
            or "concrete" in materials["walls"] + materials["column_axial"]
        ):
            self.require("fc_psi", because="The concrete checks need the compressive strength.")
        if self.braces or self.flexure or "steel" in materials["column_axial"]:
            self.require("fy_ksi", because="The steel checks need the yield stress.")
        return self

    @property
    def types(self) -> tuple[str, str]:
        return self.building_type, self.building_type_other or self.building_type

    @property
    def type_by_direction(self) -> dict[str, str]:
        return dict(zip(systems.DIRECTIONS, self.types, strict=True))

    @property
    def has_two_types(self) -> bool:
        return len(set(self.types)) > 1

    def directions_with(self, table: str) -> set[str]:
        """Returns the directions whose building type uses this table."""
        return {
            direction
            for direction, name in self.type_by_direction.items()
            if name in systems.TYPES_BY_TABLE[table]
        }

    def materials(self, table: str) -> list[str]:
        """Returns each row's material: its own, its direction's default, or the types' common default."""
        by_type = systems.MATERIAL_BY_TABLE[table]
        defaults = {
            direction: by_type[name] for direction, name in self.type_by_direction.items() if name in by_type
        }
        choices = sorted(set(defaults.values()))
        stated = [row.material or defaults.get(row.direction) for row in getattr(self, table)]
        if len(choices) > 1 and None in stated:
            message = f"The two types differ, so give the direction, or say which: {' or '.join(choices)}."
            raise BadInput.at(table, f"Row {stated.index(None) + 1}, material: {message}")
        return [material or choices[0] for material in stated]

    @property
    def roof_ft(self) -> float:
        return self.levels[-1].height_ft

    @property
    def level_names(self) -> list[str]:
        return level_labels([level.name for level in self.levels])

    def story_height_ft(self, story: int) -> float:
        return self.levels[story - 1].height_ft - (self.levels[story - 2].height_ft if story > 1 else 0)

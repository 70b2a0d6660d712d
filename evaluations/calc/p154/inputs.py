"""The inputs of a Level 1 screening: what the screener observes about a building."""

from dataclasses import dataclass
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, StrictBool, model_validator

from evaluations.calc.p154 import table
from seismic.calc.inputs import BadInput, Inputs
from seismic.calc.quantities import Number, Whole

UNKNOWN = "unknown"
TRIGGERS = {
    "pounding": "Pounding with an adjacent building is possible",
    "taller_neighbor": "A taller adjacent building is a falling hazard",
    "geologic_hazard": "Liquefaction, landslide or fault rupture threatens the site",
    "damage": "The structure is significantly damaged or deteriorated",
}


def _normalize_code(value: object) -> object:
    """Ignores case, since ASCE 41 has W1a for P-154's W1A, and reads the paper form's DNK as unknown."""
    if not isinstance(value, str):
        return value
    word = value.strip().upper()
    return UNKNOWN if word in ("UNKNOWN", "DNK") else word


@dataclass(frozen=True)
class Tenths(Number):
    """A number with one decimal place, as in the table. A finer score could print as 2.0 and be under it."""

    def read(self, value: object) -> float:
        number = super().read(value)
        if round(number, 1) != number:
            raise ValueError("Use at most one decimal place.")
        return number


BuildingType = Literal[
    "W1", "W1A", "W2", "S1", "S2", "S3", "S4", "S5", "C1", "C2", "C3", "PC1", "PC2", "RM1", "RM2",
    "URM", "MH", "unknown",
]  # fmt: skip
Region = Literal["low", "moderate", "moderately_high", "high", "very_high"]
Soil = Literal["A", "B", "C", "D", "E", "F", "unknown"]
Score = Annotated[float, Tenths(0, 7)] | None
Penalty = Annotated[float, Tenths(-3, 0)] | None
Credit = Annotated[float, Tenths(0, 3)] | None
Acceleration = Annotated[float, Number(0, 10, "g")] | None


class Overrides(Inputs):
    """Values read from FEMA's form for this type and region, in place of the table's."""

    basic: Score = None
    severe_vertical: Penalty = None
    moderate_vertical: Penalty = None
    plan: Penalty = None
    pre_code: Penalty = None
    post_benchmark: Credit = None
    soil_ab: Credit = None
    soil_e_low: Annotated[float, Tenths(-3, 1)] | None = None
    soil_e_tall: Penalty = None
    minimum: Score = None


def modifiers(
    *, vertical: str | None, plan: bool, era: str | None, soil: str, stories: int
) -> dict[str, str]:
    """Returns the key of the score modifier for each input that has one."""
    soil_e_key = "soil_e_low" if stories <= table.MAX_LOW_RISE_STORIES else "soil_e_tall"
    cells = {
        "vertical_irregularity": vertical and f"{vertical}_vertical",
        "plan_irregularity": "plan" if plan else None,
        "era": era,
        "soil": {"A": "soil_ab", "B": "soil_ab", "E": soil_e_key}.get(soil),
    }
    return {name: key for name, key in cells.items() if key}


class Level1Inputs(Inputs):
    """A FEMA P-154 Level 1 screening. Soil F and an unknown type get no score."""

    building_type: Annotated[BuildingType, BeforeValidator(_normalize_code)]
    region: Region | None = Field(None, description="If omitted, it is found from `ss` and `s1`.")
    ss: Acceleration = Field(None, description="MCE_R, on rock.")
    s1: Acceleration = None
    stories: Annotated[int, Whole(1, 200)]
    soil: Annotated[Soil, BeforeValidator(_normalize_code)] = Field(description="Unknown is taken as D.")
    vertical_irregularity: Literal["moderate", "severe"] | None = None
    plan_irregularity: StrictBool = False
    era: Literal["pre_code", "post_benchmark"] | None = None
    pounding: StrictBool = Field(False, description=TRIGGERS["pounding"])
    taller_neighbor: StrictBool = Field(False, description=TRIGGERS["taller_neighbor"])
    geologic_hazard: StrictBool = Field(False, description=TRIGGERS["geologic_hazard"])
    damage: StrictBool = Field(False, description=TRIGGERS["damage"])
    overrides: Overrides = Overrides()

    @property
    def region_of_site(self) -> str | None:
        return None if self.ss is None or self.s1 is None else table.region_for(self.ss, self.s1)

    @property
    def region_used(self) -> str:
        return self.region or self.region_of_site or ""

    @property
    def modifiers(self) -> dict[str, str]:
        return modifiers(
            vertical=self.vertical_irregularity,
            plan=self.plan_irregularity,
            era=self.era,
            soil=self.soil,
            stories=self.stories,
        )

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.ss is None and self.s1 is None:
            self.require("region", because="Give the region, or Ss and S1 to find it from.")
        else:
            self.require("ss", "s1", because="Give both Ss and S1.")
        if self.building_type != UNKNOWN:
            self._check_modifiers()
        return self

    def _check_modifiers(self) -> None:
        building_type, region = self.building_type, self.region_used
        where = f"type {building_type} in the {table.REGIONS[region].lower()} region"
        if errors := {
            name: [f"The table marks “{table.CELLS[key]}” as not applicable to {where}."]
            for name, key in self.modifiers.items()
            if table.cell(region, building_type, key) is None
        }:
            raise BadInput(errors)

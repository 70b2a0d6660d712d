"""Structural systems: the common rows of ASCE 7 Table 12.2-1.

The values are from UFC 3-301-01, which builds on ASCE 7-22. `second_source` names the cells that an
independent transcription confirms.
"""

import csv
from pathlib import Path

from pydantic import BaseModel, ConfigDict, Field

from seismic.calc.formatting import figure
from seismic.calc.results import Notice

ONLY_IN_7_22 = {"bearing_clt_wall"}
UNCONFIRMED_OMEGA0 = {"cantilever_special_steel": "It may be 1.25 before ASCE 7-22."}
_STEEL_FRAMES = " Sections 12.2.5.6 and 12.2.5.7 have exceptions that are not checked here."
_WAREHOUSES = " A one-story warehouse may reach 45 ft."
_FOOTNOTES = {
    "frame_ordinary_concentric_braces": " One story with a roof of at most 20 psf may reach 60 ft.",
    "bearing_intermediate_precast_wall": _WAREHOUSES,
    "frame_intermediate_precast_wall": _WAREHOUSES,
    "moment_intermediate_steel": _STEEL_FRAMES,
    "moment_ordinary_steel": _STEEL_FRAMES,
}


class System(BaseModel):
    model_config = ConfigDict(frozen=True)

    key: str
    family: str
    name: str
    r: float
    omega0: float
    cd: float
    limits_ft: dict[str, str] = Field(description="By design category. NL: no limit. NP: not permitted.")
    period_system: str
    second_source: str = Field(description="The cells that a second source confirms.")

    @property
    def title(self) -> str:
        return f"{self.family}: {self.name}"

    @property
    def is_light_frame(self) -> bool:
        return "light frame" in self.name.lower()

    def objections(self, category: str, height_ft: float) -> list[Notice]:
        limit = self.limits_ft.get(category, "NL")
        footnote = _FOOTNOTES.get(self.key, "")
        if limit == "NP":
            message = f"This system is not permitted in design category {category} (Table 12.2-1).{footnote}"
            return [Notice("system_not_permitted", message)]
        if limit != "NL" and height_ft > int(limit):
            message = (
                f"In design category {category} this system is limited to {limit} ft (Table 12.2-1), and the "
                f"building is {figure(height_ft)} ft.{footnote}"
            )
            return [Notice("system_too_tall", message)]
        return []


def _load() -> dict[str, System]:
    with Path(__file__).with_suffix(".csv").open(encoding="utf-8", newline="") as file:
        return {
            row["key"]: System.model_validate(
                row | {"limits_ft": dict(zip("BCDEF", row["limits_ft"].split(), strict=True))}
            )
            for row in csv.DictReader(file)
        }


SYSTEMS = _load()


def search(text: str) -> list[System]:
    words = text.lower().split()
    return [system for system in SYSTEMS.values() if all(word in system.title.lower() for word in words)]

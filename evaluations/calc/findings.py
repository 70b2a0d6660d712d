"""The analysis's conclusions, which answer checklist items."""

from dataclasses import dataclass
from typing import Literal

FindingKey = Literal[
    "concrete_wall_shear",
    "light_wall_shear",
    "reinforced_masonry_shear",
    "unreinforced_masonry_shear",
    "concrete_wall_steel",
    "masonry_wall_steel",
    "drift",
    "column_shear",
    "brace_stress",
    "precast_connection",
    "column_axial",
    "wall_anchorage",
    "prestress",
    "flexure",
    "adjacent_buildings",
    "overturning",
    "mass",
]
STRESS_CHECKS = frozenset(
    {
        "concrete_wall_shear",
        "light_wall_shear",
        "reinforced_masonry_shear",
        "unreinforced_masonry_shear",
        "drift",
        "column_shear",
        "brace_stress",
        "precast_connection",
        "column_axial",
        "flexure",
    }
)


@dataclass(frozen=True, slots=True)
class Finding:
    """`summary` gives the numbers, and is shown as the checklist item's comment."""

    compliant: bool
    summary: str

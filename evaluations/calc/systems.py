"""Tier 1 data by building type: period coefficients, C, story limits and applicable checks."""

from typing import Literal, TypeVar

_Value = TypeVar("_Value")

PerformanceLevel = Literal["CP", "LtdS", "LS", "DC", "IO"]
Seismicity = Literal["very_low", "low", "moderate", "high"]
# The levels run from the least demanding to the most.
PERFORMANCE_LEVELS = {
    "CP": "Collapse Prevention",
    "LtdS": "Limited Safety",
    "LS": "Life Safety",
    "DC": "Damage Control",
    "IO": "Immediate Occupancy",
}
# The tables have no column for these levels, so each uses the mean of its neighbors. This is unconfirmed.
INTERMEDIATE_LEVELS = {"LtdS": ("CP", "LS"), "DC": ("LS", "IO")}
# These give each risk category's usual structural objective, at BSE-2E and at BSE-1E.
OBJECTIVES = {"I": "CP", "II": "CP", "III": "LtdS", "IV": "LS"}
BSE_1E_OBJECTIVES = {"I": "LS", "II": "LS", "III": "DC", "IV": "IO"}
DIRECTIONS = {"NS": "north-south", "EW": "east-west"}
SEISMICITIES = {"very_low": "Very low", "low": "Low", "moderate": "Moderate", "high": "High"}


def is_below(level: str, other: str) -> bool:
    order = list(PERFORMANCE_LEVELS)
    return order.index(level) < order.index(other)


def _by_type(groups: dict[str, _Value]) -> dict[str, _Value]:
    return {name: value for names, value in groups.items() for name in names.split()}


# The modification factor C is given for one, two, three, and four or more stories.
MODIFICATION = _by_type(
    {
        "W1 W1a W2 CFS1 S1 S3 C1 PC2a": (1.3, 1.1, 1.0, 1.0),
        "S2 S4 S5 C2 C3 PC1a PC2 RM2 URMa CFS2": (1.4, 1.2, 1.1, 1.0),
        "URM S1a S2a S5a C2a C3a PC1 RM1": (1.0, 1.0, 1.0, 1.0),
    }
)
FLEXIBLE = frozenset({"URM", "S1a", "S2a", "S5a", "C2a", "C3a", "PC1", "RM1"})

# The limits are for high seismicity: the first up to Damage Control, and the second for Immediate Occupancy.
STORY_LIMITS = _by_type(
    {
        "W1": (4, 4),
        "W1a W2 CFS1 CFS2": (6, 4),
        "S1 S1a S2 S2a S4 C1 C2 C2a RM1 RM2": (8, 6),
        "S5 S5a C3 C3a": (8, 4),
        "S3": (1, 1),
        "PC1 PC1a": (2, 2),
        "PC2 PC2a URM URMa": (4, 0),
    }
)

WALL_MATERIAL = _by_type(
    {
        "W1 W1a W2 CFS1 CFS2": "structural_panels",
        "S4 C2 C2a PC1 PC1a PC2": "concrete",
        "RM1 RM2": "reinforced_masonry",
        "URM URMa S5 S5a C3 C3a": "unreinforced_clay",
    }
)
REINFORCED_MATERIAL = _by_type(
    {"S4 C2 C2a PC1 PC1a PC2": "concrete", "RM1 RM2 S5 S5a C3 C3a": "reinforced_masonry"}
)
COLUMN_MATERIAL = _by_type({"S1 S1a S2 S2a S3 S4": "steel", "C1 PC2a": "concrete"})
MATERIAL_BY_TABLE = {
    "walls": WALL_MATERIAL,
    "wall_steel": REINFORCED_MATERIAL,
    "column_axial": COLUMN_MATERIAL,
}

# This maps each input table to the building types whose checklists use it.
TYPES_BY_TABLE = {
    "walls": frozenset(WALL_MATERIAL),
    "wall_steel": frozenset(REINFORCED_MATERIAL),
    "anchors": frozenset(name for name, material in WALL_MATERIAL.items() if material != "structural_panels"),
    "drift": frozenset({"S1", "S1a", "S4"}),
    "flexure": frozenset({"S1", "S1a", "S3"}),
    "braces": frozenset({"S2", "S2a", "S3", "S4", "CFS2"}),
    "column_shear": frozenset({"C1", "PC2a"}),
    "column_axial": frozenset(COLUMN_MATERIAL),
    "precast_connections": frozenset({"PC2", "PC2a"}),
    "prestress": frozenset({"C1", "PC2a"}),
}
TABLE_TITLES = {
    "walls": "Wall lines",
    "wall_steel": "Reinforcement",
    "anchors": "Anchors to flexible diaphragms",
    "drift": "Drift",
    "flexure": "Flexural stress",
    "braces": "Braces",
    "column_shear": "Column shear",
    "column_axial": "Column axial stress",
    "precast_connections": "Precast connections",
    "prestress": "Prestress",
}
ECCENTRIC_TYPES = frozenset({"S2", "S2a"})


def period_factors(building_type: str, eccentric_braces: bool) -> tuple[float, float]:
    """Returns Ct and β of ASCE 41 section 4.4.2.4."""
    if building_type in ("S1", "S1a"):
        return 0.035, 0.80
    if building_type == "C1":
        return 0.018, 0.90
    return (0.030 if eccentric_braces and building_type in ECCENTRIC_TYPES else 0.020), 0.75

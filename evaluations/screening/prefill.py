"""Prefills a screening from the records of its building and site."""

from typing import Any

from evaluations.calc.p154 import table
from evaluations.calc.p154.inputs import UNKNOWN
from seismic.buildings.models import Building, Site

# Only these hold the MCE_R values that define the regions. BSE-2E's are lower.
MCE_LEVELS = ("asce7-16", "bse-2n", "asce7-22", "asce7-10")
# An intermediate site class takes the softer of its two soil types.
SOILS = {"B-estimated": "B", "BC": "C", "CD": "D", "DE": "E", "D-default": UNKNOWN}


def known_inputs(building: Building) -> dict[str, Any]:
    known: dict[str, Any] = {"stories": building.stories_above or None, "soil": UNKNOWN}
    if len(types := recorded_types(building)) == 1:
        known["building_type"] = screening_type(types[0])
    if site := building.site:
        has_hazard = {site.liquefaction, site.landslide} & {"moderate", "high"} or site.fault_rupture
        known["soil"] = SOILS.get(site.site_class, site.site_class)
        known |= {"geologic_hazard": bool(has_hazard), **_shaking(site)}
    return known


def recorded_types(building: Building) -> list[str]:
    """Returns the building's ASCE 41 types. Two that map to the same P-154 type count as one."""
    types = filter(None, (building.type_north_south, building.type_east_west))
    return list({screening_type(kind) or kind: kind for kind in types}.values())


def screening_type(asce41_type: str) -> str | None:
    """Returns the P-154 type. P-154 ignores diaphragm stiffness, and has no type for cold-formed steel."""
    kind = "W1A" if asce41_type == "W1a" else asce41_type.removesuffix("a")
    return kind if kind in table.TYPES else None


def _shaking(site: Site) -> dict[str, float]:
    for level in MCE_LEVELS:
        hazard = site.hazard(level)
        if hazard and not hazard.is_out_of_date and {"ss", "s1"} <= hazard.values.keys():
            return {name: hazard.values[name] for name in ("ss", "s1")}
    return {}

"""The analysis inputs that a new evaluation takes from its building, its site or the one that it copies."""

from typing import Any

from evaluations.calc import systems
from evaluations.models import Evaluation
from seismic.buildings.models import Building, HazardValues, Site

SHAKING = ("sxs", "sx1", "ss", "s1")
SITE_INPUTS = (*SHAKING, "site_class", "fa", "fv", "seismicity", "sds", "sd1")
# The review recognizes the source notes that Shearworks wrote by these prefixes. They are stored, so they
# must not be reworded.
FROM_SITE = "BSE-2E values of the site "
COPIED = "Copied from the evaluation of "
MAX_SOURCE_LENGTH = 300


def from_site(site: Site | None) -> dict[str, Any]:
    """Returns the analysis inputs that the site holds, leaving out values that are out of date."""
    known: dict[str, Any] = {}
    if site and (shaking := site.hazard("bse-2e")) and not shaking.is_out_of_date:
        known |= {name: shaking.values[name] for name in _given_names(shaking)}
        known |= {"site_class": shaking.site_class, "hazard_source": source_note(shaking)}
    if site and (design := site.hazard("bse-1n")) and not design.is_out_of_date:
        known |= {"sds": design.values["sxs"], "sd1": design.values["sx1"]}
    return known


def source_note(shaking: HazardValues) -> str:
    sources = dict.fromkeys(shaking.origins[name]["source"] for name in _given_names(shaking))
    return f"{FROM_SITE}{shaking.site.name[:80]}: {'; '.join(sources)}"[:MAX_SOURCE_LENGTH].strip()


def for_copy(source: Evaluation, building: Building) -> dict[str, Any] | None:
    """Returns the source's analysis, with the hazard and risk category of the target building."""
    if not source.analysis or source.building == building:
        return source.analysis
    analysis = dict(source.analysis)
    if building.site_id != source.building.site_id or awaits_hazard(analysis):
        analysis |= dict.fromkeys(SITE_INPUTS) | {"hazard_source": ""} | from_site(building.site)
    elif not building.site_id:
        # Neither building has a site, so it is not known whether they share the same hazard.
        note = f"{COPIED}{str(source.building)[:80]}. {analysis.get('hazard_source', '')}"
        analysis["hazard_source"] = note[:MAX_SOURCE_LENGTH].strip()
    if (category := building.risk_category) and category != analysis.get("risk_category", "II"):
        analysis["risk_category"] = category
        if systems.is_below(analysis.get("performance_level", "CP"), systems.OBJECTIVES[category]):
            analysis["performance_level"] = systems.OBJECTIVES[category]
    return analysis


def awaits_hazard(analysis: Any) -> bool:
    """Returns whether this is a copy for a site with no hazard values, which cannot be calculated yet."""
    return isinstance(analysis, dict) and all(name in analysis and analysis[name] is None for name in SHAKING)


def _given_names(shaking: HazardValues) -> tuple[str, str]:
    return ("ss", "s1") if shaking.follows_the_tables else ("sxs", "sx1")

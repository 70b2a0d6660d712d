"""What the page and the rating form's appendix both show of an analysis."""

from typing import Any

from evaluations.calc.inputs import Tier1Inputs
from evaluations.calc.materials import MATERIALS
from evaluations.calc.results import Tier1Result
from evaluations.calc.systems import PERFORMANCE_LEVELS, SEISMICITIES
from seismic.calc import plots

GRAVE_CODES = {"tier1_not_permitted", "hazard_mismatch"}
TITLES = {
    "concrete_wall_shear": "Shear in concrete walls",
    "light_wall_shear": "Shear in light-frame walls",
    "reinforced_masonry_shear": "Shear in reinforced masonry",
    "unreinforced_masonry_shear": "Shear in unreinforced masonry",
    "concrete_wall_steel": "Steel in concrete walls",
    "masonry_wall_steel": "Steel in masonry walls",
    "drift": "Drift",
    "column_shear": "Column shear",
    "brace_stress": "Brace stress",
    "precast_connection": "Precast connections",
    "column_axial": "Column axial stress",
    "wall_anchorage": "Wall anchorage",
    "prestress": "Prestress",
    "flexure": "Flexural stress",
    "adjacent_buildings": "Adjacent buildings",
    "overturning": "Overturning",
    "mass": "Mass",
}


def analysis_context(inputs: Tier1Inputs, result: Tier1Result) -> dict[str, Any]:
    def used(period_s: float) -> float:
        return min(result.sxs, result.sx1 / period_s) if period_s else result.sxs

    # Tier 1 has no long-period branch, so TL is put beyond the plot.
    spectrum = plots.two_period(result.sxs, result.sx1, tl_s=1000)
    return {
        "inputs": inputs,
        "result": result,
        "spectrum": plots.spectrum_plot(spectrum, used, result.period_s),
        "performance_name": PERFORMANCE_LEVELS[inputs.performance_level],
        "seismicity_name": SEISMICITIES[result.seismicity],
        "takeoffs": [pair for pair in zip(inputs.level_names, inputs.levels, strict=True) if pair[1].takeoff],
        "wall_lines": [(wall, MATERIALS[wall.material]) for wall in result.walls],
        "verdicts": _verdicts(result),
        "grave": [notice for notice in result.warnings if notice.code in GRAVE_CODES],
        "cautions": [notice for notice in result.warnings if notice.code not in GRAVE_CODES],
    }


def _verdicts(result: Tier1Result) -> list[tuple[str, bool | None, str]]:
    """Each check's title, whether it passes (None while undecided), and its numbers."""
    said: dict[str, tuple[bool | None, str]] = {key: (None, text) for key, text in result.undecided.items()}
    said |= {key: (finding.compliant, finding.summary) for key, finding in result.findings.items()}
    return [(title, *said[key]) for key, title in TITLES.items() if key in said]

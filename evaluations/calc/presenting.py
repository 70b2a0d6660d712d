"""Template context for an analysis, shared by its page and the rating form's appendix."""

from dataclasses import replace
from typing import Any

from evaluations.calc.inputs import Tier1Inputs
from evaluations.calc.materials import MATERIALS
from evaluations.calc.overrides import with_override_labels
from evaluations.calc.results import DirectionResult, Tier1Result
from evaluations.calc.systems import DIRECTIONS, PERFORMANCE_LEVELS, SEISMICITIES
from seismic.calc import plots
from seismic.calc.results import Notice

SERIOUS_WARNING_CODES = {"tier1_not_permitted", "hazard_mismatch"}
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
    def sa_at(period_s: float) -> float:
        return min(result.sxs, result.sx1 / period_s) if period_s else result.sxs

    # Tier 1 has no long-period branch, so TL is put beyond the plot.
    spectrum = plots.two_period(result.sxs, result.sx1, tl_s=1000)
    plotted = [
        (direction, each, plots.spectrum_plot(spectrum, sa_at, each.period_s))
        for direction, each in demands(result)
    ]
    notices = display_warnings(result)
    return {
        "inputs": inputs,
        "result": result,
        "spectrum": plotted[0][2],
        "demands": plotted,
        "performance_name": PERFORMANCE_LEVELS[inputs.performance_level],
        "seismicity_name": SEISMICITIES[result.seismicity],
        "site_class_name": site_class_label(inputs.site_class or ""),
        "takeoffs": [pair for pair in zip(inputs.level_names, inputs.levels, strict=True) if pair[1].takeoff],
        "wall_lines": [
            (wall, MATERIALS[wall.material])
            for wall in result.walls
            if any(each.ratio for each in wall.stories)
        ],
        "verdicts": _verdicts(result),
        "steps": [replace(step, clause=with_override_labels(step.clause)) for step in result.steps],
        "grave": [notice for notice in notices if notice.code in SERIOUS_WARNING_CODES],
        "cautions": [notice for notice in notices if notice.code not in SERIOUS_WARNING_CODES],
    }


def demands(result: Tier1Result) -> list[tuple[str, DirectionResult | Tier1Result]]:
    """Returns the forces that the checks use: one set for each named direction, or one unnamed set."""
    return [(DIRECTIONS[each.direction], each) for each in result.directions] or [("", result)]


def display_warnings(result: Tier1Result) -> list[Notice]:
    # Pages and forms show each direction's own values, so only the API needs the note on the top-level ones.
    hidden = "two_building_types" if result.directions else ""
    return [
        replace(each, message=with_override_labels(each.message))
        for each in result.warnings
        if each.code != hidden
    ]


def site_class_label(site_class: str) -> str:
    return {"D-default": "D by default", "B-estimated": "B, estimated"}.get(site_class, site_class)


def _verdicts(result: Tier1Result) -> list[tuple[str, bool | None, str]]:
    """Returns each check's title, whether it passes (None while undecided), and its summary."""
    by_direction = [
        (f"{TITLES[key]}, {DIRECTIONS[each.direction]}", *verdict)
        for each in result.directions
        for key, verdict in _verdict_by_key(each).items()
    ]
    listed = {key for each in result.directions for key in _verdict_by_key(each)}
    return by_direction + [
        (TITLES[key], *verdict) for key, verdict in _verdict_by_key(result).items() if key not in listed
    ]


def _verdict_by_key(result: DirectionResult | Tier1Result) -> dict[str, tuple[bool | None, str]]:
    verdicts: dict[str, tuple[bool | None, str]] = {
        key: (None, text) for key, text in result.undecided.items()
    }
    verdicts |= {key: (finding.compliant, finding.summary) for key, finding in result.findings.items()}
    return {key: verdicts[key] for key in TITLES if key in verdicts}

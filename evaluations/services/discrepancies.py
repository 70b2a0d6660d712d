"""Finds where an analysis disagrees with the records of its building, site and screening."""

import math
from collections.abc import Iterator

from evaluations.calc import hazard, scope, systems
from evaluations.calc.inputs import Tier1Inputs
from evaluations.calc.presenting import site_class_label
from evaluations.calc.results import Tier1Result
from evaluations.models import Evaluation
from evaluations.screening import prefill, score_sync
from evaluations.services import starting_inputs
from seismic.buildings.models import Building, HazardValues, Site
from seismic.calc.formatting import figure
from seismic.calc.hazard_levels import SYMBOLS

HEIGHT_TOLERANCE_FT = 0.5
HAZARD_TOLERANCE = 0.01
# One site may serve a whole campus.
MAX_MILES_FROM_SITE = 2
MILES_PER_DEGREE = 69.1

# A discrepancy is a review point's code and message.
Discrepancy = tuple[str, str]


def in_analysis(evaluation: Evaluation) -> Iterator[Discrepancy]:
    building, inputs, outcome = evaluation.building, evaluation.inputs, evaluation.outcome
    if not inputs or not outcome:
        return
    yield from _compare_building(building, inputs)
    if message := below_objective(building, inputs):
        yield "performance_level_too_low", message
    if site := building.site:
        yield from _compare_site_class(site, inputs, outcome)
        yield from _compare_shaking(site, inputs, outcome)
        yield from _compare_seismicity(site, inputs, outcome)
        yield from _compare_location(building, site)
    if inputs.hazard_source.startswith(starting_inputs.COPIED):
        yield (
            "hazard_copied",
            f"The hazard values are another building's: “{inputs.hazard_source}” Check them for this one, "
            "then update the source note.",
        )


def in_screening(evaluation: Evaluation) -> Iterator[Discrepancy]:
    """Compares the latest screening with the analysis, or with the building's record if there is none."""
    building, inputs = evaluation.building, evaluation.inputs
    if not (screening := score_sync.latest(building)):
        return
    types = inputs.types if inputs else prefill.recorded_types(building)
    known = prefill.known_inputs(building)
    expected = {
        "building_type": ("type", {prefill.screening_type(each) for each in types}),
        "stories": ("number of stories", {known["stories"]}),
        "soil": ("soil", {known["soil"]} - {prefill.UNKNOWN}),
    }
    for name, (label, values) in expected.items():
        screened, on_form = screening.inputs.get(name), sorted(str(each) for each in values if each)
        if on_form and str(screened) not in on_form:
            yield (
                "screening_differs",
                f"The screening of {screening.screened_on} takes the {label} as {screened}, and the form has "
                f"{' and '.join(on_form)}.",
            )


def stories_differ(building: Building, inputs: Tier1Inputs) -> bool:
    above = building.stories_above
    return above is not None and not above <= len(inputs.levels) <= above + (building.stories_below or 0)


def strictest_category(building: Building, inputs: Tier1Inputs) -> str:
    return max(building.risk_category or "I", inputs.risk_category, key=list(systems.OBJECTIVES).index)


def below_objective(building: Building, inputs: Tier1Inputs) -> str:
    return scope.below_objective(inputs.performance_level, strictest_category(building, inputs))


def reference_shaking(site: Site, inputs: Tier1Inputs, outcome: Tier1Result) -> HazardValues | None:
    """Returns the site's BSE-2E values, or BSE-1E's if the analysis uses those with their objective."""
    lower, objective = site.hazard("bse-1e"), systems.BSE_1E_OBJECTIVES[inputs.risk_category]
    if lower and not systems.is_below(inputs.performance_level, objective) and matches(lower, outcome):
        return lower
    return site.hazard("bse-2e")


def matches(shaking: HazardValues, outcome: Tier1Result) -> bool:
    return _agree(outcome.sxs, shaking.values["sxs"]) and _agree(outcome.sx1, shaking.values["sx1"])


def analyzed_class(site: Site, inputs: Tier1Inputs, outcome: Tier1Result) -> str:
    """Returns the analysis's site class, or else the class of the site's values if the analysis uses them."""
    shaking = reference_shaking(site, inputs, outcome)
    return inputs.site_class or (shaking.site_class if shaking and matches(shaking, outcome) else "")


def _agree(analyzed: float, recorded: float) -> bool:
    return math.isclose(analyzed, recorded, rel_tol=HAZARD_TOLERANCE)


def _compare_building(building: Building, inputs: Tier1Inputs) -> Iterator[Discrepancy]:
    if building.height_ft and abs(building.height_ft - inputs.roof_ft) > HEIGHT_TOLERANCE_FT:
        heights = f"{figure(building.height_ft)} ft, but the roof is at {figure(inputs.roof_ft)} ft"
        yield "height_differs", f"The building's height is {heights} in the analysis."
    if stories_differ(building, inputs):
        counts = f"{building.stories_above} stories, and the analysis has {len(inputs.levels)}"
        yield "stories_differ", f"The building has {counts}."
    recorded = {"north-south": building.type_north_south, "east-west": building.type_east_west}
    for (direction, kind), analyzed in zip(recorded.items(), inputs.types, strict=True):
        if kind not in ("", analyzed):
            yield "type_differs", f"The building is {kind} {direction}, and the analysis has {analyzed}."
    if building.risk_category not in ("", inputs.risk_category):
        categories = f"{building.risk_category}, and the analysis has {inputs.risk_category}"
        yield "risk_category_differs", f"The building is risk category {categories}."


def _compare_site_class(site: Site, inputs: Tier1Inputs, outcome: Tier1Result) -> Iterator[Discrepancy]:
    if (analyzed := analyzed_class(site, inputs, outcome)) not in ("", site.site_class):
        classes = f"{site_class_label(analyzed)} in the analysis, and {site_class_label(site.site_class)}"
        yield "site_class_differs", f"The site class is {classes} in the site's record."


def _compare_shaking(site: Site, inputs: Tier1Inputs, outcome: Tier1Result) -> Iterator[Discrepancy]:
    shaking, cites_site = reference_shaking(site, inputs, outcome), _cites_a_site(inputs)
    if not shaking:
        if cites_site:
            yield (
                "hazard_source_differs",
                "The analysis cites a site's BSE-2E values, and this site has none.",
            )
        return
    level = shaking.level.upper()
    if shaking.is_out_of_date:
        yield (
            "hazard_out_of_date",
            f"The site's class or location changed after its {level} values were recorded. Look them up "
            "or enter them again on the site's page, then correct the analysis.",
        )
    # Ss and S1 are named only when SXS and SX1 agree, so that one mismatch is not reported twice.
    names, source = (("ss", "s1"), inputs) if matches(shaking, outcome) else (("sxs", "sx1"), outcome)
    for name in names:
        analyzed, recorded = getattr(source, name), shaking.values.get(name)
        if analyzed and recorded and not _agree(analyzed, recorded):
            values = f"{figure(analyzed)} in the analysis, and {figure(recorded)} for the site's {level}"
            yield "hazard_differs", f"{SYMBOLS[name]} is {values}."
    if cites_site and shaking.level == "bse-2e":
        # Release 0.1.0 cited only the first value's source, which is still true.
        note = starting_inputs.source_note(shaking)
        if inputs.hazard_source not in (note, note.rpartition("; ")[0]):
            yield (
                "hazard_source_differs",
                f"The analysis cites “{inputs.hazard_source}”, in place of “{note}”.",
            )


def _cites_a_site(inputs: Tier1Inputs) -> bool:
    return inputs.hazard_source.startswith(starting_inputs.FROM_SITE)


def _compare_seismicity(site: Site, inputs: Tier1Inputs, outcome: Tier1Result) -> Iterator[Discrepancy]:
    if not (design := site.hazard("bse-1n")) or design.is_out_of_date:
        return
    recorded = {"sds": design.values["sxs"], "sd1": design.values["sx1"]}
    if (level := hazard.level_of_seismicity(**recorded)) != outcome.seismicity:
        analyzed, from_site = (systems.SEISMICITIES[each].lower() for each in (outcome.seismicity, level))
        yield (
            "seismicity_differs",
            f"Seismicity is {analyzed} in the analysis, and {from_site} by the site's BSE-1N.",
        )
    for name, value in recorded.items():
        if (used := getattr(inputs, name)) and not _agree(used, value):
            values = f"{figure(used)} in the analysis, and {figure(value)} for the site's BSE-1N"
            yield "hazard_differs", f"{SYMBOLS[name]} is {values}."


def _compare_location(building: Building, site: Site) -> Iterator[Discrepancy]:
    latitude, longitude = building.point
    if latitude is None or longitude is None or site.latitude is None or site.longitude is None:
        return
    east_west_degrees = (longitude - site.longitude) * math.cos(math.radians(latitude))
    if (
        miles := MILES_PER_DEGREE * math.hypot(latitude - site.latitude, east_west_degrees)
    ) > MAX_MILES_FROM_SITE:
        yield "location_differs", f"The building is {miles:,.1f} miles from its site's coordinates."

"""Warns when Tier 1, or the chosen performance level, is not appropriate for the building."""

from evaluations.calc import systems
from evaluations.calc.sheet import Sheet


def check(sheet: Sheet, seismicity: str) -> None:
    inputs = sheet.inputs
    _check_height(sheet, seismicity)
    if message := below_objective(inputs.performance_level, inputs.risk_category):
        sheet.warn("performance_level_too_low", message)
    if neighbors := systems.INTERMEDIATE_LEVELS.get(inputs.performance_level):
        level, lower, higher = (
            systems.PERFORMANCE_LEVELS[each] for each in (inputs.performance_level, *neighbors)
        )
        sheet.warn(
            "unconfirmed_performance_level",
            f"{level} takes the mean of each factor for {lower} and {higher}, with the Collapse Prevention "
            "checklists and limits. This rule was not confirmed against ASCE 41: check it in your copy.",
        )
    if inputs.has_two_types:
        sheet.warn(
            "two_building_types",
            "Each direction is checked with its own period, C, k and force, which are in `directions`. The "
            "top-level figures take the shorter period, the greater C and the greater k of the two types.",
        )
    if inputs.eccentric_braces and systems.ECCENTRIC_TYPES.isdisjoint(inputs.types):
        sheet.warn("input_not_used", "Eccentric braces change the period of S2 and S2a only.")


def below_objective(level: str, risk_category: str) -> str:
    """Returns a warning if the level is below the risk category's usual objective, or else ""."""
    usual, names = systems.OBJECTIVES[risk_category], systems.PERFORMANCE_LEVELS
    if not systems.is_below(level, usual):
        return ""
    return (
        f"{names[level]} is below the usual objective for risk category {risk_category}, which is "
        f"{names[usual]} at BSE-2E, with {names[systems.BSE_1E_OBJECTIVES[risk_category]]} at BSE-1E."
    )


def _check_height(sheet: Sheet, seismicity: str) -> None:
    inputs, stories = sheet.inputs, len(sheet.inputs.levels)
    level = systems.PERFORMANCE_LEVELS[inputs.performance_level]
    max_stories, name = min((systems.STORY_LIMITS[name][sheet.is_io], name) for name in inputs.types)
    basis = f"{name}, {level}, high seismicity"
    limit = sheet.table_value("story_limit", "Story limit for Tier 1", basis, max_stories, "", "Table 3-4")
    if stories <= limit:
        return
    restriction = f"stops at {limit:g} {'story' if limit == 1 else 'stories'}" if limit else "is not allowed"
    fact = f"For {name} at {level}, Tier 1 {restriction}"
    if seismicity == "high" or "story_limit" in sheet.overridden:
        sheet.warn(
            "tier1_not_permitted", f"{fact}; this building has {stories}. It needs a Tier 3 evaluation."
        )
    else:
        sheet.warn(
            "tier1_limit_unchecked",
            f"{fact} in high seismicity; this building has {stories}. The limit in lower seismicity is not "
            "built in: read it from Table 3-4, and enter it as the override story_limit.",
        )

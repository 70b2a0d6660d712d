"""Where Tier 1, or the performance level chosen, does not suit the building."""

from evaluations.calc import systems
from evaluations.calc.sheet import Sheet


def check(sheet: Sheet, seismicity: str) -> None:
    given = sheet.inputs
    _check_height(sheet, seismicity)
    if given.performance_level == "CP" and given.risk_category in ("III", "IV"):
        usual = "Limited Safety" if given.risk_category == "III" else "Life Safety"
        sheet.warn(
            "performance_level_too_low",
            f"Collapse Prevention is below the usual objective for risk category {given.risk_category}, "
            f"which is {usual} at BSE-2E, with a second check at BSE-1E.",
        )
    if len(set(given.types)) > 1:
        sheet.warn(
            "two_building_types",
            f"Both directions take the shorter period, the greater C and the greater k of "
            f"{' and '.join(given.types)}. For one direction's own force, calculate its type alone.",
        )
    if given.eccentric_braces and systems.ECCENTRIC_TYPES.isdisjoint(given.types):
        sheet.warn("input_not_used", "Eccentric braces change the period of S2 and S2a only.")


def _check_height(sheet: Sheet, seismicity: str) -> None:
    given, stories = sheet.inputs, len(sheet.inputs.levels)
    level = systems.PERFORMANCE_LEVELS[given.performance_level]
    most, name = min((systems.STORY_LIMITS[name][sheet.is_io], name) for name in given.types)
    basis = f"{name}, {level}, high seismicity"
    limit = sheet.table_value("story_limit", "Most stories for Tier 1", basis, most, "", "Table 3-4")
    if stories <= limit:
        return
    reach = f"stops at {limit:g} {'story' if limit == 1 else 'stories'}" if limit else "is not allowed"
    fact = f"For {name} at {level}, Tier 1 {reach}"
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

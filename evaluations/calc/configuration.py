"""The items of the basic configuration checklist that can be calculated."""

from itertools import pairwise

from evaluations.calc.findings import Finding
from evaluations.calc.results import GapCheck, RatioCheck
from evaluations.calc.sheet import Sheet, is_under
from evaluations.calc.systems import PERFORMANCE_LEVELS, SEISMICITIES
from seismic.calc.formatting import figure

# Very low seismicity has no value of its own, and uses the one for low. Immediate Occupancy doubles each.
GAP_PERCENT = {"very_low": 0.25, "low": 0.25, "moderate": 0.5, "high": 1.5}
MASS_LIMIT = 1.5


def adjacent_buildings(sheet: Sheet, seismicity: str) -> GapCheck | None:
    inputs = sheet.inputs
    if (gap_in := inputs.adjacent_gap_in) is None:
        return None
    percent = sheet.table_value(
        "gap_percent",
        "Required gap as a percent of height",
        f"{SEISMICITIES[seismicity].lower()} seismicity, {PERFORMANCE_LEVELS[inputs.performance_level]}",
        GAP_PERCENT[seismicity] * (2 if sheet.is_io else 1),
        "%",
        "§A.2.1.2",
        confirmed=seismicity != "very_low" and (not sheet.is_io or inputs.edition == "41-23"),
    )
    height_ft = min(inputs.roof_ft, inputs.adjacent_height_ft or inputs.roof_ft)
    required_in = percent / 100 * height_ft * 12
    numbers = f"{percent:g}% × {figure(height_ft)} ft × 12"
    sheet.step(
        "Gap required", "percent × the shorter building's height", numbers, required_in, "in", "§A.2.1.2"
    )
    passes = is_under(required_in, gap_in)
    summary = (
        f"The gap is {figure(gap_in)} in, against {figure(required_in, 3)} in required: "
        f"{percent:g}% of {figure(height_ft)} ft."
    )
    if passes or inputs.adjacent_height_ft or not gap_in:
        sheet.findings["adjacent_buildings"] = Finding(passes, summary)
    else:
        sheet.undecided["adjacent_buildings"] = (
            f"{summary} A shorter adjacent building needs a smaller gap: enter its height."
        )
    return GapCheck(gap_in, required_in, passes)


def overturning(sheet: Sheet, sa: float) -> RatioCheck | None:
    inputs = sheet.inputs
    if inputs.least_width_ft is None:
        return None
    ratio, limit = inputs.least_width_ft / inputs.roof_ft, 0.6 * sa
    numbers = f"{figure(inputs.least_width_ft)} / {figure(inputs.roof_ft)}"
    sheet.step("Base-to-height ratio", "least width / hn", numbers, ratio, "", "§A.6.2.1")
    sheet.step("Minimum base-to-height ratio", "0.6 Sa", f"0.6 × {figure(sa)}", limit, "", "§A.6.2.1")
    where = f" in the {sheet.direction} direction" if sheet.direction else ""
    summary = f"Base / height is {numbers} = {ratio:.2f}, and must exceed 0.6 Sa = {limit:.2f}{where}."
    sheet.findings["overturning"] = Finding(is_under(limit, ratio), summary)
    return RatioCheck(ratio, limit, is_under(limit, ratio))


def mass(sheet: Sheet) -> RatioCheck:
    """Measures the change in mass against the lighter of two levels, which is the stricter reading."""
    inputs = sheet.inputs
    levels = list(zip((level.kip for level in inputs.levels), inputs.level_names, strict=True))
    note = ""
    if len(levels) > 1 and levels[-1][0] * MASS_LIMIT < levels[-2][0] and not inputs.count_light_roof:
        note = f" The light roof, {figure(levels.pop()[0])} kip, is left out."
        sheet.warn("light_roof_left_out", f"Mass check:{note} Count it, unless it is of light construction.")
    if len(levels) == 1:
        sheet.findings["mass"] = Finding(True, f"There is no second level to compare.{note}")
        return RatioCheck(1.0, MASS_LIMIT, True)
    light, heavy = max((sorted(pair) for pair in pairwise(levels)), key=lambda pair: pair[1][0] / pair[0][0])
    ratio = heavy[0] / light[0]
    numbers = f"{figure(heavy[0])} / {figure(light[0])}"
    sheet.step("Change in mass", "heavier / lighter of adjacent levels", numbers, ratio, "", "§A.2.2.6")
    passes = not is_under(MASS_LIMIT, ratio)
    sheet.findings["mass"] = Finding(
        passes,
        f"The greatest change is {ratio - 1:.0%}, against a limit of 50%: {figure(heavy[0])} kip at level "
        f"{heavy[1]} and {figure(light[0])} kip at level {light[1]}.{note}",
    )
    return RatioCheck(ratio, MASS_LIMIT, passes)

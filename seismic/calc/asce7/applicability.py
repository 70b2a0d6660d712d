"""Warnings for when the equivalent lateral force procedure is not enough: ASCE 7 section 12.6."""

from seismic.calc.asce7.elf_inputs import ElfInputs
from seismic.calc.asce7.hazard import Hazard
from seismic.calc.asce7.systems import System
from seismic.calc.formatting import figure
from seismic.calc.results import Notice

TALL_FT = 160
_CATEGORY_A = Notice(
    "category_a",
    "Design category A needs only 1% of each level's weight (section 11.7). Chapter 12's force is shown.",
)
_IRREGULAR = Notice(
    "irregular",
    "An irregular building has further rules in section 12.3.3, and some kinds are not permitted.",
)


def notices(inputs: ElfInputs, hazard: Hazard, system: System | None, period_s: float) -> list[Notice]:
    if hazard.category == "A":
        return [_CATEGORY_A]
    found = system.objections(hazard.category, inputs.roof_ft) if system else []
    if hazard.category in "DEF" and (reason := _why_dynamic_analysis(inputs, hazard, system, period_s)):
        if inputs.standard == "asce7-22":
            message = (
                f"{reason}. ASCE 7-22 still permits this procedure, but a dynamic analysis is advisable."
            )
            found.append(Notice("dynamic_analysis_advised", message))
        else:
            message = (
                f"{reason}, so Table 12.6-1 calls for a modal or response history analysis. Use this force "
                "only to scale one."
            )
            found.append(Notice("elf_not_permitted", message))
    if inputs.irregularity != "none":
        found.append(_IRREGULAR)
    return found


def _why_dynamic_analysis(inputs: ElfInputs, hazard: Hazard, system: System | None, period_s: float) -> str:
    is_low_and_ordinary = inputs.risk_category in ("I", "II") and (inputs.story_count or 3) <= 2
    if is_low_and_ordinary or (system and system.is_light_frame):
        return ""
    where = f"In design category {hazard.category}, the building"
    if inputs.irregularity == "severe":
        return f"{where} has a torsional, stiffness, weight or vertical geometric irregularity"
    if inputs.roof_ft > TALL_FT and inputs.irregularity == "mild":
        return f"{where} is irregular and over {TALL_FT} ft"
    if inputs.roof_ft > TALL_FT and period_s >= (limit_s := 3.5 * hazard.sd1 / hazard.sds):
        return f"{where} is over {TALL_FT} ft and its period reaches 3.5 Ts = {figure(limit_s, 3)} s"
    return ""

"""Site values and the level of seismicity."""

from dataclasses import dataclass
from typing import get_args

from evaluations.calc.sheet import Sheet
from evaluations.calc.systems import SEISMICITIES, Seismicity
from seismic.calc.asce7 import site
from seismic.calc.asce7.category import SD1_LIMITS, SDS_LIMITS, band
from seismic.calc.formatting import figure


@dataclass(frozen=True, slots=True)
class Shaking:
    sxs: float
    sx1: float
    fa: float | None = None
    fv: float | None = None


def shaking(sheet: Sheet) -> Shaking:
    inputs = sheet.inputs
    if inputs.sxs and inputs.sx1:
        sheet.step("Short period", "SXS, as entered", "", inputs.sxs, "g", "§2.4")
        sheet.step("One second", "SX1, as entered", "", inputs.sx1, "g", "§2.4")
        if inputs.sx1 > 1.5 * inputs.sxs:
            sheet.warn("unusual_input", "SX1 is far above SXS. Are they swapped?")
        return Shaking(inputs.sxs, inputs.sx1)
    ss, s1 = inputs.ss or 0, inputs.s1 or 0
    values = site.amplify("asce7-16", str(inputs.site_class), ss, s1, inputs.fa, inputs.fv)
    sheet.steps += values.steps[:2]
    sheet.warnings += values.warnings
    sheet.step("Short period", "SXS = Fa Ss", f"{figure(values.fa)} × {figure(ss)}", values.sms, "g", "§2.4")
    sheet.step("One second", "SX1 = Fv S1", f"{figure(values.fv)} × {figure(s1)}", values.sm1, "g", "§2.4")
    if inputs.edition == "41-23":
        sheet.warn(
            "hazard_mismatch",
            "Fa and Fv here are those that ASCE 41-17 uses. For 41-23, enter SXS and SX1 from the USGS.",
        )
    return Shaking(values.sms, values.sm1, values.fa, values.fv)


def level_of_seismicity(sds: float, sd1: float) -> Seismicity:
    return get_args(Seismicity)[max(band(sds, SDS_LIMITS), band(sd1, SD1_LIMITS))]


def seismicity(sheet: Sheet) -> Seismicity:
    inputs, label = sheet.inputs, "Level of seismicity"
    calculated: Seismicity | None = None
    if inputs.sds and inputs.sd1:
        calculated = level_of_seismicity(inputs.sds, inputs.sd1)
    level = inputs.seismicity or calculated or "high"
    if calculated == level:
        numbers = f"SDS = {figure(inputs.sds or 0)}, SD1 = {figure(inputs.sd1 or 0)}"
        sheet.step(label, "the higher of those by SDS and by SD1", numbers, SEISMICITIES[level], "", "§2.5")
        return level
    sheet.step(label, "as entered" if inputs.seismicity else "assumed", "", SEISMICITIES[level], "", "§2.5")
    if calculated:
        sheet.warn(
            "seismicity_differs",
            f"SDS and SD1 give {SEISMICITIES[calculated].lower()} seismicity, but "
            f"{SEISMICITIES[level].lower()} was entered and is used.",
        )
    return level

"""The pseudo seismic force and story shears: ASCE 41 section 4.4.2."""

from dataclasses import dataclass

from evaluations.calc import systems
from evaluations.calc.hazard import Shaking
from evaluations.calc.results import LevelShear
from evaluations.calc.sheet import Sheet
from seismic.calc.formatting import figure
from seismic.calc.levels import exponent, sums_from_the_top

LINEAR_UP_TO_STORIES = 6


@dataclass(frozen=True, slots=True)
class Demand:
    ct: float
    beta: float
    period_s: float
    sa: float
    c: float
    k: float
    weight_kip: float
    force_kip: float
    levels: list[LevelShear]

    def shear_kip(self, story: int) -> float:
        return self.levels[story - 1].shear_kip


def calculate(sheet: Sheet, shaking: Shaking) -> Demand:
    """With two building types, uses the shorter period and the greater C and k, to bound both directions."""
    inputs, stories = sheet.inputs, len(sheet.inputs.levels)
    factors = [systems.period_factors(name, inputs.eccentric_braces) for name in inputs.types]
    periods = sorted((ct * inputs.roof_ft**beta, ct, beta) for ct, beta in factors)
    period_s, ct, beta = periods[0]
    sheet.step(
        "Period", "T = Ct hn^β", f"{ct:g} × {figure(inputs.roof_ft)}^{beta:g}", period_s, "s", "§4.4.2.4"
    )

    sa = min(shaking.sx1 / period_s, shaking.sxs)
    numbers = f"min({figure(shaking.sx1)} / {figure(period_s)}, {figure(shaking.sxs)})"
    sheet.step("Spectral acceleration", "Sa = min(SX1 / T, SXS)", numbers, sa, "g", "§4.4.2.3")

    c, name = max((systems.MODIFICATION[name][min(stories, 4) - 1], name) for name in inputs.types)
    sheet.step("Modification factor", "C, by type and stories", f"{name}, {stories}", c, "", "§4.4.2.1")

    weight_kip = sum(level.kip for level in inputs.levels)
    numbers = " + ".join(figure(level.kip) for level in inputs.levels)
    sheet.step("Seismic weight", "W = Σ wx", numbers, weight_kip, "kip", "§4.4.2.1")

    force_kip = c * sa * weight_kip
    numbers = f"{c:g} × {figure(sa)} × {figure(weight_kip)}"
    sheet.step("Pseudo seismic force", "V = C Sa W", numbers, force_kip, "kip", "§4.4.2.1")

    k = _exponent(sheet, periods[-1][0])
    return Demand(ct, beta, period_s, sa, c, k, weight_kip, force_kip, _distribute(sheet, force_kip, k))


def _exponent(sheet: Sheet, period_s: float) -> float:
    if len(sheet.inputs.levels) <= LINEAR_UP_TO_STORIES:
        sheet.step("Height exponent", "k = 1 up to six stories", "", 1.0, "", "§4.4.2.2")
        return 1.0
    k = exponent(period_s)
    sheet.step(
        "Height exponent", "k = 1 at 0.5 s to 2 at 2.5 s", f"T = {figure(period_s)} s", k, "", "§4.4.2.2"
    )
    return k


def _distribute(sheet: Sheet, force_kip: float, k: float) -> list[LevelShear]:
    inputs = sheet.inputs
    weighted = [level.kip * level.height_ft**k for level in inputs.levels]
    total = sum(weighted)
    forces = [force_kip * each / total for each in weighted]
    for name, each, force in zip(inputs.level_names, weighted, forces, strict=True):
        numbers = f"{figure(force_kip)} × {figure(each)} / {figure(total)}"
        sheet.step(f"Force, level {name}", "Fx = V wx hx^k / Σ wi hi^k", numbers, force, "kip", "§4.4.2.2")
    parts = zip(inputs.level_names, inputs.levels, forces, sums_from_the_top(forces), strict=True)
    return [LevelShear(name, level.height_ft, level.kip, force, shear) for name, level, force, shear in parts]

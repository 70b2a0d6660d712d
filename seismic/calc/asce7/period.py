"""The fundamental period: ASCE 7 section 12.8.2."""

from dataclasses import dataclass

from seismic.calc.asce7.editions import cite, equation
from seismic.calc.formatting import figure
from seismic.calc.results import Step
from seismic.calc.tables import entries_used, interpolate

# Each row of Table 12.8-2 has a name, Ct and x, for heights in feet.
PERIOD_SYSTEMS = {
    "other": ("All other systems", 0.02, 0.75),
    "steel_moment_frame": ("Steel moment frame", 0.028, 0.8),
    "concrete_moment_frame": ("Concrete moment frame", 0.016, 0.9),
    "steel_ebf_or_brbf": ("Eccentric or buckling-restrained braces", 0.03, 0.75),
}
_SD1 = (0.1, 0.15, 0.2, 0.3)
_CU = (1.7, 1.6, 1.5, 1.4)


@dataclass(frozen=True, slots=True)
class Period:
    approximate_s: float
    used_s: float
    steps: list[Step]


def calculate(
    standard: str, period_system: str, height_ft: float, sd1: float, analysis_s: float | None
) -> Period:
    name, ct, x = PERIOD_SYSTEMS[period_system]
    ta = ct * height_ft**x
    clause = f"{equation(standard, 7)}; Table 12.8-2, {name.lower()}"
    steps = [Step("Approximate period", "Ta = Ct hn^x", f"{ct} × {figure(height_ft)}^{x}", ta, "s", clause)]
    if analysis_s is None:
        return Period(ta, ta, steps)
    cu = interpolate(sd1, _SD1, _CU)
    used = min(analysis_s, cu * ta)
    numbers = f"min({figure(analysis_s)}, {figure(cu)} × {figure(ta)})"
    steps += [
        Step(
            "Limit on the period",
            "Cu, by SD1",
            entries_used(sd1, _SD1, _CU),
            cu,
            "",
            cite(standard, "Table 12.8-1"),
        ),
        Step("Period used", "T = min(T from analysis, Cu Ta)", numbers, used, "s", cite(standard, "§12.8.2")),
    ]
    return Period(ta, used, steps)

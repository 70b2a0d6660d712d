"""The seismic design category: ASCE 7 section 11.6, which is the same in all three editions."""

from bisect import bisect_right
from typing import Literal

from seismic.calc.asce7.editions import cite
from seismic.calc.formatting import figure
from seismic.calc.results import Step

DesignCategory = Literal["A", "B", "C", "D", "E", "F"]
SDS_LIMITS = (0.167, 0.33, 0.50)
SD1_LIMITS = (0.067, 0.133, 0.20)
NEAR_FAULT_S1 = 0.75


def band(value: float, limits: tuple[float, ...]) -> int:
    """Returns how many limits the value reaches. Rounding keeps 2/3 × 0.75 from falling just short of 0.5."""
    return bisect_right(limits, round(value, 9))


def design_category(standard: str, sds: float, sd1: float, s1: float | None, risk_category: str) -> Step:
    if s1 is not None and s1 >= NEAR_FAULT_S1:
        category = "F" if risk_category == "IV" else "E"
        numbers = f"S1 = {figure(s1)}, risk category {risk_category}"
        return Step("Design category", "S1 ≥ 0.75", numbers, category, "", cite(standard, "§11.6"))
    letters = "ACDD" if risk_category == "IV" else "ABCD"
    by_sds, by_sd1 = letters[band(sds, SDS_LIMITS)], letters[band(sd1, SD1_LIMITS)]
    return Step(
        "Design category",
        "the more severe of those by SDS and by SD1",
        f"{by_sds} and {by_sd1}, risk category {risk_category}",
        max(by_sds, by_sd1),
        "",
        cite(standard, "Tables 11.6-1, 11.6-2"),
    )

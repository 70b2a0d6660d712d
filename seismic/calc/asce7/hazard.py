"""The ground motion that the procedure uses, after ASCE 7-16 section 11.4.8."""

from dataclasses import dataclass

from seismic.calc.asce7 import coefficients, site
from seismic.calc.asce7.category import NEAR_FAULT_S1, design_category
from seismic.calc.asce7.editions import cite
from seismic.calc.asce7.elf_inputs import Design
from seismic.calc.formatting import figure
from seismic.calc.results import Notice, Step

_STUDY = "Section 11.4.8 asks for a site-specific study here. "
_SITE_STUDY = {
    "supplement-3": _STUDY + "In its place SD1 is raised by half, as Supplement 3 allows for class D.",
    "original": _STUDY + "In its place Cs keeps its plateau to 1.5 Ts, and is then 1.5 times the usual cap.",
    "no-cap": _STUDY
    + "For class E, Cs is taken with no period cap. That approach is unconfirmed, and the original "
    "exception applies only up to T = Ts: check which your jurisdiction accepts.",
    "none": _STUDY
    + "No exception was applied, so this force is valid only if the values come from that study.",
}
_EXCEPTION_NOT_APPLIED = Notice(
    "exception_not_applied",
    "SDS and SD1 are used as typed. On a class D or E site with S1 of 0.2 or more, section 11.4.8 raises the "
    "force: choose its exception, unless your values already allow for it.",
)
_NEEDLESS_EXCEPTION = Notice(
    "unusual_input",
    "Section 11.4.8 does not apply to this site. The chosen exception is applied anyway.",
)
_NO_S1 = Notice(
    "near_fault_floor_unchecked",
    "Without S1, neither the near-fault floor on Cs nor design categories E and F could be checked.",
)
_CLASS_F = Notice(
    "site_class_f", "On class F the values must come from a site response analysis (section 21.1)."
)


@dataclass(frozen=True, slots=True)
class Hazard:
    sds: float
    sd1: float
    exception: str
    category: str
    steps: list[Step]
    warnings: list[Notice]


def calculate(design: Design) -> Hazard:
    exception: str = design.exception_11_4_8 or "none"
    if design.sds and design.sd1:
        sds, sd1 = design.sds, design.sd1
        steps = [
            Step("Design, short period", "SDS", "", sds, "g", "As entered"),
            Step("Design, 1 s", "SD1", "", sd1, "g", "As entered"),
        ]
        warnings = _notices_for_entered_values(design)
    else:
        site_class, ss, s1 = str(design.site_class), design.ss or 0, design.s1 or 0
        values = site.amplify(design.standard, site_class, ss, s1, design.fa, design.fv)
        sds, sd1, steps, warnings = values.sds, values.sd1, values.steps, values.warnings

    if coefficients.needs_site_study(design.standard, design.site_class, design.ss or 0, design.s1 or 0):
        if design.site_class == "E":
            exception = "no-cap"
        elif design.ss and design.exception_11_4_8 is None:
            exception = "supplement-3"
        warnings.insert(0, Notice("section_11_4_8", _SITE_STUDY[exception]))
    elif exception != "none" and design.ss:
        warnings.append(_NEEDLESS_EXCEPTION)
    given = {"Ss": design.ss, "S1": design.s1, "SDS": design.sds, "SD1": design.sd1}
    warnings += site.source_notices(design.hazard_source, design.standard, design.site_class, given)
    if exception == "supplement-3":
        clause = cite(design.standard, "§11.4.8, Supplement 3")
        steps.append(Step("SD1, raised", "SD1 × 1.5", f"{figure(sd1)} × 1.5", sd1 * 1.5, "g", clause))
        sd1 *= 1.5

    steps.append(design_category(design.standard, sds, sd1, design.s1, design.risk_category))
    category = str(steps[-1].value)
    if design.design_category not in (None, category):
        category = str(design.design_category)
        is_rounding = design.s1 == NEAR_FAULT_S1 and category == "D"
        reason = "S1 is just under 0.75 before the USGS rounds it" if is_rounding else "it was entered"
        message = f"Design category {category} is used because {reason}. These values give {steps[-1].value}."
        warnings.append(Notice("design_category_stated", message))
        steps.append(Step("Design category used", reason, "", category, "", "As given"))
    warnings += site.category_a_notices(design.ss, design.s1, category)
    return Hazard(sds, sd1, exception, category, steps, warnings)


def _notices_for_entered_values(design: Design) -> list[Notice]:
    candidates = (
        (_EXCEPTION_NOT_APPLIED, design.standard == "asce7-16" and design.exception_11_4_8 is None),
        (_NO_S1, design.s1 is None),
        (_CLASS_F, design.site_class == "F"),
    )
    return [notice for notice, applies in candidates if applies]

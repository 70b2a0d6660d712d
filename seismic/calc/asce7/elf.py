"""The equivalent lateral force procedure: ASCE 7-10, 7-16 and 7-22, section 12.8."""

from pydantic import Field

from seismic.calc.asce7 import applicability, distribution, hazard, period, response, sds_cap
from seismic.calc.asce7.distribution import LevelForces
from seismic.calc.asce7.editions import IMPORTANCE, cite, equation
from seismic.calc.asce7.elf_inputs import ElfInputs
from seismic.calc.asce7.response import Governs
from seismic.calc.asce7.systems import SYSTEMS, UNCONFIRMED_OMEGA0, System
from seismic.calc.formatting import figure
from seismic.calc.levels import exponent, height_notices
from seismic.calc.results import Notice, Result, Step


class ElfResult(Result):
    sds: float = Field(description="SDS before any reduction under section 12.8.1.3.")
    sds_for_cs: float
    sd1: float = Field(description="SD1 after the increase of Supplement 3, where it is used.")
    exception_11_4_8: str = Field(description="As applied: supplement-3, original, no-cap or none.")
    design_category: str
    importance: float
    r: float
    omega0: float | None
    cd: float | None
    ta_s: float
    period_s: float
    cs_basic: float
    cs_max: float | None = Field(description="Null where no period cap applies.")
    cs_min: float = Field(description="The highest of the lower limits on Cs.")
    cs: float
    governs: Governs
    governing_step: str = Field(description="The label of the step that gives Cs.")
    weight_kip: float
    base_shear_kip: float
    k: float
    levels: list[LevelForces] = Field(description="Lowest first. Empty where no levels were given.")


def calculate(inputs: ElfInputs) -> ElfResult:
    standard, weight_kip = inputs.standard, inputs.total_kip
    system = SYSTEMS[inputs.system] if inputs.system else None
    r = inputs.r or (system.r if system else 0)
    ie = IMPORTANCE[inputs.risk_category]
    site_hazard = hazard.calculate(inputs)
    period_system = inputs.period_system or (system.period_system if system else "other")
    periods = period.calculate(
        standard, period_system, inputs.roof_ft, site_hazard.sd1, inputs.analysis_period_s
    )
    steps = [
        *site_hazard.steps,
        Step(
            "Importance", "Ie", f"risk category {inputs.risk_category}", ie, "", cite(standard, "Table 1.5-2")
        ),
        _r_step(inputs, system, r),
        *_system_steps(inputs, system, site_hazard.category),
        *periods.steps,
    ]
    warnings = [
        *applicability.notices(inputs, site_hazard, system, periods.used_s),
        *site_hazard.warnings,
        *_system_notices(inputs, system),
    ]

    sds_for_cs = site_hazard.sds
    if inputs.cap_sds:
        sds_for_cs, step, notice = sds_cap.apply(inputs, site_hazard.sds, periods.used_s)
        steps.append(step)
        warnings.append(notice)
    coefficient = response.calculate(inputs, site_hazard, sds_for_cs, periods.used_s, r, ie)
    base_shear_kip = coefficient.cs * weight_kip
    k = exponent(periods.used_s)
    product = f"{figure(coefficient.cs)} × {figure(weight_kip)}"
    steps += [
        *coefficient.steps,
        Step("Base shear", "V = Cs W", product, base_shear_kip, "kip", equation(standard, 1)),
        Step(
            "Exponent",
            "k: 1 to 0.5 s, 2 from 2.5 s",
            f"T = {figure(periods.used_s)}",
            k,
            "",
            cite(standard, "§12.8.3"),
        ),
    ]
    levels = []
    if inputs.levels:
        warnings += height_notices([level.height_ft for level in inputs.levels])
        levels = distribution.distribute(inputs.levels, base_shear_kip, k, site_hazard.sds * ie)
        steps += distribution.steps(standard, levels, k, site_hazard.sds * ie)

    return ElfResult(
        sds=site_hazard.sds,
        sds_for_cs=sds_for_cs,
        sd1=site_hazard.sd1,
        exception_11_4_8=site_hazard.exception,
        design_category=site_hazard.category,
        importance=ie,
        r=r,
        omega0=inputs.omega0 or (system.omega0 if system else None),
        cd=system.cd if system else None,
        ta_s=periods.approximate_s,
        period_s=periods.used_s,
        cs_basic=coefficient.basic,
        cs_max=coefficient.cap,
        cs_min=coefficient.floor,
        cs=coefficient.cs,
        governs=coefficient.governs,
        governing_step=coefficient.governing_step,
        weight_kip=weight_kip,
        base_shear_kip=base_shear_kip,
        k=k,
        levels=levels,
        steps=steps,
        warnings=warnings,
    )


def _r_step(inputs: ElfInputs, system: System | None, r: float) -> Step:
    if system and inputs.r is None:
        clause = cite(inputs.standard, f"Table 12.2-1; confirmed by a second source: {system.second_source}")
        return Step("Response modification", "R", system.title, r, "", clause)
    return Step("Response modification", "R", "", r, "", "As entered")


def _system_steps(inputs: ElfInputs, system: System | None, category: str) -> list[Step]:
    if system is None:
        return []
    clause = cite(inputs.standard, "Table 12.2-1")
    limit = system.limits_ft.get(category, "NL")
    height = f"category {category}; the building is {figure(inputs.roof_ft)} ft"
    return [
        Step(
            "Overstrength",
            "Ω0",
            "",
            inputs.omega0 or system.omega0,
            "",
            "As entered" if inputs.omega0 else clause,
        ),
        Step("Deflection amplification", "Cd", "", system.cd, "", clause),
        Step(
            "Height limit",
            "NL: none; NP: not permitted",
            height,
            limit,
            "ft" if limit.isdecimal() else "",
            clause,
        ),
    ]


def _system_notices(inputs: ElfInputs, system: System | None) -> list[Notice]:
    if system is None:
        return [_R_ABOVE_THE_TABLE] if (inputs.r or 0) > 8 else []
    notices = []
    if inputs.r not in (None, system.r):
        message = (
            f"R = {figure(inputs.r or 0)} is used as entered. The table gives this system {figure(system.r)}."
        )
        notices.append(Notice("r_overridden", message))
    if system.key in UNCONFIRMED_OMEGA0 and inputs.omega0 is None:
        message = f"This system's Ω0 is unconfirmed. {UNCONFIRMED_OMEGA0[system.key]} You can enter your own."
        notices.append(Notice("unconfirmed_value", message))
    return notices


_R_ABOVE_THE_TABLE = Notice(
    "unusual_input", "No system in ASCE 7 has an R above 8. Is this an older code's Rw?"
)

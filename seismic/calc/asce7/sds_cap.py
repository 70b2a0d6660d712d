"""The lower SDS that short, regular buildings may use for Cs: ASCE 7 section 12.8.1.3."""

from seismic.calc.asce7 import site
from seismic.calc.asce7.editions import cite
from seismic.calc.asce7.elf_inputs import ElfInputs
from seismic.calc.formatting import figure
from seismic.calc.inputs import BadInput
from seismic.calc.results import Notice, Step


def apply(inputs: ElfInputs, sds: float, period_s: float) -> tuple[float, Step, Notice]:
    if unmet := _unmet_conditions(inputs, period_s):
        raise BadInput.at("cap_sds", f"Section 12.8.1.3 cannot be used: {'; '.join(unmet)}.")
    if inputs.standard == "asce7-10":
        ss = min(inputs.ss or 0, 1.5)
        at_cap = site.amplify(inputs.standard, str(inputs.site_class), ss, inputs.s1 or 0, inputs.fa)
        capped = at_cap.sds
        formula, numbers = "2/3 Fa Ss, with Ss at most 1.5", f"2/3 × {figure(at_cap.fa)} × {figure(ss)}"
    else:
        capped = min(sds, max(1.0, 0.7 * sds))
        formula, numbers = "min(SDS, max(1.0, 0.7 SDS))", f"min({figure(sds)}, max(1.0, {figure(0.7 * sds)}))"
    step = Step("SDS for Cs", formula, numbers, capped, "g", cite(inputs.standard, "§12.8.1.3"))
    return capped, step, Notice("sds_capped", f"Section 12.8.1.3 is used. Confirm {_assumptions(inputs)}.")


def _unmet_conditions(inputs: ElfInputs, period_s: float) -> list[str]:
    conditions = {
        f"it is for at most 5 stories, not {inputs.story_count}": (inputs.story_count or 0) > 5,
        f"it is for periods to 0.5 s, not {figure(period_s)} s": period_s > 0.5,
        "it is for regular buildings": inputs.irregularity != "none",
    }
    if inputs.standard == "asce7-10":
        conditions["in ASCE 7-10 it limits Ss, so give Ss and the site class"] = inputs.ss is None
    else:
        conditions |= {
            "it is for risk categories I and II": inputs.risk_category in ("III", "IV"),
            "it is not for site classes E and F": inputs.site_class in ("E", "F"),
            "it needs a redundancy factor of 1.0": inputs.redundancy > 1,
            "Method 1 does not take Cs from SDS": inputs.spectrum is not None,
        }
    return [condition for condition, is_unmet in conditions.items() if is_unmet]


def _assumptions(inputs: ElfInputs) -> str:
    is_newer = inputs.standard != "asce7-10"
    points = {
        "that the building is regular": True,
        "that it has at most 5 stories": inputs.story_count is None,
        "that its redundancy factor is 1.0": is_newer,
        "that the site is not class E or F": is_newer and inputs.site_class is None,
    }
    return ", and ".join(point for point, applies in points.items() if applies)

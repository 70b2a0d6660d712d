"""The seismic response coefficient Cs, with its cap and floors: ASCE 7 section 12.8.1.1."""

from dataclasses import dataclass
from typing import Literal

from seismic.calc.asce7.editions import cite, equation
from seismic.calc.asce7.elf_inputs import Design, Spectrum
from seismic.calc.asce7.hazard import Hazard
from seismic.calc.formatting import figure
from seismic.calc.inputs import BadInput
from seismic.calc.results import Step
from seismic.calc.tables import entries_used, interpolate

Governs = Literal["basic", "max", "min"]
NEAR_FAULT_S1 = 0.6


@dataclass(frozen=True, slots=True)
class Response:
    basic: float
    cap: float | None
    floor: float
    cs: float
    governs: Governs
    governing_step: str
    steps: list[Step]


def calculate(design: Design, hazard: Hazard, sds: float, period_s: float, r: float, ie: float) -> Response:
    """Calculates Cs. `sds` is the hazard's own, or the lower value of section 12.8.1.3."""
    divisor = f"({figure(r)} / {figure(ie)})"
    cap = None
    if design.spectrum:
        steps = _from_spectrum(design.spectrum, period_s, r / ie, divisor)
    else:
        clause = equation(design.standard, 2)
        steps = [Step("Cs, basic", "SDS / (R / Ie)", f"{figure(sds)} / {divisor}", sds * ie / r, "", clause)]
    basic = steps[-1]
    if hazard.exception == "no-cap":
        clause = cite(design.standard, "§11.4.8 (unconfirmed)")
        steps.append(Step("Cs, period cap", "not applied on class E", "", "none", "", clause))
    elif not design.spectrum:
        steps.append(cap := _cap(design, hazard, period_s, r / ie, divisor))
    floors = _floors(design, sds, r, ie, divisor)
    floor = max(floors, key=_value)

    governs: Governs = "basic"
    governing = basic
    if cap and _value(cap) < _value(basic):
        governs, governing = "max", cap
    if _value(floor) > _value(governing):
        governs, governing = "min", floor
    cs = _value(governing)
    upper = f"min({figure(_value(basic))}, {figure(_value(cap))})" if cap else figure(_value(basic))
    chosen = Step(
        "Cs",
        f"{governing.label.removeprefix('Cs, ')} governs",
        f"max({upper}, {figure(_value(floor))})",
        cs,
        "",
        governing.clause,
    )
    cap_value = _value(cap) if cap else None
    return Response(
        _value(basic), cap_value, _value(floor), cs, governs, governing.label, [*steps, *floors, chosen]
    )


def descending_branch(sd1: float, tl_s: float, period_s: float) -> float:
    return sd1 / period_s if period_s <= tl_s else sd1 * tl_s / period_s**2


def peak_of(spectrum: Spectrum) -> tuple[float, float]:
    """Returns the period and ordinate of the spectrum's peak, or of the last peak if several are equal."""
    peak = max(reversed(spectrum), key=lambda point: point.sa)
    return peak.period_s, peak.sa


def _value(step: Step) -> float:
    return float(step.value)


def _from_spectrum(spectrum: Spectrum, period_s: float, r_over_ie: float, divisor: str) -> list[Step]:
    periods, ordinates = [point.period_s for point in spectrum], [point.sa for point in spectrum]
    if period_s > periods[-1]:
        message = f"It ends at {figure(periods[-1])} s, and the period is {figure(period_s)} s."
        raise BadInput.at("spectrum", message)
    peak_s, sa = peak_of(spectrum)
    formula, numbers = "Sa = the peak, as T is below its period", f"peak at {figure(peak_s)} s"
    if period_s >= peak_s:
        sa = interpolate(period_s, periods, ordinates)
        formula, numbers = "Sa, by T", entries_used(period_s, periods, ordinates)
    return [
        Step("Spectral acceleration", formula, numbers, sa, "g", "ASCE 7-22 §12.8.1.1, Method 1"),
        Step(
            "Cs, basic",
            "Sa / (R / Ie)",
            f"{figure(sa)} / {divisor}",
            sa / r_over_ie,
            "",
            "ASCE 7-22 Eq. 12.8-2",
        ),
    ]


def _cap(design: Design, hazard: Hazard, period_s: float, r_over_ie: float, divisor: str) -> Step:
    value = descending_branch(hazard.sd1, design.tl_s, period_s) / r_over_ie
    sd1, period = figure(hazard.sd1), figure(period_s)
    if period_s <= design.tl_s:
        formula, numbers, clause = (
            "SD1 / (T R / Ie)",
            f"{sd1} / ({period} × {divisor})",
            equation(design.standard, 3),
        )
    else:
        formula, clause = "SD1 TL / (T² R / Ie)", equation(design.standard, 4)
        numbers = f"{sd1} × {figure(design.tl_s)} / ({period}² × {divisor})"
    if hazard.exception == "original":
        # 1.5 times the cap meets the plateau at 1.5 Ts, so this one line gives both parts of the exception.
        return Step(
            "Cs, period cap", f"1.5 {formula}", f"1.5 × {numbers}", 1.5 * value, "", f"{clause}; §11.4.8"
        )
    return Step("Cs, period cap", formula, numbers, value, "", clause)


def _floors(design: Design, sds: float, r: float, ie: float, divisor: str) -> list[Step]:
    clause = equation(design.standard, 5)
    floors = [
        Step(
            "Cs, SDS floor",
            "0.044 SDS Ie",
            f"0.044 × {figure(sds)} × {figure(ie)}",
            0.044 * sds * ie,
            "",
            clause,
        ),
        Step("Cs, absolute floor", "0.01", "", 0.01, "", clause),
    ]
    if design.s1 is not None and design.s1 >= NEAR_FAULT_S1:
        numbers, value = f"0.5 × {figure(design.s1)} / {divisor}", 0.5 * design.s1 * ie / r
        formula = "0.5 S1 / (R / Ie), as S1 ≥ 0.6"
        floors.append(Step("Cs, near-fault floor", formula, numbers, value, "", equation(design.standard, 6)))
    return floors

"""Quick Checks of steel frames: drift, braces and flexure."""

import math

from evaluations.calc.demand import Demand
from evaluations.calc.findings import Finding
from evaluations.calc.rows import BraceRow
from evaluations.calc.sheet import Sheet, story_label
from evaluations.calc.systems import PERFORMANCE_LEVELS
from seismic.calc.formatting import figure
from seismic.calc.results import Step
from seismic.calc.tables import interpolate

E_KSI = 29_000
MS_BRACE = (7.0, 4.5, 2.0)
MS_SLENDER_BRACE = (3.5, 2.5, 1.25)
MS_FLEXURE = (9.0, 6.0, 2.5)


def drift(sheet: Sheet, demand: Demand) -> None:
    """Checks drift by section 4.4.3.1, for an interior column, which takes one bay's share of the shear."""
    inputs, checks = sheet.inputs, []
    # A dual system's frames are a backup.
    is_backup = inputs.building_type == "S4"
    default_limit = 0.015 if sheet.is_io else 0.025 if is_backup else 0.030
    for row in inputs.drift:
        limit = sheet.limit(
            "drift_limit", "Drift limit", "by type and performance", default_limit, "", "§A.3.1.3.1"
        )
        height_in = 12 * inputs.story_height_ft(row.story)
        kb, kc = row.beam_inertia_in4 / (12 * row.beam_span_ft), row.column_inertia_in4 / height_in
        column_kip = (0.25 if is_backup else 1) * demand.shear_kip(row.story) / row.bays
        share_text = "0.25 × " if is_backup else ""
        numbers = f"{share_text}{figure(demand.shear_kip(row.story))} / ({row.columns} − {row.frames})"
        label = f"Column shear, {story_label(row)}"
        sheet.step(label, f"Vc = {share_text}Vj / (nc − nf)", numbers, column_kip, "kip", "§4.4.3.1")
        is_pinned = inputs.pinned_bases and row.story == 1
        doubling_text = "2 × " if is_pinned else ""
        step = Step(
            "Drift ratio",
            f"{doubling_text}Vc h (kb + kc) / (12 E kb kc), k = I / L",
            f"{doubling_text}{figure(column_kip)} × {figure(height_in)} × ({figure(kb)} + {figure(kc)}) / "
            f"(12 × {E_KSI:,} × {figure(kb)} × {figure(kc)})",
            (2 if is_pinned else 1) * column_kip * height_in * (kb + kc) / (12 * E_KSI * kb * kc),
            "",
            "§4.4.3.1. Formula unconfirmed",
        )
        checks.append(sheet.compare("drift", step, story_label(row), limit))
    sheet.decide("drift", checks, sheet.lacking_stories("drift", inputs.drift))


def braces(sheet: Sheet, demand: Demand) -> None:
    """Checks axial stress in the braces, by section 4.4.3.4."""
    inputs, checks = sheet.inputs, []
    fy_ksi = inputs.fy_ksi or 0
    for row in inputs.braces:
        fraction = sheet.limit("brace_limit_ratio", "Brace limit", "fraction of Fy", 0.5, "", "§A.3.3.1.2")
        ms, shear_kip = _brace_ms(sheet, row, fy_ksi), demand.shear_kip(row.story)
        step = Step(
            "Brace stress",
            "f = Vj Lbr / (Ms s Nbr Abr)",
            f"{figure(shear_kip)} × {figure(row.length_ft)} / "
            f"({figure(ms)} × {figure(row.span_ft)} × {row.braces} × {figure(row.area_in2)})",
            shear_kip * row.length_ft / (ms * row.span_ft * row.braces * row.area_in2),
            "ksi",
            "§4.4.3.4. Formula unconfirmed",
        )
        checks.append(sheet.compare("brace_stress", step, story_label(row), fraction * fy_ksi))
    sheet.decide("brace_stress", checks, sheet.lacking_stories("braces", inputs.braces))


def _brace_ms(sheet: Sheet, row: BraceRow, fy_ksi: float) -> float:
    stocky, slender = sheet.for_level(MS_BRACE), sheet.for_level(MS_SLENDER_BRACE)
    ms = stocky if row.kind == "other" else slender
    factors = MS_BRACE if row.kind == "other" else MS_SLENDER_BRACE
    basis = f"{row.kind.replace('_', ' ')}, {sheet.level_basis(factors)}"
    if row.kind in ("tube", "pipe") and row.d_over_t:
        fye = 1.25 * fy_ksi
        ends = (90 / math.sqrt(fye), 190 / math.sqrt(fye)) if row.kind == "tube" else (1500 / fye, 6000 / fye)
        ms = interpolate(row.d_over_t, ends, (stocky, slender))
        basis = (
            f"{row.kind}, for {PERFORMANCE_LEVELS[sheet.inputs.performance_level]}, "
            f"d/t = {figure(row.d_over_t)}: {stocky:g} up to {figure(ends[0])}, {slender:g} from "
            f"{figure(ends[1])}, with Fye = 1.25 Fy"
        )
    return sheet.table_value("brace_ms", "Ms, braces", basis, ms, "", "§4.4.3.4")


def flexure(sheet: Sheet, demand: Demand) -> None:
    """Checks flexural stress, by section 4.4.3.9.

    Its Ms applies only to compact members that pass the column axial check, so that check must run first.
    """
    inputs, checks = sheet.inputs, []
    for row in inputs.flexure:
        ms = sheet.factor("flexure_ms", "Ms, flexure", MS_FLEXURE, "§4.4.3.9")
        fraction = sheet.limit("flexure_limit_ratio", "Flexure limit", "fraction of Fy", 1, "", "§A.3.1.3.3")
        shear_kip, height_in = demand.shear_kip(row.story), 12 * inputs.story_height_ft(row.story)
        members = {"Beam": row.beam_modulus_in3}
        if not inputs.strong_columns:
            members["Column"] = row.column_modulus_in3
        for member, modulus in members.items():
            step = Step(
                f"{member} flexural stress",
                "f = Vj nc / (nc − nf) × h / (2 Z Ms)",
                f"{figure(shear_kip)} × {row.columns} / {row.bays} × {figure(height_in)} / "
                f"(2 × {figure(modulus)} × {ms:g})",
                shear_kip * row.columns / row.bays * height_in / (2 * modulus * ms),
                "ksi",
                "§4.4.3.9. Formula unconfirmed",
            )
            checks.append(sheet.compare("flexure", step, story_label(row), fraction * (inputs.fy_ksi or 0)))
    axial = sheet.findings.get("column_axial")
    missing = sheet.lacking_stories("flexure", inputs.flexure)
    if not (inputs.compact_members and axial and axial.compliant):
        missing = f"{missing} Ms applies only with compact members and a passing column axial check.".strip()
    sheet.decide("flexure", checks, missing)
    if axial and not axial.compliant and "flexure" in sheet.undecided:
        sheet.findings["flexure"] = Finding(False, f"{sheet.undecided.pop('flexure')} The axial check fails.")

"""Axial stress in frame columns: ASCE 41 section 4.4.3.6.

A column passes if either its overturning stress or its gravity stress is under the limit.
"""

from dataclasses import replace

from evaluations.calc.demand import Demand
from evaluations.calc.findings import Finding
from evaluations.calc.results import QuickCheck
from evaluations.calc.rows import AxialRow
from evaluations.calc.sheet import Sheet, describe
from seismic.calc.formatting import figure
from seismic.calc.results import Step

MS = (2.5, 1.5, 1.0)


def check(sheet: Sheet, demand: Demand) -> None:
    inputs = sheet.inputs
    pairs = zip(inputs.column_axial, inputs.materials("column_axial"), strict=True)
    rows = [_stress_checks(sheet, demand, row, material == "steel") for row, material in pairs]
    if not rows:
        return
    failing = [each for each in rows if not any(stress.compliant for stress in each)]
    failing_both = [each for each in failing if len(each) == 2]
    worst = max(failing_both or failing or rows, key=lambda each: min(stress.ratio for stress in each))
    summary = " ".join(describe(stress) for stress in worst)
    missing = sheet.lacking_directions("column_axial", (row.direction for row in inputs.column_axial))
    if failing_both:
        sheet.findings["column_axial"] = Finding(False, summary)
    elif failing or missing:
        if failing:
            missing = "The column can still pass on gravity stress: enter its gravity load."
        sheet.undecided["column_axial"] = f"{summary} {missing}"
    else:
        either = " One of the two is enough." if len(worst) == 2 else ""
        sheet.findings["column_axial"] = Finding(True, summary + either)


def _stress_checks(sheet: Sheet, demand: Demand, row: AxialRow, is_steel: bool) -> list[QuickCheck]:
    """Returns the overturning check, and the gravity check too if the row has a gravity load."""
    inputs = sheet.inputs
    strength_ksi = (inputs.fy_ksi or 0) if is_steel else (inputs.fc_psi or 0) / 1000
    basis, section = ("fraction of Fy", "§A.3.1.3.2") if is_steel else ("fraction of f'c", "§A.3.1.4.2")
    where = f"{row.direction} frames"
    ms = sheet.factor("axial_ms", "Ms, column axial stress", MS, "§4.4.3.6")
    fraction = sheet.limit("axial_limit_ratio", "Overturning stress limit", basis, 0.30, "", section)
    step = Step(
        "Overturning stress",
        "p = (2/3) V hn / (Ms L nf Acol)",
        f"2/3 × {figure(demand.force_kip)} × {figure(inputs.roof_ft)} / "
        f"({ms:g} × {figure(row.frame_length_ft)} × {row.frames} × {figure(row.column_area_in2)})",
        2
        / 3
        * demand.force_kip
        * inputs.roof_ft
        / (ms * row.frame_length_ft * row.frames * row.column_area_in2),
        "ksi",
        "§4.4.3.6. Formula unconfirmed",
    )
    checks = [sheet.compare("column_axial", step, where, fraction * strength_ksi)]
    if row.gravity_kip:
        gravity_fraction = 0.10 if is_steel or "PC2a" in inputs.types else 0.13 if sheet.is_io else 0.20
        fraction = sheet.limit(
            "gravity_limit_ratio", "Gravity stress limit", basis, gravity_fraction, "", section
        )
        step = replace(
            step,
            label="Gravity stress",
            formula="p = P / Acol",
            numbers=f"{figure(row.gravity_kip)} / {figure(row.column_area_in2)}",
            value=row.gravity_kip / row.column_area_in2,
            clause=section,
        )
        checks.append(sheet.compare("column_axial", step, where, fraction * strength_ksi))
    return checks

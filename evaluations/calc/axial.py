"""Axial stress in frame columns: ASCE 41 section 4.4.3.6. Either overturning or gravity may pass it."""

from dataclasses import replace

from evaluations.calc.demand import Demand
from evaluations.calc.findings import Finding
from evaluations.calc.results import QuickCheck
from evaluations.calc.rows import AxialRow
from evaluations.calc.sheet import Sheet, describe
from seismic.calc.working import Step
from seismic.calc.writing import figure

MS = (2.5, 1.5, 1.0)


def check(sheet: Sheet, demand: Demand) -> None:
    given = sheet.inputs
    pairs = zip(given.column_axial, given.materials("column_axial"), strict=True)
    routes = [_routes(sheet, demand, row, material == "steel") for row, material in pairs]
    if not routes:
        return
    failing = [each for each in routes if not any(route.compliant for route in each)]
    failing_both = [each for each in failing if len(each) == 2]
    worst = max(failing_both or failing or routes, key=lambda each: min(route.ratio for route in each))
    summary = " ".join(describe(route) for route in worst)
    lacking = sheet.lacking_directions("column_axial", (row.direction for row in given.column_axial))
    if failing_both:
        sheet.findings["column_axial"] = Finding(False, summary)
    elif failing or lacking:
        lacking = "A low gravity stress would still pass: give the gravity load." if failing else lacking
        sheet.undecided["column_axial"] = f"{summary} {lacking}"
    else:
        either = " One of the two is enough." if len(worst) == 2 else ""
        sheet.findings["column_axial"] = Finding(True, summary + either)


def _routes(sheet: Sheet, demand: Demand, row: AxialRow, is_steel: bool) -> list[QuickCheck]:
    given = sheet.inputs
    strength_ksi = (given.fy_ksi or 0) if is_steel else (given.fc_psi or 0) / 1000
    basis, place = ("as a part of Fy", "§A.3.1.3.2") if is_steel else ("as a part of f'c", "§A.3.1.4.2")
    where = f"{row.direction} frames"
    ms = sheet.factor("axial_ms", "Ms, column axial stress", MS, "§4.4.3.6")
    part = sheet.limit("axial_limit_ratio", "Overturning stress limit", basis, 0.30, "", place)
    step = Step(
        "Overturning stress",
        "p = (2/3) V hn / (Ms L nf Acol)",
        f"2/3 × {figure(demand.force_kip)} × {figure(given.roof_ft)} / "
        f"({ms:g} × {figure(row.frame_length_ft)} × {row.frames} × {figure(row.column_area_in2)})",
        2
        / 3
        * demand.force_kip
        * given.roof_ft
        / (ms * row.frame_length_ft * row.frames * row.column_area_in2),
        "ksi",
        "§4.4.3.6. Formula unconfirmed",
    )
    routes = [sheet.compare("column_axial", step, where, part * strength_ksi)]
    if row.gravity_kip:
        most = 0.10 if is_steel or "PC2a" in given.types else 0.13 if sheet.is_io else 0.20
        part = sheet.limit("gravity_limit_ratio", "Gravity stress limit", basis, most, "", place)
        step = replace(
            step,
            label="Gravity stress",
            formula="p = P / Acol",
            numbers=f"{figure(row.gravity_kip)} / {figure(row.column_area_in2)}",
            value=row.gravity_kip / row.column_area_in2,
            clause=place,
        )
        routes.append(sheet.compare("column_axial", step, where, part * strength_ksi))
    return routes

"""Anchors of heavy walls to flexible diaphragms: ASCE 41 section 4.4.3.7."""

from evaluations.calc.sheet import Sheet
from seismic.calc.formatting import figure
from seismic.calc.results import Step

PSI = (1.0, 1.3, 1.8)


def check(sheet: Sheet, sxs: float) -> None:
    checks = []
    for number, row in enumerate(sheet.inputs.anchors, start=1):
        psi = sheet.factor("anchorage_factor", "ψ, wall anchorage", PSI, "§4.4.3.7")
        step = Step(
            "Anchor force",
            "T = ψ SXS wp Ap",
            f"{psi:g} × {figure(sxs)} × {figure(row.wall_weight_psf)} × {figure(row.area_sf)}",
            psi * sxs * row.wall_weight_psf * row.area_sf,
            "lb",
            "§4.4.3.7. Formula unconfirmed",
        )
        where = row.name or f"anchor {number}"
        checks.append(sheet.compare("wall_anchorage", step, where, row.capacity_lb, may_equal=True))
    missing = sheet.lacking_directions("anchors", (row.direction for row in sheet.inputs.anchors))
    sheet.decide("wall_anchorage", checks, missing)

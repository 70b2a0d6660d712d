"""Quick Checks of concrete frames: column shear, precast connections and prestress."""

import math

from evaluations.calc.demand import Demand
from evaluations.calc.sheet import Sheet, story_label
from seismic.calc.formatting import figure
from seismic.calc.results import Step

MS_COLUMN_SHEAR = (2.0, 1.5, 1.0)
MS_PRECAST = (2.5, 1.5, 1.0)


def column_shear(sheet: Sheet, demand: Demand) -> None:
    """Checks shear stress in the columns, by section 4.4.3.2."""
    inputs, checks = sheet.inputs, []
    default_limit = max(100, 2 * math.sqrt(inputs.fc_psi or 0))
    for row in inputs.column_shear:
        ms = sheet.factor("column_shear_ms", "Ms, column shear", MS_COLUMN_SHEAR, "§4.4.3.2")
        basis = f"max(100, 2 √f'c), f'c = {figure(inputs.fc_psi or 0)} psi"
        limit = sheet.limit(
            "column_shear_limit_psi", "Column shear limit", basis, default_limit, "psi", "§A.3.1.4.1"
        )
        shear_lb = 1000 * demand.shear_kip(row.story)
        step = Step(
            "Column shear stress",
            "v = nc / (nc − nf) × Vj / (Ms Ac)",
            f"{row.columns} / {row.bays} × {figure(shear_lb)} lb / ({ms:g} × {figure(row.column_area_in2)})",
            row.columns / row.bays * shear_lb / (ms * row.column_area_in2),
            "psi",
            "§4.4.3.2. Formula unconfirmed",
        )
        checks.append(sheet.compare("column_shear", step, story_label(row), limit))
    sheet.decide("column_shear", checks, sheet.lacking_stories("column_shear", inputs.column_shear))


def precast_connections(sheet: Sheet, demand: Demand) -> None:
    """Checks the moment on precast connections, by section 4.4.3.5."""
    inputs, checks = sheet.inputs, []
    for row in inputs.precast_connections:
        ms = sheet.factor("precast_ms", "Ms, precast connections", MS_PRECAST, "§4.4.3.5")
        shear_kip, height_ft = demand.shear_kip(row.story), inputs.story_height_ft(row.story)
        step = Step(
            "Connection moment",
            "M = Vj h / (2 (nc − nf) Ms)",
            f"{figure(shear_kip)} × {figure(height_ft)} / (2 × {row.bays} × {ms:g})",
            shear_kip * height_ft / (2 * row.bays * ms),
            "kip·ft",
            "§4.4.3.5. Formula unconfirmed",
        )
        checks.append(sheet.compare("precast_connection", step, story_label(row), row.capacity_kip_ft))
    missing = sheet.lacking_stories("precast_connections", inputs.precast_connections)
    sheet.decide("precast_connection", checks, missing)


def prestress(sheet: Sheet) -> None:
    """Checks average prestress, by section 4.4.3.8."""
    inputs, checks = sheet.inputs, []
    default_limit = min(700, (inputs.fc_psi or 0) / 6)
    for number, row in enumerate(inputs.prestress, start=1):
        basis = f"min(700, f'c / 6), f'c = {figure(inputs.fc_psi or 0)} psi"
        limit = sheet.limit(
            "prestress_limit_psi", "Prestress limit", basis, default_limit, "psi", "§A.3.1.4.4"
        )
        step = Step(
            "Average prestress",
            "fp = fpe np / Ap",
            f"{figure(1000 * row.strand_force_kip)} lb × {row.strands} / {figure(row.area_in2)}",
            1000 * row.strand_force_kip * row.strands / row.area_in2,
            "psi",
            "§4.4.3.8. Formula unconfirmed",
        )
        checks.append(sheet.compare("prestress", step, row.name or f"member {number}", limit, may_equal=True))
    missing = sheet.lacking_directions("prestress", (row.direction for row in inputs.prestress))
    sheet.decide("prestress", checks, missing)

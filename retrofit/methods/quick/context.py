"""What the calculator, the estimate page and the quote all show of a quick count."""

from typing import Any

from retrofit.calc import plan, takeoff
from retrofit.calc.cripple_wall import REMINDERS, CrippleWallResult
from retrofit.calc.house import CAPACITY_FIELDS, House
from retrofit.methods.notices import warnings_context


def design_context(house: House, result: CrippleWallResult) -> dict[str, Any]:
    # Put in order, because the database does not keep the order of a stored result's keys.
    parts = {kind: part for kind in CAPACITY_FIELDS for part in result.hardware.values() if part.kind == kind}
    return {
        "house": house,
        "parts": parts,
        "has_typed_capacity": not all(getattr(house, kind) for kind in CAPACITY_FIELDS),
        "result": result,
        "plan": plan.draw(house, result.per_side),
        "placed_plywood_ft": takeoff.placed_plywood_ft(house, result),
        **warnings_context(result.warnings),
        "reminders": REMINDERS if result.per_side.plywood_ft else (),
    }

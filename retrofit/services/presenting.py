"""What the calculator, the estimate page and the quote all show of a design."""

from typing import Any

from retrofit.calc import limits, plan, takeoff
from retrofit.calc.cripple_wall import REMINDERS, CrippleWallResult
from retrofit.calc.house import House
from seismic.calc.working import Notice


def design_context(house: House, result: CrippleWallResult) -> dict[str, Any]:
    return {
        "house": house,
        "result": result,
        "plan": plan.draw(house, result.per_side),
        "placed_plywood_ft": takeoff.placed_plywood_ft(house, result),
        **warnings_context(result.warnings),
        "reminders": REMINDERS if result.per_side.plywood_ft else (),
    }


def warnings_context(notices: list[Notice]) -> dict[str, Any]:
    return {
        "engineer_reasons": [notice for notice in notices if notice.code in limits.ENGINEER_CODES],
        "cautions": [notice for notice in notices if notice.code not in limits.ENGINEER_CODES],
    }

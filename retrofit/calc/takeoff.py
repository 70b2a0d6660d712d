"""Works out a quick count's quantities from a house and its conditions."""

from retrofit.calc import cripple_wall, limits
from retrofit.calc.cripple_wall import CrippleWallResult, plywood_that_fits_ft
from retrofit.calc.house import House
from retrofit.calc.limits import Conditions

LOW_WALL_IN = 24


def design(house: House, conditions: Conditions) -> CrippleWallResult:
    result = cripple_wall.calculate(house, has_cripple_wall=conditions.cripple_height_in != 0)
    return result.model_copy(update={"warnings": [*result.warnings, *limits.condition_notices(conditions)]})


def placed_plywood_ft(house: House, result: CrippleWallResult) -> int:
    """The plywood that fits on the walls. The rest is neither drawn nor priced."""
    needed_ft = result.per_side.plywood_ft
    return 2 * sum(plywood_that_fits_ft(wall_ft, needed_ft) for wall_ft in (house.length_ft, house.width_ft))


def quantities(house: House, conditions: Conditions, result: CrippleWallResult) -> dict[str, int]:
    """Quantities by price book code, in the order of the quote."""
    plywood_ft = placed_plywood_ft(house, result)
    work = {
        "bolt": result.total.bolts,
        plywood_code(conditions.cripple_height_in or 0): plywood_ft,
        "tie": result.total.ties,
        "top_plate_splices": 1 if result.per_side.plywood_ft else 0,
        "setup": 1,
    }
    return {code: quantity for code, quantity in work.items() if quantity}


def plywood_code(height_in: float) -> str:
    if height_in <= LOW_WALL_IN:
        return "plywood_low"
    return "plywood_medium" if height_in <= limits.MAX_CRIPPLE_WALL_IN else "plywood_tall"

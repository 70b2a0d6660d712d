"""How the three built-in designs become work to price, for the product and for programs without Django.

The product finds its methods in `retrofit.methods.registry`, so a new method needs no entry here.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from retrofit.calc import quick_count
from retrofit.calc.cripple_wall import CrippleWallResult
from retrofit.calc.hillside import design as hillside_design
from retrofit.calc.hillside import takeoff as hillside_takeoff
from retrofit.calc.hillside.inputs import Hillside
from retrofit.calc.hillside.results import HillsideResult
from retrofit.calc.house import House
from retrofit.calc.limits import Conditions
from retrofit.calc.pricing import Prices, Work
from retrofit.calc.walls import design as walls_design
from retrofit.calc.walls import takeoff as walls_takeoff
from retrofit.calc.walls.inputs import OutlinedHouse
from retrofit.calc.walls.results import HouseResult
from seismic.calc.inputs import BadInput, Inputs
from seismic.calc.results import Result

QUICK = "cripple-wall"


@dataclass(frozen=True)
class Method:
    name: str
    inputs: type[Inputs]
    result: type[Result]
    # Only the quick count has use for the conditions: the others' inputs hold their own.
    design: Callable[[Any, Conditions, Prices], tuple[Result, list[Work]]]


def design_quick_count(
    house: House, conditions: Conditions, prices: Prices
) -> tuple[CrippleWallResult, list[Work]]:
    result = quick_count.design(house, conditions, prices)
    return result, quick_count.work(house, conditions, result, prices)


def design_wall_by_wall(
    house: OutlinedHouse, conditions: Conditions, prices: Prices
) -> tuple[HouseResult, list[Work]]:
    result = walls_design.calculate(house, prices)
    return result, walls_takeoff.work(result.walls, prices, house.plywood_capacity_plf)


def design_hillside(
    hillside: Hillside, conditions: Conditions, prices: Prices
) -> tuple[HillsideResult, list[Work]]:
    result = hillside_design.calculate(hillside, prices)
    if not result.eligible:
        raise BadInput(
            {"criteria": [each.message for each in result.warnings if each.code == "not_eligible"]}
        )
    if not result.schedule:
        raise BadInput.at(
            "assessment", "The assessment leaves nothing to retrofit, so there is no work to price."
        )
    return result, hillside_takeoff.work(hillside, result, prices)


METHODS = {
    QUICK: Method("Quick count", House, CrippleWallResult, design_quick_count),
    "house": Method("Wall by wall", OutlinedHouse, HouseResult, design_wall_by_wall),
    "hillside": Method("Hillside", Hillside, HillsideResult, design_hillside),
}

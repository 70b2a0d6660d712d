"""Runs the quick count with a catalog's parts, and lists the work to be priced."""

from retrofit.calc import cripple_wall, part_checks, part_choice, takeoff
from retrofit.calc.cripple_wall import CrippleWallResult
from retrofit.calc.house import House
from retrofit.calc.limits import Conditions
from retrofit.calc.pricing import ItemPrice, Prices, Work


def calculate(house: House, prices: Prices) -> CrippleWallResult:
    return design(with_resolved_parts(house, prices), None, prices)


def with_resolved_parts(house: House, prices: Prices) -> House:
    """The house as it is stored: with its parts named, and their capacities beside them."""
    part_choice.check_named_or_typed(house, prices)
    return part_choice.with_capacities(part_choice.with_defaults(house, prices), prices)


def design(house: House, conditions: Conditions | None, prices: Prices) -> CrippleWallResult:
    house = part_choice.with_capacities(house, prices)
    result = takeoff.design(house, conditions) if conditions else cripple_wall.calculate(house)
    parts = [
        part
        for part in part_choice.named_parts(house, prices)
        if part.kind != "nailing" or result.per_side.plywood_ft
    ]
    if not parts:
        return result
    return result.model_copy(
        update={
            "hardware": {part.code: part.hardware for part in parts},
            "warnings": [*result.warnings, *part_checks.notices(parts)],
        }
    )


def work(house: House, conditions: Conditions, result: CrippleWallResult, prices: Prices) -> list[Work]:
    """The work to be priced. Lines keep the price book's codes, whichever catalog part they use."""
    return [
        Work(code, quantity, _price(code, house, prices))
        for code, quantity in takeoff.quantities(house, conditions, result).items()
    ]


def _price(code: str, house: House, prices: Prices) -> ItemPrice:
    item, is_plywood = prices.items[code], code.startswith("plywood")
    for part in part_choice.named_parts(house, prices):
        description = f"{item.description}: {part.name}"
        if is_plywood and part.kind == "nailing":
            return item.plus(part, description)
        if part.kind == code:
            return ItemPrice.of_part(part, description)
    return part_choice.typed_plywood(prices, code, house.plywood_capacity_plf) if is_plywood else item

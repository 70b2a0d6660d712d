"""Turns a hillside design's schedule into work that can be priced."""

import re
from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal

from retrofit.calc.hillside.inputs import Hillside
from retrofit.calc.hillside.results import HillsideResult, ScheduleRow
from retrofit.calc.pricing import ItemPrice, Prices, Work
from seismic.calc.exact import cents

# The catalog prices nailing by the foot of a cripple wall, which is taken as this tall.
NAILED_SF_PER_FT = 4


def work(hillside: Hillside, result: HillsideResult, prices: Prices) -> list[Work]:
    """Rows of the schedule that use the same thing for the same purpose make one line."""
    uses = [item.use for item in result.schedule]
    lines: dict[str, Work] = {}
    for item in sorted(result.schedule, key=lambda item: uses.index(item.use)):
        if price := _price(hillside, item, prices):
            code = re.sub("[ -]", "_", item.use.lower()) + (f"_{item.hardware.code}" if item.hardware else "")
            line = lines.get(code, Work(code, 0, price))
            lines[code] = replace(line, quantity=line.quantity + item.quantity)
    return [*lines.values(), prices.work("setup", 1)] if result.schedule else []


def allowance(hillside: Hillside, item: ScheduleRow) -> float | None:
    return getattr(hillside.allowances, item.allowance) if item.allowance else None


def is_priced(hillside: Hillside, item: ScheduleRow) -> bool:
    return not item.is_engineered or allowance(hillside, item) is not None


def unpriced(hillside: Hillside, schedule: Iterable[ScheduleRow]) -> list[str]:
    counts: dict[str, int] = {}
    for item in schedule:
        if not is_priced(hillside, item):
            name = item.use.lower()
            counts[name] = counts.get(name, 0) + (item.quantity if item.unit == "each" else 0)
    return [f"{count} {name}" if count else name for name, count in counts.items()]


def _price(hillside: Hillside, item: ScheduleRow, prices: Prices) -> ItemPrice | None:
    if item.hardware:
        part = next(part for part in prices.parts if part.code == item.hardware.code)
        description = f"{item.use}: {part.name}"
        if not item.book_code:
            return ItemPrice.of_part(part, description)
        by_area = {name: getattr(part, name) / NAILED_SF_PER_FT for name in ("material_cost", "labor_hours")}
        return prices.items[item.book_code].plus(part.model_copy(update=by_area), description)
    if item.book_code:
        return prices.items[item.book_code]
    if amount := allowance(hillside, item):
        return ItemPrice(
            description=f"{item.use}, to an engineer's design (allowance)",
            unit=item.unit,
            material_cost=cents(Decimal(repr(amount))),
            labor_hours=Decimal(0),
            is_sample=False,
        )
    return None

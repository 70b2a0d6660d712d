"""Turns a wall-by-wall design into work to be priced. Only what fits on the walls is priced."""

from collections import Counter
from collections.abc import Sequence

from retrofit.calc import part_choice
from retrofit.calc.catalog import Part
from retrofit.calc.pricing import ItemPrice, Prices, Work
from retrofit.calc.takeoff import plywood_code
from retrofit.calc.walls.hardware import TYPED_PREFIX
from retrofit.calc.walls.results import WallDesign

PURPOSES = {
    "bolt": "Foundation bolts",
    "side_plate": "Foundation anchors",
    "tie": "Shear transfer ties",
    "hold_down": "Panel ends",
}


def work(walls: Sequence[WallDesign], prices: Prices, typed_plf: float = 0) -> list[Work]:
    """`typed_plf` is the capacity of any plywood that names no nailing."""
    anchors, ties, hold_downs = Counter[str](), Counter[str](), Counter[str]()
    plywood = Counter[tuple[str, str]]()
    for wall in walls:
        anchors[wall.links.anchors.part] += wall.provided.bolts
        ties[wall.links.ties.part] += wall.provided.ties
        for panel in wall.panels:
            assert wall.links.plywood
            plywood[plywood_code(panel.height_in), wall.links.plywood.part] += panel.length_ft
            if panel.hold_down:
                hold_downs[panel.hold_down] += 2
    parts = {part.code: part for part in prices.parts}
    return [
        *(_connectors(code, count, parts, prices) for code, count in sorted(anchors.items())),
        *(
            _plywood(band, parts.get(code), feet, prices, typed_plf)
            for (band, code), feet in sorted(plywood.items())
        ),
        *(_connectors(code, count, parts, prices) for code, count in sorted(hold_downs.items())),
        *(_connectors(code, count, parts, prices) for code, count in sorted(ties.items())),
        prices.work("splice", sum(wall.splices for wall in walls)),
        prices.work("setup", 1),
    ]


def _connectors(code: str, count: int, parts: dict[str, Part], prices: Prices) -> Work:
    if code.startswith(TYPED_PREFIX):
        return prices.work(code.removeprefix(TYPED_PREFIX), count)
    part = parts[code]
    return Work(code, count, ItemPrice.of_part(part, f"{PURPOSES[part.kind]}: {part.name}"))


def _plywood(band: str, nailing: Part | None, feet: int, prices: Prices, typed_plf: float) -> Work:
    if nailing is None:
        return Work(band, feet, part_choice.typed_plywood(prices, band, typed_plf))
    item = prices.items[band]
    return Work(f"{band}+{nailing.code}", feet, item.plus(nailing, f"{item.description}: {nailing.name}"))

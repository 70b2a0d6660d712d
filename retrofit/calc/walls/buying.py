"""A line of the shopping list, rounded up to the units that a lumberyard sells."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from retrofit.calc.rational import to_fraction
from seismic.calc.formatting import figure

BOARD_FT = 8


@dataclass(frozen=True, slots=True)
class Purchase:
    item: str
    buy: int
    unit: str
    net: float
    waste_percent: int
    basis: str
    # This names the catalog parts that the purchase is for, unless `item` is already a part's name.
    part: str = ""


def item(
    name: str, net: Fraction | float, unit: str, waste_percent: int, basis: str, part: str = ""
) -> Purchase:
    buy = math.ceil(to_fraction(net) * (100 + waste_percent) / 100)
    return Purchase(name, buy, unit, round(float(net), 2), waste_percent, basis, part)


def nails(name: str, count: int, per_lb: int, basis: str) -> Purchase:
    return item(name, Fraction(count, per_lb), "lb", 15, f"{count:,} nails at {per_lb} a pound. {basis}")


def running_lumber(name: str, length_ft: float, basis: str) -> Purchase:
    return item(
        name,
        to_fraction(length_ft) / BOARD_FT,
        f"{BOARD_FT} ft board",
        10,
        f"{figure(length_ft)} ft. {basis}",
    )


def uprights(name: str, heights_in: Iterable[float], basis: str) -> Purchase:
    """Studs and posts cannot be spliced, so boards are counted by cutting them up, longest piece first."""
    heights = sorted(map(to_fraction, heights_in), reverse=True)
    board_ft = max(BOARD_FT, 2 * math.ceil(max(heights, default=Fraction(0)) / 24))
    left: list[Fraction] = []
    for height in heights:
        board = next((index for index, room in enumerate(left) if room >= height), len(left))
        if board == len(left):
            left.append(Fraction(board_ft * 12))
        left[board] -= height
    pieces = f"{len(heights)} piece{'s' * (len(heights) != 1)}"
    return item(name, len(left), f"{board_ft} ft board", 0, f"{pieces}, at the wall's height. {basis}")

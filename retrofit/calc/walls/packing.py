"""Packs rectangles onto 4 × 8 sheets, so that every cut runs from edge to edge of what is left."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product

SHEET_LENGTH_IN, SHEET_WIDTH_IN = 96, 48
Size = tuple[float, float]


@dataclass(frozen=True, slots=True)
class Box:
    """A rectangle on a sheet, where x runs along the 8 ft side."""

    x: float
    y: float
    along: float
    across: float

    @property
    def middle(self) -> Size:
        return self.x + self.along / 2, self.y + self.across / 2


# No one order and no one way to cut is best for every list, so each pair is tried.
_ORDERS: tuple[Callable[[Size], Size], ...] = (
    lambda size: (size[0] * size[1], max(size)),
    lambda size: (max(size), min(size)),
    lambda size: (min(size), max(size)),
)


def pack(sizes: Sequence[Size]) -> list[dict[int, Box]]:
    """For each sheet, where the pieces lie, by their index in `sizes`. A piece may be turned."""
    tries = (
        _pack(
            sizes, sorted(range(len(sizes)), key=lambda index: order(sizes[index]), reverse=True), rip_first
        )
        for order, rip_first in product(_ORDERS, (True, False))
    )
    return min(tries, key=len)


def _pack(sizes: Sequence[Size], order: list[int], rip_first: bool) -> list[dict[int, Box]]:
    sheets: list[dict[int, Box]] = []
    offcuts: list[tuple[int, Box]] = []
    smallest = min(map(min, sizes), default=0)
    for index in order:
        long, short = max(sizes[index]), min(sizes[index])
        if long > SHEET_LENGTH_IN or short > SHEET_WIDTH_IN:
            raise ValueError(f"A piece {long} by {short} in is larger than a sheet.")
        fits = [
            (sheet, room)
            for sheet, room in offcuts
            if long <= max(room.along, room.across) and short <= min(room.along, room.across)
        ]
        if fits:
            sheet, room = min(fits, key=lambda fit: fit[1].along * fit[1].across)
            offcuts.remove((sheet, room))
        else:
            sheet, room = len(sheets), Box(0, 0, SHEET_LENGTH_IN, SHEET_WIDTH_IN)
            sheets.append({})
        piece = sheets[sheet][index] = _place(long, short, room, rip_first)
        offcuts += [
            (sheet, box) for box in _offcuts(room, piece, rip_first) if min(box.along, box.across) >= smallest
        ]
    return sheets


def _place(long: float, short: float, room: Box, lengthwise: bool) -> Box:
    ways = [(long, short), (short, long)] if lengthwise else [(short, long), (long, short)]
    return next(Box(room.x, room.y, a, b) for a, b in ways if a <= room.along and b <= room.across)


def _offcuts(room: Box, piece: Box, rip_first: bool) -> tuple[Box, Box]:
    return (
        Box(
            room.x + piece.along, room.y, room.along - piece.along, piece.across if rip_first else room.across
        ),
        Box(
            room.x,
            room.y + piece.across,
            room.along if rip_first else piece.along,
            room.across - piece.across,
        ),
    )

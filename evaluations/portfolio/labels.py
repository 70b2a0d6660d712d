"""Places marker labels so that they overlap nothing. Sizes are in pixels, and text width is overestimated."""

from collections.abc import Iterable

Point = tuple[float, float]
Area = tuple[float, float, float, float]

MAX_LABELS = 40
MAX_LABEL_LENGTH = 28
LETTER_PX = 7


def choose_sides(wanted: list[tuple[Point, str]], markers: Iterable[Point]) -> list[str]:
    """Returns right, left or above for each label, or "" if it has no room. Earlier labels choose first."""
    taken = [(x - 13, y - 13, x + 13, y + 24) for x, y in markers]
    chosen = []
    for (x, y), text in wanted[:MAX_LABELS]:
        width = LETTER_PX * min(len(text), MAX_LABEL_LENGTH)
        areas = {
            "right": (x + 17, y - 8, x + 17 + width, y + 8),
            "left": (x - 17 - width, y - 8, x - 17, y + 8),
            "above": (x - width / 2, y - 31, x + width / 2, y - 15),
        }
        free = [side for side, area in areas.items() if not any(_overlap(area, each) for each in taken)]
        chosen.append(free[0] if free else "")
        taken += [areas[side] for side in free[:1]]
    return chosen + [""] * (len(wanted) - len(chosen))


def _overlap(one: Area, other: Area) -> bool:
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]

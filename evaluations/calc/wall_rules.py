"""Validates that the wall lines entered can carry the story shear."""

from collections.abc import Sequence

from evaluations.calc.materials import MATERIALS
from evaluations.calc.rows import WallLine
from seismic.calc.inputs import BadInput

# This tolerance lets thirds be typed as 0.33 and sixths as 0.17.
SHARE_ROUNDING = 0.0201
MIN_LENGTH_IN = 1


def total_share(walls: Sequence[WallLine], direction: str) -> float:
    return sum(wall.share or 0 for wall in walls if wall.direction == direction)


def pooled_indexes(walls: Sequence[WallLine], direction: str) -> list[int]:
    """Returns the indexes of the walls with no share, which divide the remaining shear by their area."""
    return [index for index, wall in enumerate(walls) if wall.direction == direction and wall.share is None]


def check(walls: Sequence[WallLine], materials: Sequence[str], stories: int) -> None:
    for number, (wall, material) in enumerate(zip(walls, materials, strict=True), start=1):
        if error := _wall_error(wall, material, stories):
            raise BadInput.at("walls", f"Row {number}, {error}")
    for direction in ("NS", "EW"):
        if error := _direction_error(walls, materials, direction):
            raise BadInput.at("walls", error)


def _wall_error(wall: WallLine, material: str, stories: int) -> str:
    if len(wall.net_length_in) != stories:
        return f"net_length_in: Give one length for each story: {stories}, not {len(wall.net_length_in)}."
    if not any(wall.net_length_in) or any(0 < length < MIN_LENGTH_IN for length in wall.net_length_in):
        return "net_length_in: Too short for a wall. Lengths are in inches."
    if wall.share and not all(wall.net_length_in):
        return "net_length_in: A wall with a share needs a length in every story."
    if (wall.thickness_in or 0) < 1 and not MATERIALS[material].is_light:
        return "thickness_in: Concrete and masonry walls need their thickness, in inches."
    return ""


def _direction_error(walls: Sequence[WallLine], materials: Sequence[str], direction: str) -> str:
    total, pooled = total_share(walls, direction), pooled_indexes(walls, direction)
    if pooled and total > 1 - SHARE_ROUNDING:
        return f"share: The {direction} shares leave no story shear for the walls without a share."
    if len({MATERIALS[materials[index]].key for index in pooled}) > 1:
        return f"share: {direction} walls of different materials cannot pool their area. Give them shares."
    for story, lengths in enumerate(
        zip(*(walls[index].net_length_in for index in pooled), strict=True), start=1
    ):
        if not any(lengths):
            return f"net_length_in: The pooled {direction} walls have no length in story {story}."
    return ""

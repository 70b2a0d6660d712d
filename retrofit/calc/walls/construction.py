"""What a house is built of, and what that weighs."""

from typing import Annotated, Literal, NamedTuple

from seismic.calc.inputs import Inputs
from seismic.calc.quantities import Feet


class Material(NamedTuple):
    name: str
    psf: int


SOURCE = "Published unit weights, from a secondary source"
# Roof weights include the ceiling.
ROOFS = {
    "asphalt": Material("Asphalt shingles", 15),
    "shake": Material("Wood shakes", 15),
    "metal": Material("Metal", 14),
    "gravel": Material("Tar and gravel", 18),
    "light_tile": Material("Light tile", 21),
    "clay_tile": Material("Clay tile", 27),
}
# Siding weights include 2x4 studs and gypsum board.
SIDINGS = {
    "vinyl": Material("Vinyl", 7),
    "wood": Material("Wood", 8),
    "thin_stucco": Material("Thin stucco", 9),
    "stucco": Material("Stucco", 15),
    "brick": Material("Brick veneer", 45),
}
# Floor weights include a ceiling below.
FLOORS = {
    "carpet": Material("Carpet", 10),
    "wood": Material("Wood", 12),
    "ceramic": Material("Ceramic tile", 15),
    "slate": Material("Slate", 19),
}
GYPSUM_PSF = 2
# These weights are for one face. The weight of plaster is from memory, and is not confirmed.
INTERIORS = {"gypsum": Material("Gypsum board", GYPSUM_PSF), "plaster": Material("Lath and plaster", 8)}
PARTITION_PSF = 6
EAVE_FT = 1.5
STORY_FT = 9


class Construction(Inputs):
    roof: Literal["asphalt", "shake", "metal", "gravel", "light_tile", "clay_tile"]
    siding: Literal["vinyl", "wood", "thin_stucco", "stucco", "brick"]
    floor: Literal["carpet", "wood", "ceramic", "slate"]
    interior: Literal["gypsum", "plaster"]
    story_height_ft: Annotated[float, Feet(7, 16)] = STORY_FT

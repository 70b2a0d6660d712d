"""The inputs that describe one line of crawlspace wall."""

from fractions import Fraction
from typing import Annotated

from pydantic import Field

from retrofit.calc.rational import ZERO, to_fraction, total
from seismic.calc.formatting import figure
from seismic.calc.inputs import BadInput, Inputs
from seismic.calc.quantities import Feet, Number

MIN_WALL_HEIGHT_FT = 0.5
LENGTH = Feet(0.5, 500)
HEIGHT = Feet(MIN_WALL_HEIGHT_FT, 100)
CAPACITY = Number(100, 200_000, "lb")
STIFFNESS = Number(100, 10_000_000, "lb/in")
# People round what they type, such as 25.67 for 25 ft 8 in, so lengths along a wall that agree to within
# about 1/8 in are taken as equal. This is a rule about measurements, and is itself applied exactly.
LENGTH_TOLERANCE_FT = Fraction(1, 100)


class SheathedPanel(Inputs):
    """A stretch that is sheathed from sill to top plate: one step of a stepped wall."""

    length_ft: Annotated[float, LENGTH]
    height_ft: Annotated[float, HEIGHT]


class ProprietaryWall(SheathedPanel):
    capacity_lb: Annotated[float, CAPACITY] = Field(description="The manufacturer's allowable (ASD) shear.")
    stiffness_lb_in: Annotated[float, STIFFNESS]


class CrawlspaceWall(Inputs):
    """Without panels, whatever is neither concrete nor an opening is taken as sheathed."""

    height_ft: Annotated[float, HEIGHT] | None = Field(
        None, description="The height of a level wall that lists no panels."
    )
    panels: tuple[SheathedPanel, ...] = Field(
        (), max_length=30, description="Listed from the left, or from the uphill end."
    )
    openings_ft: Annotated[float, Feet(0, 500)] = Field(
        0, description="The total width of vents and doors between panels."
    )
    concrete_length_ft: Annotated[float, LENGTH] | None = Field(
        None, description="The length of concrete that reaches the floor."
    )
    concrete_height_ft: Annotated[float, HEIGHT] | None = None
    proprietary: tuple[ProprietaryWall, ...] = Field(
        (), max_length=10, description="Use these in place of `panels`."
    )

    def stud_length_ft(self, length_ft: Fraction) -> Fraction:
        return max(ZERO, length_ft - to_fraction(self.concrete_length_ft or 0))

    def check(self, length_ft: Fraction, tallest_ft: float) -> None:
        if self.concrete_length_ft or self.concrete_height_ft:
            self.require("concrete_length_ft", "concrete_height_ft", because="Give both length and height.")
        if self.panels and self.proprietary:
            raise BadInput.at("proprietary", "Brace a wall with panels or with proprietary walls, not both.")
        braces = self.panels or self.proprietary
        field = "panels" if self.panels else "proprietary" if self.proprietary else "height_ft"
        if braces:
            self.forbid("height_ft", because="Leave it empty: each row has its own height.")
        if max([brace.height_ft for brace in braces], default=self.height_ft or 0) > tallest_ft:
            raise BadInput.at(field, f"Taller than the tallest stud wall, {figure(tallest_ft)} ft.")
        # This stays in floats, so that it never refuses a stored wall that release 0.1.0 accepted.
        if self.height_ft and (self.concrete_length_ft or 0) >= float(length_ft) - float(LENGTH_TOLERANCE_FT):
            raise BadInput.at(
                "concrete_length_ft",
                "This leaves no stud wall, yet one has a height. Give concrete only where it reaches the "
                "floor, and leave out a stem wall that has studs on it.",
            )
        lengths_ft = [*(brace.length_ft for brace in braces), self.openings_ft, self.concrete_length_ft or 0]
        used_ft = total(map(to_fraction, lengths_ft))
        if used_ft > length_ft + LENGTH_TOLERANCE_FT:
            raise BadInput.at(
                field if braces else "concrete_length_ft" if self.concrete_length_ft else "openings_ft",
                f"Bracing, openings and concrete come to {figure(used_ft)} ft, on a wall "
                f"{figure(length_ft)} ft long.",
            )


class InteriorWall(CrawlspaceWall):
    position_ft: Annotated[float, LENGTH] = Field(
        description="Measured from the uphill foundation (`cross_wall`) or the left wall (`slope_wall`)."
    )

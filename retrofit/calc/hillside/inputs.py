"""A hillside dwelling, as FEMA P-1100 chapter 6 needs it described."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, StrictBool, model_validator

from retrofit.calc.hillside.assessment import Assessment
from retrofit.calc.hillside.floor import Floor
from retrofit.calc.hillside.wall_inputs import LENGTH, CrawlspaceWall, InteriorWall
from retrofit.calc.rational import ZERO, to_fraction
from seismic.calc.formatting import figure
from seismic.calc.inputs import BadInput, Inputs
from seismic.calc.quantities import Feet, Number, Slope, Whole

WALLS = {
    "downhill_wall": "Downhill wall",
    "left_wall": "Left side wall",
    "right_wall": "Right side wall",
    "uphill_wall": "Uphill wall",
    "cross_wall": "Interior wall across the slope",
    "slope_wall": "Interior wall down the slope",
}


@dataclass(frozen=True)
class Dollars(Number):
    unit: str = "$"

    def from_text(self, text: str) -> Fraction:
        return super().from_text(text.strip().removeprefix("$"))


@dataclass(frozen=True)
class SignedFeet(Feet):
    def to_text(self, value: float) -> str:
        return ("-" if value < 0 else "") + super().to_text(abs(value))


JOG = SignedFeet(-200, 200)
Criterion = Literal["1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11", "12"]
Psf = Annotated[float, Number(1, 300, "psf")]
Allowance = Annotated[float, Dollars(1, 1_000_000)] | None
# A design asks for its floor hundreds of times.
_cached_floor = lru_cache(maxsize=64)(Floor.of)


class Offset(Inputs):
    at_ft: Annotated[float, LENGTH] = Field(description="Distance from the left end, looking uphill.")
    offset_ft: Annotated[float, JOG] = Field(
        description="How far the foundation jogs downhill there. An uphill jog is negative."
    )


class Weights(Inputs):
    """Unit weights, from which the seismic weight is built up."""

    roof_psf: Psf = 15
    floor_psf: Psf = 12
    partition_psf: Annotated[float, Number(0, 300, "psf")] = Field(
        6, description="Per square foot of each floor."
    )
    wall_psf: Psf = 15
    crawlspace_wall_psf: Psf = 15
    other_lb: Annotated[float, Number(0, 1_000_000, "lb")] = Field(
        0, description="Any other weight at the base level."
    )


class Allowances(Inputs):
    """The firm's installed unit cost, before markup, for each item that is not in the catalog."""

    primary_anchor: Allowance = None
    secondary_anchor: Allowance = None
    shear_anchor: Allowance = None
    tie_down: Allowance = None
    proprietary_wall: Allowance = None
    foundation: Allowance = None


class Hillside(Inputs):
    """A wood dwelling on a slope. Left and right are as seen looking uphill."""

    sds: Annotated[float, Number(0.01, 5, "g")]
    weight_lb: Annotated[float, Number(1_000, 5_000_000, "lb")] | None = Field(
        None, description="The base-level floor and all above it, with half the crawlspace walls."
    )
    weights: Weights | None = Field(None, description="In place of `weight_lb`.")
    uphill_length_ft: Annotated[float, Feet(4, 500)]
    depth_ft: Annotated[float, Feet(4, 500)] = Field(description="The floor's greatest depth.")
    center_of_mass_ft: Annotated[float, Feet(0, 500)] | None = Field(
        None, description="Distance from the uphill foundation. The default is the floor's centroid."
    )
    stories_above_base: Annotated[int, Whole(1, 10)]
    tallest_wall_ft: Annotated[float, Feet(0, 100)]
    slope: Annotated[float, Slope(0, 5)] = Field(
        description="Rise over run, or text such as `1 in 3` or `35%`."
    )
    criteria: dict[Criterion, StrictBool] = Field({}, description="Answers to Table 6.1-1, by number.")
    assessment: Assessment = Assessment()
    offsets: tuple[Offset, ...] = Field((), max_length=12, description="Offsets in the uphill foundation.")
    combined_anchors: StrictBool = Field(False, description="Secondary anchors serve as shear anchors too.")

    downhill_wall: CrawlspaceWall = CrawlspaceWall()
    left_wall: CrawlspaceWall = CrawlspaceWall()
    right_wall: CrawlspaceWall = CrawlspaceWall()
    uphill_wall: CrawlspaceWall | None = Field(
        None, description="Give this if the floor does not sit directly on the uphill foundation."
    )
    cross_wall: InteriorWall | None = None
    slope_wall: InteriorWall | None = None
    proprietary_qualified: StrictBool = Field(
        False, description="The proprietary walls are qualified by AC436, FEMA P-795 or ASTM D7989."
    )

    upper_walls: Annotated[int, Whole(0, 20)] | None = Field(
        None, description="How many first-story shear walls stand over the uphill foundation."
    )
    upper_walls_ft: Annotated[float, LENGTH] | None = Field(
        None, description="The total length of those walls."
    )
    upper_wall_uplift_lb: Annotated[float, Number(100, 200_000, "lb")] | None = Field(
        None, description="The uplift at which those walls reach their own strength."
    )
    allowances: Allowances = Allowances()

    story_height_ft: Annotated[float, Feet(6, 20)] = 9
    overturning_lb_ft: Annotated[float, Number(0, 100_000_000, "lb-ft")] | None = None
    sheathing_stiffness_kip_in: Annotated[float, Number(1, 200, "kip/in")] | None = None
    tie_down_stiffness_lb_in: Annotated[float, Number(1_000, 10_000_000, "lb/in")] = 30_000
    post_stiffness_lb: Annotated[float, Number(1_000_000, 1_000_000_000, "lb")] = 16_800_000
    concrete_wall_psf: Annotated[float, Number(20, 400, "psf")] = 100
    concrete_anchorage_plf: Annotated[float, Number(10, 20_000, "lb/ft")] | None = None

    @property
    def floor(self) -> Floor:
        offsets = tuple((offset.at_ft, offset.offset_ft) for offset in self.offsets)
        return _cached_floor(self.uphill_length_ft, self.depth_ft, offsets)

    @property
    def fall_ft(self) -> Fraction:
        """How far the ground falls under the floor."""
        return to_fraction(self.slope) * self.floor.depth_ft

    @property
    def walls(self) -> dict[str, CrawlspaceWall]:
        return {key: wall for key in WALLS if (wall := getattr(self, key)) is not None}

    def place_ft(self, key: str) -> Fraction | None:
        """Where a wall that runs down the slope meets the uphill foundation. It is None for other walls."""
        interior_ft = to_fraction(self.slope_wall.position_ft) if self.slope_wall else None
        return {"left_wall": ZERO, "slope_wall": interior_ft, "right_wall": self.floor.length_ft}.get(key)

    def wall_length_ft(self, key: str) -> Fraction:
        place_ft = self.place_ft(key)
        return self.floor.length_ft if place_ft is None else self.floor.depth_at(place_ft)

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.weights is None:
            self.require("weight_lb", because="Give the seismic weight, or `weights` to build it up from.")
        else:
            self.forbid("weight_lb", because="Give the weight or its parts, not both.")
        if (self.center_of_mass_ft or 0) > self.depth_ft:
            raise BadInput.at("center_of_mass_ft", f"Must be within the depth, {figure(self.depth_ft)} ft.")
        with _inside("assessment"):
            self.assessment.check()
        self._check_offsets()
        self._check_walls()
        self._check_upper_walls()
        return self

    def _check_offsets(self) -> None:
        places = [*(offset.at_ft for offset in self.offsets), self.uphill_length_ft]
        if any(right <= left for left, right in pairwise(places)):
            raise BadInput.at("offsets", "List them from left to right, between the foundation's ends.")
        if min(bay.depth_ft for bay in self.floor.bays) < 1:
            raise BadInput.at(
                "offsets", "These offsets bring the uphill foundation down to the downhill wall."
            )

    def _check_walls(self) -> None:
        setback_ft = max(bay.setback_ft for bay in self.floor.bays)
        if self.cross_wall and not float(setback_ft) < self.cross_wall.position_ft < self.depth_ft:
            raise BadInput.at("cross_wall", "position_ft: Must be between the uphill and downhill walls.")
        if self.slope_wall and self.slope_wall.position_ft >= self.uphill_length_ft:
            raise BadInput.at("slope_wall", "position_ft: Must be between the side walls.")
        uphill = self.uphill_wall
        if uphill and not (
            uphill.height_ft or uphill.panels or uphill.proprietary or uphill.concrete_length_ft
        ):
            raise BadInput.at("uphill_wall", "height_ft: Give its height, or its panels.")
        for key, wall in self.walls.items():
            with _inside(key):
                wall.check(self.wall_length_ft(key), self.tallest_wall_ft)

    def _check_upper_walls(self) -> None:
        if self.upper_walls:
            self.require("upper_walls_ft", because="Give the total length of these walls.")
        else:
            self.forbid("upper_walls_ft", "upper_wall_uplift_lb", because="Say how many walls there are.")
        if (self.upper_walls_ft or 0) > self.uphill_length_ft:
            raise BadInput.at("upper_walls_ft", "This is longer than the uphill foundation.")


@contextmanager
def _inside(field: str) -> Iterator[None]:
    try:
        yield
    except BadInput as error:
        raise error.inside(field) from None

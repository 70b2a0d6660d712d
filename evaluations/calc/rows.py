"""One row of each Quick Check's inputs. Fields are in the order of the pasted table's columns."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from evaluations.calc.cells import (
    KEYWORD,
    Area,
    Bar,
    Count,
    Direction,
    Inertia,
    Label,
    Modulus,
    Spacing,
    Span,
    Story,
    Thickness,
)
from evaluations.calc.materials import WallMaterial
from seismic.calc.inputs import Inputs
from seismic.calc.levels import MAX_LEVELS
from seismic.calc.quantities import Inches, Number, Whole

OptionalDirection = Annotated[
    Direction | None,
    Field(description="The wall's or frame's direction. If omitted, the row applies to both."),
]


class WallLine(Inputs):
    name: Label = ""
    direction: Direction
    thickness_in: Annotated[float, Inches(0.01, 240)] | None = Field(
        None, description="For hollow masonry, the equivalent solid thickness."
    )
    share: Annotated[float, Number(0.001, 1)] | None = Field(
        None, description="The fraction of the story shear that this wall line takes."
    )
    net_length_in: tuple[Annotated[float, Inches(0, 100_000)], ...] = Field(
        max_length=MAX_LEVELS,
        description="By story, lowest first, less openings. 0 where the wall is absent.",
    )
    material: Annotated[WallMaterial, KEYWORD] | None = Field(
        None, description="Defaults to the building type's usual material."
    )


class WallSteel(Inputs):
    name: Label = ""
    thickness_in: Thickness
    layers: Annotated[int, Whole(1, 4)] = Field(description="2 for bars at each face.")
    vertical_bar: Bar
    vertical_spacing_in: Spacing
    horizontal_bar: Bar
    horizontal_spacing_in: Spacing
    material: Annotated[Literal["concrete", "reinforced_masonry"], KEYWORD] | None = None
    direction: OptionalDirection = None


class StoryRow(Inputs):
    direction: Direction
    story: Story


class FrameRow(StoryRow):
    columns: Count = Field(description="The total in all the frames of this direction.")
    frames: Count

    @model_validator(mode="after")
    def _has_bays(self) -> Self:
        if self.columns < 2 * self.frames:
            raise ValueError("Each frame has at least two columns. Count the columns of all the frames.")
        return self

    @property
    def bays(self) -> int:
        return self.columns - self.frames


class DriftRow(FrameRow):
    column_inertia_in4: Inertia
    beam_inertia_in4: Inertia
    beam_span_ft: Span


class FlexureRow(FrameRow):
    beam_modulus_in3: Modulus = Field(description="Z, summed over every beam end with a moment connection.")
    column_modulus_in3: Modulus = Field(description="Z, summed over the frame columns.")


class ColumnShearRow(FrameRow):
    column_area_in2: Area = Field(description="Summed over the frame columns.")


class PrecastRow(FrameRow):
    capacity_kip_ft: Annotated[float, Number(0.1, 1_000_000, "kip·ft")]


class BraceRow(StoryRow):
    braces: Count = Field(description="For tension-only braces and straps, only those in tension.")
    length_ft: Span
    span_ft: Span
    area_in2: Area = Field(description="The area of one brace.")
    kind: Annotated[Literal["tube", "pipe", "tension_only", "strap", "other"], KEYWORD]
    d_over_t: Annotated[float, Number(1, 1000)] | None = Field(None, description="For a tube or pipe.")

    @model_validator(mode="after")
    def _is_a_diagonal(self) -> Self:
        if self.length_ft <= self.span_ft:
            raise ValueError("A diagonal brace must be longer than its horizontal span.")
        if self.kind in ("tube", "pipe") and self.d_over_t is None:
            raise ValueError("A tube or pipe needs its d_over_t.")
        return self


class AxialRow(Inputs):
    direction: Direction
    frames: Count
    frame_length_ft: Span
    column_area_in2: Area = Field(description="The area of one end column.")
    gravity_kip: Annotated[float, Number(0.1, 100_000, "kip")] | None = None
    material: Annotated[Literal["steel", "concrete"], KEYWORD] | None = None


class AnchorRow(Inputs):
    name: Label = ""
    wall_weight_psf: Annotated[float, Number(1, 2000, "psf")]
    area_sf: Annotated[float, Number(0.1, 10_000, "sf")] = Field(
        description="The wall area tributary to one anchor."
    )
    capacity_lb: Annotated[float, Number(1, 10_000_000, "lb")]
    direction: OptionalDirection = None


class PrestressRow(Inputs):
    name: Label = ""
    strand_force_kip: Annotated[float, Number(0.1, 1000, "kip")]
    strands: Count
    area_in2: Area
    direction: OptionalDirection = None

"""The results of a hillside design. Forces are at strength level unless they are marked as allowable."""

from pydantic import BaseModel, ConfigDict, Field

from retrofit.calc.catalog import Hardware
from seismic.calc.results import Result


class _Frozen(BaseModel):
    model_config = ConfigDict(frozen=True)


class RetrofitScope(_Frozen):
    """What the assessment leaves to be retrofitted."""

    anchorage: bool
    walls: bool
    foundation: bool


class PrimaryAnchor(_Frozen):
    at_ft: float
    out_of_hill_lb: float
    force_lb: float
    collector_ft: float
    collector_plf: float


class Primary(_Frozen):
    """The forces on the most heavily loaded primary anchor, with a list of every anchor's forces."""

    count: int
    base_shear_lb: float
    out_of_hill_lb: float
    cross_slope_lb: float
    minimum_lb: float
    force_lb: float
    governs: str
    anchors: list[PrimaryAnchor]


class SpacedAnchors(_Frozen):
    """Anchors at the middles of equal strips, with the force on the most heavily loaded."""

    count: int
    spacing_in: float
    force_lb: float


class BraceForce(_Frozen):
    """A panel or a proprietary wall, and its share of its line."""

    length_ft: float
    height_ft: float
    stiffness_lb_in: float
    force_lb: float
    shear_plf: float
    uplift_lb: float | None = Field(None, description="Null under the 80% exception.")


class CrawlspaceLine(_Frozen):
    key: str
    name: str
    length_ft: float
    force_lb: float
    connection_lb: float
    braces: list[BraceForce] = []
    drift_in: float | None = None
    drift_limit_in: float | None = None
    uses_exception: bool = False

    @property
    def drifts_too_far(self) -> bool:
        return (self.drift_in or 0) > (self.drift_limit_in or 0)


class CrawlspaceWalls(_Frozen):
    base_shear_lb: float
    downhill_wall_lb: float
    side_wall_lb: float
    downhill_connection_lb: float
    tie_down_lb: float = Field(
        description="An allowable capacity, which applies only under the 80% exception."
    )
    overturning_lb_ft: float = Field(
        description="The superstructure's overturning moment about the base-level floor."
    )
    lines: list[CrawlspaceLine]


class FoundationForces(_Frozen):
    base_shear_lb: float
    primary_anchor_lb: float
    shear_anchor_lb: float


class ScheduleRow(_Frozen):
    """One row of the schedule: catalog hardware, a price book item, or something left to an engineer."""

    # `use`, `place` and `note` are compared with stored estimates, so their wording must not change.
    use: str
    place: str
    note: str = ""
    quantity: int
    unit: str = "each"
    demand: float | None = Field(
        None, description="The allowable-stress (ASD) demand on one piece, in the capacity's unit."
    )
    hardware: Hardware | None = None
    book_code: str = ""
    allowance: str = Field("", description="The field of `allowances` that prices it.")

    @property
    def is_engineered(self) -> bool:
        return not (self.hardware or self.book_code)

    @property
    def is_short(self) -> bool:
        return self.hardware is not None and (self.demand or 0) > self.hardware.capacity


class HillsideResult(Result):
    eligible: bool
    failed_criteria: list[int]
    assumed_criteria: list[int]
    weight_lb: float | None = None
    retrofit: RetrofitScope | None = None
    primary: Primary | None = None
    secondary: SpacedAnchors | None = None
    shear: SpacedAnchors | None = None
    crawlspace_walls: CrawlspaceWalls | None = None
    foundation: FoundationForces | None = None
    schedule: list[ScheduleRow] = []

"""The results of a Tier 1 analysis."""

from dataclasses import dataclass

from pydantic import Field

from evaluations.calc.findings import Finding
from evaluations.calc.systems import Seismicity
from seismic.calc.results import Result


@dataclass(frozen=True, slots=True)
class LevelShear:
    name: str
    height_ft: float
    weight_kip: float
    force_kip: float
    shear_kip: float


@dataclass(frozen=True, slots=True)
class WallStory:
    """One story of a wall. Light frames have plf values in place of psi.

    Every field but the length is null where the wall is absent or was not checked.
    """

    net_length_in: float
    shear_kip: float | None = None
    stress_psi: float | None = None
    limit_psi: float | None = None
    shear_plf: float | None = None
    limit_plf: float | None = None
    ratio: float | None = None
    compliant: bool | None = None


@dataclass(frozen=True, slots=True)
class CheckedWall:
    name: str
    direction: str
    material: str
    thickness_in: float | None
    share: float | None
    ms: float
    stories: list[WallStory]


@dataclass(frozen=True, slots=True)
class QuickCheck:
    """A ratio above 1 fails, whether the limit is a maximum or a minimum."""

    key: str
    label: str
    where: str
    value: float
    limit: float
    unit: str
    ratio: float
    compliant: bool


@dataclass(frozen=True, slots=True)
class GapCheck:
    gap_in: float
    required_gap_in: float
    compliant: bool


@dataclass(frozen=True, slots=True)
class RatioCheck:
    ratio: float
    limit: float
    compliant: bool


@dataclass(frozen=True, slots=True)
class ConfigurationChecks:
    adjacent_buildings: GapCheck | None
    overturning: RatioCheck | None
    mass: RatioCheck


@dataclass(frozen=True, slots=True)
class DirectionResult:
    """One direction of a building with two types, analyzed as its own type alone."""

    direction: str
    building_type: str
    ct: float
    beta: float
    period_s: float
    sa: float
    c: float
    k: float
    pseudo_force_kip: float
    levels: list[LevelShear]
    overturning: RatioCheck | None
    findings: dict[str, Finding]
    undecided: dict[str, str]


class Tier1Result(Result):
    """The result of a Tier 1 analysis.

    With two building types, the top-level period, C, k and forces are an envelope of both directions. The
    checks use the values in `directions` instead.
    """

    seismicity: Seismicity
    sxs: float
    sx1: float
    fa: float | None
    fv: float | None
    ct: float
    beta: float
    period_s: float
    sa: float
    c: float
    k: float
    weight_kip: float
    pseudo_force_kip: float
    levels: list[LevelShear]
    walls: list[CheckedWall]
    max_ratio: float | None = Field(description="The highest among the walls.")
    checks: ConfigurationChecks
    quick_checks: list[QuickCheck] = Field(description="Every check but wall shear and those in `checks`.")
    findings: dict[str, Finding] = Field(description="Only the checklist items that the inputs decide.")
    undecided: dict[str, str] = Field(description="Incomplete checks, and the input that each needs.")
    directions: list[DirectionResult] = Field(
        [], description="With two types, north-south and then east-west. Empty with one type."
    )

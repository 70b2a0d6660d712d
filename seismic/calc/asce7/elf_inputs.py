"""The inputs of the equivalent lateral force procedure, and the rules for combining them."""

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, StrictBool, model_validator

from seismic.calc.asce7 import coefficients, site
from seismic.calc.asce7.category import DesignCategory
from seismic.calc.asce7.coefficients import SiteClass
from seismic.calc.asce7.editions import RiskCategory, Standard
from seismic.calc.asce7.site import ACCELERATION, Acceleration, Coefficient, SourceNote
from seismic.calc.asce7.systems import ONLY_IN_7_22, SYSTEMS
from seismic.calc.inputs import BadInput, Inputs
from seismic.calc.levels import HEIGHT, WEIGHT, Levels
from seismic.calc.pasted_tables import Column
from seismic.calc.quantities import Number, Whole

PeriodSystem = Literal["other", "steel_moment_frame", "concrete_moment_frame", "steel_ebf_or_brbf"]
LONG_PERIOD = Number(1, 20, "s")
SPECTRUM_COLUMNS = (
    Column("period_s", "period", r"period|\bt\b", Number(0, 20, "s")),
    Column("sa", "spectral acceleration", r"accel|ordinate|\bsa\b", Number(0.00001, ACCELERATION.high, "g")),
)


class Ordinate(Inputs):
    period_s: Annotated[float, SPECTRUM_COLUMNS[0].quantity]
    sa: Annotated[float, SPECTRUM_COLUMNS[1].quantity]


def _check_spectrum(points: tuple[Ordinate, ...]) -> tuple[Ordinate, ...]:
    if any(later.period_s <= earlier.period_s for earlier, later in pairwise(points)):
        raise ValueError("List the periods from shortest to longest, each once.")
    if points[0].period_s > 0.2:
        raise ValueError("Start at 0.2 s or less, so that the spectrum includes its peak.")
    return points


Spectrum = Annotated[
    tuple[Ordinate, ...], Field(min_length=3, max_length=200), AfterValidator(_check_spectrum)
]


class Design(Inputs):
    """The site and the structure: everything but the building's weight."""

    standard: Standard = "asce7-16"
    risk_category: RiskCategory = "II"
    sds: Acceleration | None = None
    sd1: Acceleration | None = None
    ss: Acceleration | None = None
    s1: Acceleration | None = None
    site_class: SiteClass | None = None
    fa: Coefficient | None = Field(None, description="Overrides the table's value.")
    fv: Coefficient | None = Field(None, description="Overrides the table's value.")
    tl_s: Annotated[float, LONG_PERIOD] = 8
    spectrum: Spectrum | None = Field(None, description="The multi-period design spectrum: 7-22's Method 1.")
    exception_11_4_8: Literal["supplement-3", "original", "none"] | None = None
    design_category: DesignCategory | None = Field(None, description="Overrides the calculated category.")
    hazard_source: SourceNote = ""

    system: str | None = Field(None, description="A key from `calc/systems/`.")
    r: Annotated[float, Number(1, 10)] | None = Field(None, description="Overrides the R of `system`.")
    omega0: Annotated[float, Number(1, 4)] | None = None
    period_system: PeriodSystem | None = Field(None, description="By default the system's, or else `other`.")
    analysis_period_s: Annotated[float, Number(0.01, 20, "s")] | None = None
    irregularity: Literal["none", "mild", "severe"] = Field(
        "none", description="Severe: torsional, soft story, weight or vertical geometric. Mild: any other."
    )
    redundancy: Annotated[float, Number(1, 1.3)] = Field(
        1, description="The redundancy factor ρ. It is checked for `cap_sds`, and is not applied to V."
    )
    cap_sds: StrictBool = Field(False, description="Use the lower SDS that section 12.8.1.3 allows.")
    height_ft: Annotated[float, HEIGHT] | None = None
    stories: Annotated[int, Whole(1, 200)] | None = Field(None, description="Use it with `height_ft`.")

    @model_validator(mode="after")
    def _check_hazard(self) -> Self:
        if self.sds is None and self.sd1 is None:
            if self.ss is None:
                raise BadInput.at("sds", "Give SDS and SD1, or else Ss, S1 and the site class.")
            self.require("s1", "site_class", because="Needed with Ss.")
            site.check_mapped(self.standard, str(self.site_class))
        else:
            self.require("sds", "sd1", because="Give both SDS and SD1.")
            self.forbid("ss", "fa", "fv", because="Leave it out when SDS and SD1 are given.")
            if self.site_class not in (None, "F") and (
                reason := coefficients.site_class_error(self.standard, str(self.site_class))
            ):
                raise BadInput.at("site_class", reason)
        if self.standard != "asce7-22":
            self.forbid("spectrum", because="Only ASCE 7-22 uses a multi-period spectrum.")
        if self.standard != "asce7-16" and self.exception_11_4_8 != "none":
            self.forbid("exception_11_4_8", because="These exceptions belong to ASCE 7-16.")
        return self

    @model_validator(mode="after")
    def _check_system(self) -> Self:
        if self.system is None:
            self.require("r", because="Give R, or choose a system.")
        elif self.system not in SYSTEMS:
            raise BadInput.at("system", "No system has this key. GET calc/systems/ lists them.")
        elif self.system in ONLY_IN_7_22 and self.standard != "asce7-22":
            raise BadInput.at("system", "This system is listed only from ASCE 7-22.")
        return self


class ElfInputs(Design):
    """ASCE 7's equivalent lateral force procedure. Give `levels`, or `height_ft` and `weight_kip`."""

    levels: Levels | None = None
    weight_kip: Annotated[float, WEIGHT] | None = None

    @model_validator(mode="after")
    def _check_building(self) -> Self:
        if self.levels:
            self.forbid("height_ft", "weight_kip", "stories", because="Leave it out when levels are given.")
        elif self.height_ft is None and self.weight_kip is None:
            raise BadInput.at("levels", "Give the levels, or else a height and a weight.")
        else:
            self.require("height_ft", "weight_kip", because="Give both height and weight.")
        return self

    @property
    def roof_ft(self) -> float:
        return self.levels[-1].height_ft if self.levels else self.height_ft or 0

    @property
    def total_kip(self) -> float:
        return sum(level.weight_kip for level in self.levels) if self.levels else self.weight_kip or 0

    @property
    def story_count(self) -> int | None:
        return len(self.levels) if self.levels else self.stories

"""A site's hazard values for one standard or level, and the calculation of those that were not given."""

from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import Field

from seismic.calc.asce7 import coefficients, site
from seismic.calc.asce7.coefficients import SiteClass
from seismic.calc.asce7.elf_inputs import LONG_PERIOD, Spectrum
from seismic.calc.asce7.site import Acceleration
from seismic.calc.inputs import BadInput, Inputs


@dataclass(frozen=True)
class HazardLevel:
    name: str
    standard: str
    tables: str | None
    short: str
    long: str
    factor: float = 1.0


# ASCE 41-17 takes ASCE 7-16's site coefficients, at each level's own Ss and S1.
LEVELS = {
    "asce7-10": HazardLevel("ASCE 7-10", "asce7-10", "asce7-10", "sds", "sd1", 2 / 3),
    "asce7-16": HazardLevel("ASCE 7-16", "asce7-16", "asce7-16", "sds", "sd1", 2 / 3),
    "asce7-22": HazardLevel("ASCE 7-22", "asce7-22", None, "sds", "sd1"),
    "bse-2e": HazardLevel("ASCE 41 BSE-2E", "asce41-17", "asce7-16", "sxs", "sx1"),
    "bse-1e": HazardLevel("ASCE 41 BSE-1E", "asce41-17", "asce7-16", "sxs", "sx1"),
    "bse-2n": HazardLevel("ASCE 41 BSE-2N", "asce41-17", "asce7-16", "sxs", "sx1"),
    "bse-1n": HazardLevel("ASCE 41 BSE-1N", "asce41-17", "asce7-16", "sxs", "sx1", 2 / 3),
}
SYMBOLS = {
    "ss": "Ss",
    "s1": "S1",
    "fa": "Fa",
    "fv": "Fv",
    "sms": "SMS",
    "sm1": "SM1",
    "sds": "SDS",
    "sd1": "SD1",
    "sxs": "SXS",
    "sx1": "SX1",
    "tl_s": "TL",
    "design_category": "Design category",
    "spectrum": "Multi-period spectrum",
}


class TypedHazard(Inputs):
    """Give Ss and S1 to have the rest calculated, or the level's own two values, or both."""

    site_class: SiteClass
    source: str = Field(
        min_length=1, max_length=200, pattern=r"^[^\x00]*$", description="Where the values came from."
    )
    ss: Acceleration | None = None
    s1: Acceleration | None = None
    sds: Acceleration | None = None
    sd1: Acceleration | None = None
    sxs: Acceleration | None = None
    sx1: Acceleration | None = None
    tl_s: Annotated[float, LONG_PERIOD] | None = None
    spectrum: Spectrum | None = None

    def values_for(self, level_key: str) -> dict[str, Any]:
        level = LEVELS[level_key]
        others = {"sds", "sd1", "sxs", "sx1", "spectrum"} - set(direct_names(level_key))
        self.forbid(*sorted(others), because=f"{level.name} has no such value.")
        if getattr(self, level.short) or getattr(self, level.long) or not level.tables:
            self.require(level.short, level.long, because="Give both of the level's values.")
        else:
            self.require("ss", "s1", because="Give Ss and S1, or the level's own two values.")
            if reason := coefficients.site_class_error(level.tables, self.site_class):
                raise BadInput.at("site_class", reason)
        return self.model_dump(mode="json", exclude={"site_class", "source"}, exclude_none=True)


def direct_names(level_key: str) -> list[str]:
    level = LEVELS[level_key]
    return [level.short, level.long, *(() if level.tables else ("spectrum",))]


def missing_values(level_key: str, site_class: str, given: dict[str, Any]) -> dict[str, float]:
    """Calculates the short-period or 1-second values from the tables, where they were not given.

    The USGS leaves these out where section 11.4.8 applies.
    """
    level = LEVELS[level_key]
    if not level.tables or (level.short in given and level.long in given):
        return {}
    table = site.amplify(level.tables, site_class, given["ss"], given["s1"])
    found = {}
    for name, coefficient, mce in ((level.short, "fa", "sms"), (level.long, "fv", "sm1")):
        if name not in given:
            found[coefficient] = getattr(table, coefficient)
            found[name] = level.factor * getattr(table, mce)
            if level.standard.startswith("asce7"):
                found[mce] = getattr(table, mce)
    return {name: round(value, 4) for name, value in found.items()}

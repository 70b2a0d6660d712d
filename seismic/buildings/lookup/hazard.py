"""Hazard values with the source of each, whether looked up or entered by hand."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.conf import settings

from seismic.buildings.lookup import census, usgs
from seismic.calc import coordinates
from seismic.calc.asce7.category import design_category
from seismic.calc.hazard_levels import LEVELS, missing_values
from seismic.calc.results import Notice
from seismic.core.exceptions import RateLimited
from seismic.core.http import rate_limits

USGS = "USGS"
COMPUTED = "Computed from the code's tables"


@dataclass(frozen=True)
class LevelValues:
    """One level's values. `origins` gives each value's `source` and the time `at` which it was obtained."""

    level: str
    site_class: str
    risk_category: str
    values: dict[str, Any]
    origins: dict[str, dict[str, str]]


def check_rate_limit(who: str) -> None:
    """Counts one lookup against the caller's rate limit."""
    if not rate_limits.allows(f"lookup.{who}", settings.LOOKUPS_PER_MINUTE):
        raise RateLimited(
            f"That is more than {settings.LOOKUPS_PER_MINUTE} lookups in a minute. "
            "Wait a moment and try again."
        )


def place_of(address: str, latitude: object, longitude: object) -> census.Place:
    """Returns the place at the coordinates, or geocodes the address if there are none."""
    if address and latitude is None and longitude is None:
        return census.locate(address)
    return census.Place("", *coordinates.read(latitude, longitude))


def look_up(standard: str, place: census.Place, site_class: str, risk_category: str) -> list[LevelValues]:
    reply = usgs.fetch(standard, place.latitude, place.longitude, site_class, risk_category)
    return [
        with_computed_values(level, site_class, risk_category, values, USGS, reply.fetched_at)
        for level, values in reply.levels.items()
    ]


def missing_level_warnings(standard: str, found: list[LevelValues]) -> list[Notice]:
    given = {each.level for each in found}
    return [
        Notice("level_missing", f"The USGS gave no usable values for {LEVELS[level].name} at this location.")
        for level in usgs.levels_of(standard)
        if level not in given
    ]


def with_computed_values(
    level: str, site_class: str, risk_category: str, given: dict[str, Any], source: str, at: datetime
) -> LevelValues:
    """Returns the given values together with those that can be computed from them, each with its source."""
    computed: dict[str, Any] = missing_values(level, site_class, given)
    values = computed | given
    if risk_category and LEVELS[level].short == "sds" and "design_category" not in given:
        step = design_category(level, values["sds"], values["sd1"], values.get("s1"), risk_category)
        values["design_category"] = step.value
    when = at.isoformat(timespec="seconds")
    origins = {name: {"source": source if name in given else COMPUTED, "at": when} for name in values}
    return LevelValues(level, site_class, risk_category, values, origins)

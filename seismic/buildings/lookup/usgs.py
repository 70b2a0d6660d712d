"""Fetches the hazard values for coordinates from the USGS design map services."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from typing import Any

from django.conf import settings
from pydantic import TypeAdapter

from seismic.buildings.lookup.client import UnusableReply, fetch_json
from seismic.calc.asce7 import coefficients
from seismic.calc.asce7.elf_inputs import LONG_PERIOD, Spectrum
from seismic.calc.asce7.site import ACCELERATION
from seismic.calc.hazard_levels import LEVELS
from seismic.calc.inputs import BadInput

SERVICE = "USGS service"
PATHS = {
    "asce7-10": "/ws/designmaps/asce7-10.json",
    "asce7-16": "/ws/building-codes/asce7-16/calculate",
    "asce7-22": "/ws/building-codes/asce7-22/calculate",
    "asce41-17": "/ws/designmaps/asce41-17.json",
}
STANDARDS = {
    "asce7-10": "ASCE 7-10",
    "asce7-16": "ASCE 7-16",
    "asce7-22": "ASCE 7-22",
    "asce41-17": "ASCE 41-17",
}
NUMBERS = ("ss", "s1", "fa", "fv", "sms", "sm1", "sds", "sd1", "sxs", "sx1")
_CLASS_NAMES = {"asce7-10": {"B-estimated": "B", "D-default": "D"}, "asce7-22": {"D-default": "Default"}}
_SPECTRUM: TypeAdapter[Any] = TypeAdapter(Spectrum)

Values = dict[str, Any]


@dataclass(frozen=True)
class Reply:
    """The values that the service gave, by level.

    A null value is left out, never turned into a zero. A level that lacks a required value is left out too.
    """

    levels: dict[str, Values]
    fetched_at: datetime


def fetch(standard: str, latitude: float, longitude: float, site_class: str, risk_category: str) -> Reply:
    _check_class(standard, site_class)
    query = {
        "latitude": latitude,
        "longitude": longitude,
        "siteClass": _CLASS_NAMES.get(standard, {}).get(site_class, site_class),
        "title": "Shearworks",
    }
    if standard != "asce41-17":
        query["riskCategory"] = risk_category
    return Reply(*fetch_json(SERVICE, settings.USGS_URL + PATHS[standard], query, partial(_read, standard)))


def levels_of(standard: str) -> list[str]:
    return [key for key, level in LEVELS.items() if level.standard == standard]


def _check_class(standard: str, site_class: str) -> None:
    reason = coefficients.site_class_error("asce7-16" if standard == "asce41-17" else standard, site_class)
    if standard == "asce7-22" and site_class == "B-estimated":
        reason = "ASCE 7-22 has no estimated class B. Choose B or BC."
    if reason:
        raise BadInput.at("site_class", reason)


def _read(standard: str, reply: Any) -> dict[str, Values]:
    # An error can arrive inside an HTTP 200.
    if reply.get("request", {}).get("status") != "success":
        cause = reply.get("response") or reply.get("detail") or "no reason given"
        if isinstance(cause, list):
            cause = cause[0]["msg"]
        raise UnusableReply(f"refused the request: {str(cause)[:200].rstrip('.')}.")
    data = reply["response"]["data"]
    if standard != "asce41-17":
        return {standard: _values(standard, data)}
    by_name = {entry["hazardLevel"].lower(): entry for entry in data}
    shared = {"tl": by_name.get("t-sub-l data", {}).get("t-sub-l")}
    levels = {}
    for key in levels_of(standard):
        # The service sometimes has no S1 for one level, while the other levels are still valid.
        with suppress(UnusableReply, LookupError, ValueError):
            levels[key] = _values(key, by_name[key] | shared)
    if not levels:
        raise UnusableReply(f"left out values that every level of {STANDARDS[standard]} needs.")
    return levels


def _values(level_key: str, data: Any) -> Values:
    values: Values = {name: ACCELERATION.read(data[name]) for name in NUMBERS if data.get(name) is not None}
    level = LEVELS[level_key]
    can_be_completed = level.tables and "ss" in values and "s1" in values
    if not can_be_completed and not (level.short in values and level.long in values):
        raise UnusableReply(f"left out values that {level.name} needs.")
    if long_period := data.get("tl") or data.get("t-sub-l"):
        values["tl_s"] = LONG_PERIOD.read(long_period)
    if data.get("sdc") in tuple("ABCDEF"):
        values["design_category"] = data["sdc"]
    if (spectrum := data.get("multiPeriodDesignSpectrum")) and spectrum["periods"]:
        points = zip(spectrum["periods"], spectrum["ordinates"], strict=True)
        checked = _SPECTRUM.validate_python([{"period_s": period, "sa": sa} for period, sa in points])
        values["spectrum"] = [point.model_dump() for point in checked]
    return values

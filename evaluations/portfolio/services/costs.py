"""Retrofit cost as a range: each building's area times the two ends of its cost band."""

from dataclasses import dataclass
from typing import Any

from evaluations.models import Policy
from evaluations.portfolio.services.tallies import Census, Tally
from evaluations.services import policy


@dataclass(frozen=True)
class Range:
    """A cost range in whole dollars. An open-ended band adds its lower limit to both `low` and `high`."""

    low: int
    high: int
    is_open_ended: bool


@dataclass(frozen=True)
class Band:
    name: str
    label: str
    is_unconfirmed: bool
    buildings: Tally
    without_area: Tally
    range: Range | None


@dataclass(frozen=True)
class Cost:
    """`without_figure` is the sum of `without_band`, `unknown_band` and `without_area`."""

    range: Range | None
    basis: str
    bands: list[Band]
    without_figure: Tally
    without_band: Tally
    unknown_band: Tally
    without_area: Tally
    unknown_names: list[str]

    @property
    def has_unconfirmed_bands(self) -> bool:
        return any(band.is_unconfirmed for band in self.bands)


def estimate_cost(owed: Census, rules: Policy) -> Cost:
    bands = [_band(owed, band, rules.band_labels[band["name"]]) for band in rules.cost_bands]
    unknown_names = sorted(owed.by("cost_band").keys() - {"", *rules.band_labels})
    reasons = (
        owed.where("cost_band", [""]).tally,
        owed.where("cost_band", unknown_names).tally,
        owed.where("cost_band", rules.band_labels).without_area().tally,
    )
    count, listed = sum(each.count for each in reasons), owed.without_cost().tally
    return Cost(
        _total([band.range for band in bands if band.range]),
        rules.cost_basis,
        [band for band in bands if band.buildings.count],
        # The register's `lacks=cost` does not know the policy's bands.
        listed if listed.count == count else Tally(count, sum(each.area_sf for each in reasons), None),
        *reasons,
        unknown_names,
    )


def _band(needs_retrofit: Census, band: dict[str, Any], label: str) -> Band:
    part = needs_retrofit.where("cost_band", [band["name"]])
    area_sf, is_open = part.tally.area_sf, band["high"] is None
    cost = Range(area_sf * band["low"], area_sf * band["low" if is_open else "high"], is_open)
    is_unconfirmed = band in policy.UNCONFIRMED_BANDS
    return Band(
        band["name"], label, is_unconfirmed, part.tally, part.without_area().tally, cost if area_sf else None
    )


def _total(ranges: list[Range]) -> Range | None:
    if not ranges:
        return None
    return Range(
        sum(each.low for each in ranges),
        sum(each.high for each in ranges),
        any(each.is_open_ended for each in ranges),
    )

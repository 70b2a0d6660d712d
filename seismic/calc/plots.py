"""Geometry for the spectrum and story force drawings, in drawing units. Templates only place it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from seismic.calc.asce7 import response
from seismic.calc.asce7.distribution import LevelForces
from seismic.calc.asce7.elf import ElfResult
from seismic.calc.asce7.elf_inputs import Design
from seismic.calc.formatting import figure
from seismic.calc.tables import interpolate

LEFT, RIGHT, TOP, BOTTOM = 46, 386, 30, 240
SAMPLES = 160
Curve = Callable[[float], float]


@dataclass(frozen=True)
class Mark:
    x: float
    y: float
    text: str


@dataclass(frozen=True)
class SpectrumPlot:
    x_ticks: list[Mark]
    y_ticks: list[Mark]
    spectrum: str
    used: str
    building: Mark | None

    @property
    def label_x(self) -> float:
        return min(self.building.x + 4, RIGHT - 140) if self.building else 0


def two_period(sds: float, sd1: float, tl_s: float) -> Curve:
    """Returns the design response spectrum of ASCE 7 section 11.4."""
    start_s = 0.2 * sd1 / sds

    def sa(period_s: float) -> float:
        if period_s < start_s:
            return sds * (0.4 + 0.6 * period_s / start_s)
        return min(sds, response.descending_branch(sd1, tl_s, period_s))

    return sa


def elf_plot(design: Design, result: ElfResult) -> SpectrumPlot:
    """Plots the design spectrum, and the curve from which Cs was read before its floors were applied."""
    if design.spectrum:
        periods, ordinates = [p.period_s for p in design.spectrum], [p.sa for p in design.spectrum]
        peak_s, _ = response.peak_of(design.spectrum)
        return spectrum_plot(
            lambda t: interpolate(t, periods, ordinates),
            lambda t: interpolate(max(t, peak_s), periods, ordinates),
            result.period_s,
        )
    factor = {"original": 1.5, "no-cap": math.inf}.get(result.exception_11_4_8, 1.0)

    def used(period_s: float) -> float:
        cap = response.descending_branch(result.sd1, design.tl_s, period_s) if period_s else math.inf
        return min(result.sds_for_cs, factor * cap)

    table_sd1 = result.sd1 / 1.5 if result.exception_11_4_8 == "supplement-3" else result.sd1
    return spectrum_plot(two_period(result.sds, table_sd1, design.tl_s), used, result.period_s)


def spectrum_plot(spectrum: Curve, used: Curve | None = None, period_s: float | None = None) -> SpectrumPlot:
    x_values = _ticks(max(2.0, 1.8 * period_s if period_s else 4.0))
    periods = [x_values[-1] * index / SAMPLES for index in range(SAMPLES + 1)]
    y_values = _ticks(1.08 * max(curve(t) for t in periods for curve in (spectrum, used or spectrum)))

    def mark(t: float, sa: float, text: str = "") -> Mark:
        x, y = LEFT + (RIGHT - LEFT) * t / x_values[-1], BOTTOM - (BOTTOM - TOP) * sa / y_values[-1]
        return Mark(round(x, 1), round(y, 1), text)

    def line(curve: Curve) -> str:
        return " ".join(f"{point.x},{point.y}" for point in (mark(t, curve(t)) for t in periods))

    building = None
    if period_s and used:
        building = mark(
            period_s, used(period_s), f"T = {figure(period_s, 3)} s, Sa = {figure(used(period_s), 3)} g"
        )
    return SpectrumPlot(
        [mark(t, 0, figure(t)) for t in x_values],
        [mark(0, sa, figure(sa)) for sa in y_values],
        line(spectrum),
        line(used) if used else "",
        building,
    )


@dataclass(frozen=True)
class Story:
    y: float
    arrow_start_x: float
    force: str
    height: str


def story_plot(levels: Sequence[LevelForces]) -> list[Story]:
    """Returns the stories, top first. Where levels are close together, only some are labeled."""
    roof_ft, largest = levels[-1].height_ft, max(level.force_kip for level in levels)
    stories, labeled_y = [], -math.inf
    for level in reversed(levels):
        y = round(BOTTOM - (BOTTOM - TOP) * level.height_ft / roof_ft, 1)
        has_room = y - labeled_y >= 14
        labeled_y = y if has_room else labeled_y
        force, height = (
            (figure(level.force_kip, 3), f"{figure(level.height_ft)} ft") if has_room else ("", "")
        )
        stories.append(Story(y, round(192 - 125 * level.force_kip / largest, 1), force, height))
    return stories


def _ticks(highest: float) -> list[float]:
    power = 10 ** math.floor(math.log10(highest / 5))
    step = next(power * each for each in (1, 2, 2.5, 5, 10) if highest / (power * each) <= 5)
    return [round(step * index, 9) for index in range(math.ceil(highest / step - 1e-9) + 1)]


def site_plot(sds: float, sd1: float) -> SpectrumPlot:
    """Plots a site's spectrum up to 4 s, which is the shortest TL on the maps."""
    return spectrum_plot(two_period(sds, sd1, tl_s=4))


def bars(*values: float) -> list[float]:
    """Returns each value as a percentage of the largest."""
    return [round(100 * value / max(values), 1) for value in values]

"""A wall line's force, shared among its braces by stiffness, and the drift that follows (6.5.5)."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Self

from retrofit.calc.hillside.lines import Brace
from retrofit.calc.hillside.results import BraceForce
from retrofit.calc.hillside.sheet import Worksheet
from retrofit.calc.rational import to_fraction, total
from seismic.calc.formatting import figure

CD = 4
DRIFT_RATIO = 0.02


@dataclass(frozen=True)
class LoadedBrace:
    """A brace and its exact share of its line's force. `BraceForce` is the same in floats, for the result."""

    length_ft: Fraction
    height_ft: Fraction
    stiffness_lb_in: Fraction
    force_lb: Fraction
    uplift_lb: Fraction | None = None

    @property
    def shear_plf(self) -> Fraction:
        return self.force_lb / self.length_ft

    def to_result(self) -> BraceForce:
        return BraceForce(
            length_ft=float(self.length_ft),
            height_ft=float(self.height_ft),
            stiffness_lb_in=float(self.stiffness_lb_in),
            force_lb=float(self.force_lb),
            shear_plf=float(self.shear_plf),
            uplift_lb=None if self.uplift_lb is None else float(self.uplift_lb),
        )


@dataclass(frozen=True)
class LoadDistribution:
    force_lb: Fraction
    braces: list[LoadedBrace]
    end_heights_ft: tuple[Fraction, Fraction]

    @classmethod
    def of(
        cls,
        force_lb: Fraction,
        stiffnesses: Sequence[tuple[Brace, Fraction]],
        end_heights_ft: tuple[Fraction, Fraction],
    ) -> Self:
        deflection_in = force_lb / total(stiffness for _, stiffness in stiffnesses)
        braces = [
            LoadedBrace(brace.length_ft, brace.height_ft, stiffness, stiffness * deflection_in)
            for brace, stiffness in stiffnesses
        ]
        return cls(force_lb, braces, end_heights_ft)

    @cached_property
    def stiffness_lb_in(self) -> Fraction:
        return total(brace.stiffness_lb_in for brace in self.braces)

    @property
    def drift_in(self) -> Fraction:
        return CD * self.force_lb / self.stiffness_lb_in

    @property
    def drift_limit_in(self) -> Fraction:
        return to_fraction(DRIFT_RATIO) * 12 * total(self.end_heights_ft) / 2


def check_drift(sheet: Worksheet, name: str, sharing: LoadDistribution) -> None:
    drift_in, limit_in = sharing.drift_in, sharing.drift_limit_in
    numbers = f"{CD} × {figure(sharing.force_lb)} / {figure(sharing.stiffness_lb_in)}"
    sheet.step(f"{name}: drift", "Cd × force / Σ k", numbers, drift_in, "in", "6.5.5, with Cd = 4 and Ie = 1")
    first, last = map(figure, sharing.end_heights_ft)
    numbers = f"{DRIFT_RATIO} × 12 × ({first} + {last}) / 2"
    sheet.step(f"{name}: drift limit", "0.02 × average of the end heights", numbers, limit_in, "in", "6.5.5")
    if drift_in > limit_in:
        sheet.needs_engineer(
            f"{name}: it drifts {figure(drift_in, 3)} in, over its limit of {figure(limit_in, 3)} in."
        )

"""The worksheet that a hillside design shares: its inputs, and the steps, warnings and schedule so far."""

import math
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TypeVar

from retrofit.calc import catalog
from retrofit.calc.catalog import Kind, Part
from retrofit.calc.hillside.inputs import Hillside
from retrofit.calc.hillside.results import ScheduleRow
from retrofit.calc.pricing import Prices
from retrofit.calc.rational import ZERO, to_fraction
from seismic.calc.formatting import figure
from seismic.calc.results import Notice, Step

TO_ALLOWABLE = 0.7
_Value = TypeVar("_Value", Fraction, int)


def allowable(strength: Fraction) -> Fraction:
    return to_fraction(TO_ALLOWABLE) * strength


def count_up(amount: Fraction) -> int:
    return math.ceil(amount)


def reported_demand(demand: Fraction) -> float:
    """A demand as the schedule stores it, to six decimals. No count is taken from this."""
    return round(float(demand), 6)


@dataclass
class AnchorForces:
    """The exact forces on the uphill anchors, from which hardware is chosen. A result holds only floats."""

    primary_lb: list[Fraction] = field(default_factory=list)
    secondary_lb: Fraction = ZERO
    shear_lb: Fraction = ZERO


@dataclass
class Worksheet:
    hillside: Hillside
    prices: Prices
    steps: list[Step] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)
    schedule: list[ScheduleRow] = field(default_factory=list)
    anchor_forces: AnchorForces = field(default_factory=AnchorForces, init=False)

    def step(self, label: str, formula: str, numbers: str, value: _Value, unit: str, clause: str) -> _Value:
        """Records a step of the calculations, and returns its exact value."""
        recorded = value if isinstance(value, int) else float(value)
        self.steps.append(Step(label, formula, numbers, recorded, unit, clause))
        return value

    def finding(self, label: str, rule: str, numbers: str, verdict: str, clause: str) -> None:
        self.steps.append(Step(label, rule, numbers, verdict, "", clause))

    def warn(self, code: str, message: str) -> None:
        if (notice := Notice(code, message)) not in self.warnings:
            self.warnings.append(notice)

    def needs_engineer(self, message: str) -> None:
        self.warn("engineer_required", message)

    def base_shear(self, label: str, weight_lb: Fraction, r: int, section: str) -> Fraction:
        sds = to_fraction(self.hillside.sds)
        numbers = f"{figure(sds)} × {figure(weight_lb)} / {figure(r)}"
        return self.step(label, "V = SDS W / R", numbers, sds * weight_lb / r, "lb", f"Eq. 6.5-1; {section}")

    def to_allowable(self, label: str, strength: Fraction, unit: str = "lb") -> Fraction:
        numbers = f"{TO_ALLOWABLE} × {figure(strength)}"
        basis = "Catalog capacities are allowable (ASD)"
        return self.step(
            f"{label}, allowable", f"{TO_ALLOWABLE} × force", numbers, allowable(strength), unit, basis
        )

    def parts(self, kind: Kind) -> list[Part]:
        """The usable parts of one kind, cheapest first."""
        return sorted(
            catalog.selectable_parts(self.prices.parts, kind), key=lambda part: (self.cost(part), part.code)
        )

    def cost(self, part: Part) -> Fraction:
        return Fraction(part.cost(self.prices.labor_rate))

    def hold_downs(self, item: ScheduleRow, allowance: str) -> Part | None:
        """Schedules hold-downs for the demand that the row itself gives."""
        return self.hold_downs_for(to_fraction(item.demand or 0), item, allowance)

    def hold_downs_for(self, demand_lb: Fraction, item: ScheduleRow, allowance: str) -> Part | None:
        """Schedules the cheapest hold-down that meets the demand, or else an engineered one."""
        item = item.model_copy(update={"demand": reported_demand(demand_lb)})
        part = catalog.cheapest_for(self.prices.parts, "hold_down", demand_lb, self.prices.labor_rate)
        self.schedule.append(
            item.model_copy(update={"hardware": part.hardware} if part else {"allowance": allowance})
        )
        if part is None:
            self.needs_engineer(
                f"{item.use} ({(item.note or item.place).lower()}) must each carry {figure(demand_lb)} lb at "
                "allowable stress. No hold-down in the catalog does."
            )
        return part

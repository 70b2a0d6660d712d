"""Hardware: what each part carries, where that figure comes from, and what the part costs."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Literal

from pydantic import BaseModel, ConfigDict

from retrofit.calc.rational import to_fraction
from seismic.calc.formatting import figure
from seismic.calc.results import Notice

Kind = Literal["bolt", "side_plate", "nailing", "tie", "hold_down"]
Confidence = Literal["confirmed", "second_hand", "unconfirmed"]

KINDS: dict[Kind, str] = {
    "bolt": "Bolt",
    "side_plate": "Side plate",
    "nailing": "Plywood nailing",
    "tie": "Shear tie",
    "hold_down": "Hold-down",
}
CONFIDENCES: dict[Confidence, str] = {
    "confirmed": "Confirmed by the firm",
    "second_hand": "From a source, at second hand",
    "unconfirmed": "Unconfirmed",
}


class Hardware(BaseModel):
    """A part as it is recorded in a design, without its price."""

    model_config = ConfigDict(frozen=True, from_attributes=True)

    code: str
    kind: Kind
    name: str
    capacity: float  # allowable (ASD): lb, or lb/ft for nailing
    source: str
    confidence: Confidence
    rod_in: float | None = None
    nail: str = ""
    edge_spacing_in: float | None = None

    @property
    def capacity_unit(self) -> str:
        return "lb/ft" if self.kind == "nailing" else "lb"

    @property
    def confidence_name(self) -> str:
        return CONFIDENCES[self.confidence]


class Part(Hardware):
    """A part with its price. Nailing is priced at what it adds to one foot of the price book's plywood."""

    material_cost: Decimal
    labor_hours: Decimal
    is_sample: bool

    def cost(self, labor_rate: Decimal) -> Decimal:
        return self.material_cost + self.labor_hours * labor_rate

    @property
    def hardware(self) -> Hardware:
        return Hardware(**{name: getattr(self, name) for name in Hardware.model_fields})


def selectable_parts(parts: Iterable[Part], kind: Kind) -> list[Part]:
    """The parts that a design may choose by itself. An unconfirmed part is used only if the user names it."""
    return [part for part in parts if part.kind == kind and part.confidence != "unconfirmed"]


def cheapest_for(
    parts: Iterable[Part], kind: Kind, force: Fraction | float, labor_rate: Decimal
) -> Part | None:
    """The cheapest single part that carries an allowable-stress force."""
    needed = to_fraction(force)
    enough = [part for part in selectable_parts(parts, kind) if to_fraction(part.capacity) >= needed]
    return min(enough, key=lambda part: (part.cost(labor_rate), part.code), default=None)


def lowered_capacity_notices(used: Iterable[Hardware], now: Mapping[str, float]) -> list[Notice]:
    """Warns of every capacity that has been lowered. Unlike `capacity_check`, this ignores the load."""
    return [
        Notice(
            "capacity_lowered",
            f"“{part.name}” is designed at {figure(part.capacity)} {part.capacity_unit}, and the catalog now "
            f"gives {figure(now[part.code])}. The estimate must be designed again at today's figures.",
        )
        for part in sorted(used, key=lambda part: part.code)
        if now.get(part.code, part.capacity) < part.capacity
    ]

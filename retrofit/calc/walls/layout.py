"""Lays out one choice of hardware on one wall, and works out how much of the wall's load it carries."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, repeat

from retrofit.calc import catalog, limits
from retrofit.calc.catalog import Part
from retrofit.calc.cripple_wall import PLYWOOD_STEP_FT as STEP
from retrofit.calc.pricing import Prices
from retrofit.calc.walls.panels import PlacedPanel, Stretch, WallSpace
from seismic.calc.exact import exact, round_up

ZERO = Fraction(0)
# These are minimum spacings. Half of 9 in keeps a 5/8 in bolt seven diameters from the end of a sill, and
# side plates and ties are nearly a foot long.
MIN_SPACING_FT = {"bolt": Fraction(9, 12), "side_plate": Fraction(1), "tie": Fraction(10, 12)}
DEAD_LOAD_FACTOR = Fraction(6, 10)


@dataclass(frozen=True)
class WallContext:
    """What a wall's design depends on besides its load and hardware."""

    room: WallSpace
    prices: Prices
    existing_bolt_lb: Fraction
    wall_above_plf: Fraction
    uplift_without_hold_down_lb: Fraction
    both_ends: bool

    @cached_property
    def resisting_per_ft(self) -> Fraction:
        """The pounds that hold down a panel's end, for each foot of its length."""
        return DEAD_LOAD_FACTOR * self.wall_above_plf / 2


@dataclass(frozen=True)
class ConnectorGroup:
    """Connectors spread over some stretches: the new ones, and the existing bolts counted with them."""

    stretches: list[Stretch]
    count: int
    existing: int
    capacity_lb: Fraction
    short_lb: Fraction


@dataclass(frozen=True)
class Overturning:
    uplift_lb: Fraction
    needs_hold_down: bool
    hold_down: Part | None


@dataclass(frozen=True)
class Bracing:
    anchor: Part
    nailing: Part
    panels: list[PlacedPanel]
    anchors: list[ConnectorGroup]
    plywood_lb: Fraction
    plywood_short_lb: Fraction
    overturning: list[Overturning]

    @property
    def anchors_short_lb(self) -> Fraction:
        return sum((group.short_lb for group in self.anchors), ZERO)

    @property
    def lacks_hold_down(self) -> bool:
        return any(each.needs_hold_down and not each.hold_down for each in self.overturning)


def brace(setting: WallContext, load_lb: Fraction, anchor: Part, nailing: Part) -> Bracing:
    """The least plywood that carries the load and has room for its anchors; failing that, all that fits."""
    room, plf = setting.room, exact(nailing.capacity)
    least_ft = max(
        round_up(load_lb / plf, STEP), room.for_both_ends_ft if setting.both_ends and load_lb else 0
    )
    for total_ft in range(min(least_ft, room.most_ft), room.most_ft + 1, STEP):
        panels = room.panels(total_ft)
        effective_ft = _effective_ft(panels)
        plywood_lb = plf * effective_ft
        if plywood_lb >= load_lb or total_ft == room.most_ft:
            anchors = [
                _group(stretches, load_lb * share, anchor, existing, setting.existing_bolt_lb)
                for stretches, share, existing in _sills(room, panels)
            ]
            if not any(group.short_lb for group in anchors):
                break
    short_lb = max(load_lb - plywood_lb, ZERO) if room.tallest_in else ZERO
    shear_plf = (load_lb - short_lb) / effective_ft if panels else ZERO
    overturning = [_overturning(setting, panel, shear_plf) for panel in panels]
    return Bracing(anchor, nailing, panels, anchors, plywood_lb, short_lb, overturning)


def shear_ties(room: WallSpace, load_lb: Fraction, tie: Part) -> ConnectorGroup:
    return _group(room.free, load_lb, tie, 0, ZERO)


def max_load_lb(setting: WallContext, anchor: Part, nailing: Part, tie: Part) -> Fraction:
    """The greatest load that the wall can carry with this hardware."""
    room = setting.room
    panels = room.panels(room.most_ft)
    ceilings = [exact(tie.capacity) * _max_count(room.free, tie, 0)]
    if room.tallest_in:
        ceilings.append(exact(nailing.capacity) * _effective_ft(panels))
    for stretches, share, existing in _sills(room, panels):
        new_lb = exact(anchor.capacity) * _max_count(stretches, anchor, existing)
        ceilings.append((new_lb + existing * setting.existing_bolt_lb) / share)
    return min(ceilings)


def spread(group: ConnectorGroup, part: Part) -> list[Fraction]:
    """Positions the connectors evenly, sharing them among the stretches in proportion to length."""
    rooms = [_max_count([stretch], part, 0) for stretch in group.stretches]
    # Floats are safe here: they only order the stretches, and cannot change how many parts are placed.
    lengths = [float(end - start) for start, end in group.stretches]
    counts = [0] * len(rooms)
    for _ in range(group.count):
        with_room = (i for i, room in enumerate(rooms) if counts[i] < room)
        counts[max(with_room, key=lambda i: lengths[i] / (counts[i] + 0.5))] += 1
    places: list[Fraction] = []
    for (start, end), count in zip(group.stretches, counts, strict=True):
        if count:
            apart = (end - start) / count
            places += accumulate(repeat(apart, count - 1), initial=start + apart / 2)
    return places


def _effective_ft(panels: list[PlacedPanel]) -> Fraction:
    return sum((panel.effective_ft for panel in panels), ZERO)


def _sills(room: WallSpace, panels: list[PlacedPanel]) -> Iterator[tuple[list[Stretch], Fraction, int]]:
    """Yields each sill length to anchor, its share of the load, and the existing bolts sure to be in it."""
    existing = room.wall.existing_bolts
    if not panels:
        yield room.free, Fraction(1), existing * sum(end - start for start, end in room.free) // room.length
    effective_ft = _effective_ft(panels)
    for panel in panels:
        share = panel.effective_ft / effective_ft
        yield [(panel.start, panel.end)], share, existing * panel.length // room.length


def _max_count(stretches: list[Stretch], part: Part, existing: int) -> int:
    return max(sum((end - start) // MIN_SPACING_FT[part.kind] for start, end in stretches) - existing, 0)


def _group(
    stretches: list[Stretch], load_lb: Fraction, part: Part, existing: int, each_lb: Fraction
) -> ConnectorGroup:
    part_lb, existing_lb = exact(part.capacity), each_lb * existing
    needed = max(round_up((load_lb - existing_lb) / part_lb), 0)
    count = min(needed, _max_count(stretches, part, existing))
    capacity_lb = part_lb * count + existing_lb
    return ConnectorGroup(
        stretches, count, existing, capacity_lb, load_lb - capacity_lb if count < needed else ZERO
    )


def _overturning(setting: WallContext, panel: PlacedPanel, shear_plf: Fraction) -> Overturning:
    uplift_lb = max(shear_plf * panel.lift_per_plf - setting.resisting_per_ft * panel.length, ZERO)
    is_low = panel.height_in <= limits.MAX_CRIPPLE_WALL_IN
    if uplift_lb <= (setting.uplift_without_hold_down_lb if is_low else 0):
        return Overturning(uplift_lb, False, None)
    if not setting.room.wall.drill_fits:
        return Overturning(uplift_lb, True, None)
    prices = setting.prices
    part = catalog.cheapest_for(prices.parts, "hold_down", uplift_lb, prices.labor_rate)
    return Overturning(uplift_lb, True, part)

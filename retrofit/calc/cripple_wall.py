"""Bolts, plywood and shear ties for a rectangular house, by the contractor's base shear method."""

from dataclasses import dataclass
from fractions import Fraction

from pydantic import Field

from retrofit.calc import limits
from retrofit.calc.catalog import Hardware
from retrofit.calc.house import House
from seismic.calc.exact import exact, round_up
from seismic.calc.formatting import feet_and_inches, figure
from seismic.calc.results import Notice, Result, Step

PLYWOOD_STEP_FT = 2
# Quotes that were already sent print these, so the wording must not change.
REMINDERS = (
    "Put the bolts under the plywood. The braced stretches carry nearly all the force down to the sill, so a "
    "bolt elsewhere does little.",
    "Splice every break in the upper top plate, so that the plate can drag the floor's force along the wall "
    "to the plywood.",
)


@dataclass(frozen=True, slots=True)
class Counts:
    bolts: int
    plywood_ft: int
    ties: int

    def times(self, sides: int) -> "Counts":
        return Counts(self.bolts * sides, self.plywood_ft * sides, self.ties * sides)


class CrippleWallResult(Result):
    area_sf: float
    weight_lb: float
    base_shear_lb: float
    side_shear_lb: float
    per_side: Counts
    per_direction: Counts
    total: Counts
    hardware: dict[str, Hardware] = Field(
        {}, description="The catalog parts in use, by code, if any.", exclude_if=lambda parts: not parts
    )


def calculate(house: House, *, has_cripple_wall: bool = True) -> CrippleWallResult:
    area_sf = exact(house.length_ft) * exact(house.width_ft)
    weight_lb = area_sf * exact(house.unit_weight_psf)
    base_shear_lb = weight_lb * exact(house.seismic_coefficient)
    side_lb = base_shear_lb / 2

    bolts, bolt_step = _count("Bolts per side", "bolt", side_lb, house.bolt_capacity_lb)
    ties, tie_step = _count("Shear ties per side", "tie", side_lb, house.tie_capacity_lb)
    if has_cripple_wall:
        plywood_ft, plywood_step = _count(
            "Plywood per side", "plywood", side_lb, house.plywood_capacity_plf, PLYWOOD_STEP_FT, "ft"
        )
    else:
        plywood_ft = 0
        plywood_step = Step("Plywood per side", "none", "", 0, "ft", "The floor rests on the mudsill")
    per_side = Counts(bolts, plywood_ft, ties)

    return CrippleWallResult(
        area_sf=float(area_sf),
        weight_lb=float(weight_lb),
        base_shear_lb=float(base_shear_lb),
        side_shear_lb=float(side_lb),
        per_side=per_side,
        per_direction=per_side.times(2),
        total=per_side.times(4),
        steps=[
            *_force_steps(house, float(area_sf), float(weight_lb), float(base_shear_lb)),
            bolt_step,
            plywood_step,
            tie_step,
        ],
        warnings=[*_shortfalls(house, plywood_ft), *limits.house_notices(house)],
    )


def plywood_that_fits_ft(wall_ft: float, needed_ft: int) -> int:
    return min(needed_ft, exact(wall_ft) // PLYWOOD_STEP_FT * PLYWOOD_STEP_FT)


def _force_steps(house: House, area_sf: float, weight_lb: float, base_shear_lb: float) -> list[Step]:
    weight_source = "Weight as entered" if house.weight_psf else "50 psf for one story, 80 for two"
    return [
        Step(
            "First-floor area",
            "A = length × width",
            f"{figure(house.length_ft, 6)} × {figure(house.width_ft, 6)}",
            area_sf,
            "sq ft",
            "Outside dimensions",
        ),
        Step(
            "Weight",
            "W = A × unit weight",
            f"{figure(area_sf, 6)} × {figure(house.unit_weight_psf, 6)}",
            weight_lb,
            "lb",
            weight_source,
        ),
        Step(
            "Base shear",
            "V = coefficient × W",
            f"{figure(house.seismic_coefficient, 6)} × {figure(weight_lb)}",
            base_shear_lb,
            "lb",
            "All of V acts in each direction",
        ),
        Step(
            "Force per side",
            "F = V ÷ 2",
            f"{figure(base_shear_lb)} ÷ 2",
            base_shear_lb / 2,
            "lb",
            "Two walls share each direction",
        ),
    ]


def _count(
    label: str, part: str, force_lb: Fraction, capacity: float, step: int = 1, unit: str = ""
) -> tuple[int, Step]:
    needed = force_lb / exact(capacity)
    count = round_up(needed, step)
    numbers = f"{figure(force_lb)} ÷ {figure(capacity, 6)} = {figure(_display_quotient(needed), 7)}"
    rounding = f"Rounded up to a multiple of {step} {unit}" if unit else "Rounded up on each side"
    return count, Step(label, f"F ÷ {part} capacity", numbers, count, unit, rounding)


def _display_quotient(quotient: Fraction) -> float:
    """Rounds to two decimals, but shows 5.001 as 5.01, so that it never reads as "5, rounded up to 6"."""
    nearest = round(float(quotient), 2)
    return nearest + 0.01 if nearest.is_integer() and nearest < quotient else nearest


def _shortfalls(house: House, plywood_ft: int) -> list[Notice]:
    return [
        Notice(
            "plywood_does_not_fit",
            f"Each {feet_and_inches(wall_ft)} wall needs {plywood_ft} ft of plywood and has room for "
            f"{room_ft} ft. An engineer must find another way to carry the rest.",
        )
        for wall_ft in sorted({house.length_ft, house.width_ft})
        if (room_ft := plywood_that_fits_ft(wall_ft, plywood_ft)) < plywood_ft
    ]

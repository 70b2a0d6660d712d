"""A house's weight, and the allowable-stress force on it."""

from dataclasses import dataclass
from fractions import Fraction

from retrofit.calc.house import ARTICLE_COEFFICIENT
from retrofit.calc.walls import construction as built
from retrofit.calc.walls.construction import Construction
from retrofit.calc.walls.inputs import MAX_R, OutlinedHouse
from retrofit.calc.walls.outline import signed_area
from seismic.calc.exact import exact
from seismic.calc.formatting import figure
from seismic.calc.results import Step

TO_ALLOWABLE = Fraction(7, 10)


@dataclass(frozen=True)
class Loads:
    area_sf: Fraction
    weight_lb: Fraction
    coefficient: Fraction
    # Only the wall above is sure to bear on a perimeter panel, whichever way the joists run.
    wall_above_plf: Fraction
    steps: list[Step]

    @property
    def base_shear_lb(self) -> Fraction:
        return self.weight_lb * self.coefficient


def calculate_loads(house: OutlinedHouse) -> Loads:
    area_sf = abs(signed_area(house.edges))
    steps = [
        Step("First-floor area", "A, within the outline", "", float(area_sf), "sq ft", "Outside dimensions")
    ]
    if materials := house.construction:
        weight_lb, weight_steps = _built_up(house, materials, area_sf)
        # Veneer stands on the foundation, and so does not hold the framing down.
        bearing = built.SIDINGS["vinyl" if materials.siding == "brick" else materials.siding]
        wall_plf = bearing.psf * exact(materials.story_height_ft)
    else:
        weight_lb = area_sf * exact(house.unit_weight_psf)
        numbers = f"{figure(area_sf, 6)} × {figure(house.unit_weight_psf, 6)}"
        source = "Weight as entered" if house.weight_psf else "50 psf for one story, 80 for two"
        weight_steps = [Step("Weight", "W = A × unit weight", numbers, float(weight_lb), "lb", source)]
        wall_plf = Fraction(built.SIDINGS["wood"].psf * built.STORY_FT)
    coefficient, coefficient_steps = _coefficient(house)
    shear = Step(
        "Base shear",
        "V = coefficient × W",
        f"{figure(coefficient, 6)} × {figure(weight_lb)}",
        float(weight_lb * coefficient),
        "lb",
        "At allowable stress. All of V acts in each direction",
    )
    steps += [*weight_steps, *coefficient_steps, shear]
    return Loads(area_sf, weight_lb, coefficient, wall_plf * house.stories, steps)


def _coefficient(house: OutlinedHouse) -> tuple[Fraction, list[Step]]:
    if house.sds is None:
        return exact(house.seismic_coefficient or ARTICLE_COEFFICIENT), []
    r = house.r or MAX_R
    coefficient = TO_ALLOWABLE * exact(house.sds) / exact(r)
    basis = "R is at most 4, as FEMA P-1100 6.5.5 has for crawlspace walls; 0.7 brings it to allowable stress"
    numbers = f"0.7 × {figure(house.sds, 6)} ÷ {figure(r)}"
    return coefficient, [Step("Coefficient", "0.7 × SDS ÷ R", numbers, float(coefficient), "", basis)]


def _built_up(
    house: OutlinedHouse, materials: Construction, area_sf: Fraction
) -> tuple[Fraction, list[Step]]:
    perimeter = house.every_wall[: len(house.edges)]
    length_ft = sum(edge.length for edge, _ in perimeter)
    # Half of each cripple wall's weight reaches the floor: its mean height, halved, in feet.
    cripple_sf = sum(edge.length * sum(map(exact, wall.heights_in)) / 48 for edge, wall in perimeter)
    roof, siding, floor = (
        built.ROOFS[materials.roof],
        built.SIDINGS[materials.siding],
        built.FLOORS[materials.floor],
    )
    interior = built.INTERIORS[materials.interior]
    extra_psf = interior.psf - built.GYPSUM_PSF
    floors_sf = area_sf * house.stories
    parts = [
        (
            f"Roof: {roof.name.lower()}",
            f"A and {figure(built.EAVE_FT)} ft eaves",
            area_sf + length_ft * exact(built.EAVE_FT),
            roof.psf,
        ),
        (f"Floors: {floor.name.lower()}", "A × stories", floors_sf, floor.psf),
        (
            f"Outside walls: {siding.name.lower()}",
            "perimeter × height, with half the cripple walls",
            length_ft * exact(materials.story_height_ft) * house.stories + cripple_sf,
            siding.psf + extra_psf,
        ),
        (
            f"Partitions: {interior.name.lower()}",
            "wall area equal to floor area",
            floors_sf,
            built.PARTITION_PSF + 2 * extra_psf,
        ),
    ]
    if extra_psf:
        parts.append(("Plaster on ceilings", "A × stories", floors_sf, extra_psf))
    steps = [
        Step(label, f"{area} × unit weight", f"{figure(sf, 5)} × {psf}", float(sf * psf), "lb", built.SOURCE)
        for label, area, sf, psf in parts
    ]
    weight_lb = sum((sf * psf for _, _, sf, psf in parts), Fraction(0))
    basis = f"{figure(weight_lb / area_sf, 3)} psf of first floor"
    if extra_psf:
        basis += f". Plaster at {interior.psf} psf per face is unconfirmed: enter a weight to override it"
    numbers = " + ".join(figure(sf * psf) for _, _, sf, psf in parts)
    return weight_lb, [*steps, Step("Weight", "W = the sum", numbers, float(weight_lb), "lb", basis)]

"""Story forces, shears, overturning and diaphragm forces: ASCE 7 sections 12.8.3 to 12.8.5 and 12.10.1.1."""

from collections.abc import Sequence
from dataclasses import dataclass

from seismic.calc.asce7.editions import cite, equation
from seismic.calc.formatting import figure
from seismic.calc.levels import Level, sums_from_the_top, weighted_heights
from seismic.calc.results import Step


@dataclass(slots=True)
class LevelForces:
    """Shear is that of the story below the level, and overturning is at the bottom of that story."""

    height_ft: float
    weight_kip: float
    weighted_height: float
    share: float
    force_kip: float
    shear_kip: float
    overturning_kip_ft: float
    diaphragm_kip: float
    diaphragm_governs: str


def distribute(levels: Sequence[Level], base_shear_kip: float, k: float, sds_ie: float) -> list[LevelForces]:
    weighted = weighted_heights(levels, k)
    total = sum(weighted)
    forces = [base_shear_kip * each / total for each in weighted]
    shears = sums_from_the_top(forces)
    weights_above = sums_from_the_top([level.weight_kip for level in levels])
    heights_ft = [0.0, *(level.height_ft for level in levels)]
    moments = sums_from_the_top(
        [shear * (heights_ft[index + 1] - heights_ft[index]) for index, shear in enumerate(shears)]
    )
    min_ratio, max_ratio = 0.2 * sds_ie, 0.4 * sds_ie
    rows = []
    for level, each, force, shear, above, moment in zip(
        levels, weighted, forces, shears, weights_above, moments, strict=True
    ):
        ratio, governs = shear / above, "basic"
        if not min_ratio <= ratio <= max_ratio:
            ratio, governs = (min_ratio, "min") if ratio < min_ratio else (max_ratio, "max")
        weight = level.weight_kip
        rows.append(
            LevelForces(
                level.height_ft, weight, each, each / total, force, shear, moment, ratio * weight, governs
            )
        )
    return rows


def steps(standard: str, rows: list[LevelForces], k: float, sds_ie: float) -> list[Step]:
    """Returns the steps for the top level only. The table of levels gives the rest."""
    top = rows[-1]
    total = sum(row.weighted_height for row in rows)
    min_kip = 0.2 * sds_ie * top.weight_kip
    below = rows[0].overturning_kip_ft - top.force_kip * top.height_ft
    weight, force = figure(top.weight_kip), figure(top.force_kip)
    return [
        Step("Sum over the levels", "Σ wi hi^k", f"{len(rows)} terms", total, "", equation(standard, 12)),
        Step(
            "Force at the top level",
            "Fx = V wx hx^k / Σ wi hi^k",
            f"{figure(rows[0].shear_kip)} × {weight} × {figure(top.height_ft)}^{figure(k)} / {figure(total)}",
            top.force_kip,
            "kip",
            equation(standard, 11),
        ),
        Step(
            "Overturning at the base",
            "M = Σ Fi hi",
            f"{force} × {figure(top.height_ft)}"
            + (f" + {figure(below)} from the levels below" if len(rows) > 1 else ""),
            rows[0].overturning_kip_ft,
            "kip·ft",
            cite(standard, "§12.8.5"),
        ),
        Step(
            "Top diaphragm",
            "Fpx = wpx ΣFi / Σwi, from 0.2 to 0.4 SDS Ie wpx",
            f"{force}, limited to between {figure(min_kip)} and {figure(2 * min_kip)}",
            top.diaphragm_kip,
            "kip",
            cite(standard, "Eqs. 12.10-1 to 12.10-3"),
        ),
    ]

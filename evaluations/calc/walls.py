"""Shear in walls: ASCE 41 section 4.4.3.3."""

import math
from collections import defaultdict
from dataclasses import replace

from evaluations.calc import systems, wall_rules
from evaluations.calc.demand import Demand
from evaluations.calc.findings import FindingKey
from evaluations.calc.materials import MATERIALS
from evaluations.calc.results import CheckedWall, QuickCheck, WallStory
from evaluations.calc.rows import WallLine
from evaluations.calc.sheet import Factors, Sheet, is_under
from seismic.calc.formatting import figure

SECTION = "§4.4.3.3"
MS = (4.5, 3.0, 1.5)
MS_UNREINFORCED = (1.75, 1.25, 1.0)
_COMMENTARY = {
    "concrete_wall_shear": "§A.3.2.2.1",
    "reinforced_masonry_shear": "§A.3.2.4.1",
    "unreinforced_masonry_shear": "§A.3.2.5.1",
    "light_wall_shear": "§A.3.2.7.1, §A.3.2.8.1",
}


def check(sheet: Sheet, demand: Demand) -> list[CheckedWall]:
    inputs = sheet.inputs
    materials = inputs.materials("walls")
    rules = {material: _ms_and_limit(sheet, material) for material in dict.fromkeys(materials)}
    checked = [_check_wall(sheet, demand, index, name, *rules[name]) for index, name in enumerate(materials)]
    if checked:
        _decide(sheet, checked)
        _warn(sheet, materials)
    return checked


def ms_factors(material: str) -> Factors:
    return MS_UNREINFORCED if MATERIALS[material].key == "unreinforced_masonry_shear" else MS


def _ms_and_limit(sheet: Sheet, name: str) -> tuple[float, float]:
    inputs, material, factors = sheet.inputs, MATERIALS[name], ms_factors(name)
    override = "wall_ms" if factors == MS else "unreinforced_wall_ms"
    ms = sheet.factor(override, f"Ms, {material.name}", factors, SECTION, confirmed=True)
    unit, limit, basis = "plf" if material.is_light else "psi", material.limit, "by material"
    if name == "concrete":
        limit = max(limit, 2 * math.sqrt(inputs.fc_psi or 0))
        basis = f"max(100, 2 √f'c), f'c = {figure(inputs.fc_psi or 0)} psi"
    return ms, sheet.table_value(
        f"{name}_limit_{unit}",
        f"Limit, {material.name}",
        basis,
        limit,
        unit,
        _COMMENTARY[material.key],
        confirmed=inputs.edition == "41-23" or (name == "concrete" and not sheet.is_io),
    )


def _wall_size(wall: WallLine, story: int, is_light: bool) -> float:
    """Returns the length in feet for a light frame, or the area in square inches for any other wall."""
    length_in = wall.net_length_in[story - 1]
    return length_in / 12 if is_light else length_in * (wall.thickness_in or 0)


def _check_wall(
    sheet: Sheet, demand: Demand, index: int, material: str, ms: float, limit: float
) -> CheckedWall:
    walls, is_light = sheet.inputs.walls, MATERIALS[material].is_light
    wall = walls[index]
    group = [index] if wall.share else wall_rules.pooled_indexes(walls, wall.direction)
    share = wall.share or 1 - wall_rules.total_share(walls, wall.direction)
    name = wall.name or str(index + 1)
    title = f"Wall {name}" if wall.share else f"{wall.direction} walls pooled"
    symbol, size_unit, unit = ("Lw", "ft", "plf") if is_light else ("Aw", "in²", "psi")
    formula = f"v = {'' if share == 1 else 'share × '}Vj / (Ms {symbol})"
    stories = []
    for story, length_in in enumerate(wall.net_length_in, start=1):
        size = sum(_wall_size(walls[each], story, is_light) for each in group)
        shear_kip = share * demand.shear_kip(story)
        value = 1000 * shear_kip / (ms * size)
        if index == group[0]:
            load = f"{'' if share == 1 else f'{figure(share)} × '}{figure(1000 * demand.shear_kip(story))} lb"
            numbers = f"{load} / ({ms:g} × {figure(size)} {size_unit})"
            sheet.step(f"{title}, story {story}", formula, numbers, value, unit, SECTION)
        own_kip = shear_kip * _wall_size(wall, story, is_light) / size
        checked_story = WallStory(length_in, own_kip, ratio=value / limit, compliant=is_under(value, limit))
        if is_light:
            checked_story = replace(checked_story, shear_plf=value, limit_plf=limit)
        else:
            checked_story = replace(checked_story, stress_psi=value, limit_psi=limit)
        stories.append(checked_story if length_in else WallStory(0))
    return CheckedWall(name, wall.direction, material, wall.thickness_in, wall.share, ms, stories)


def _decide(sheet: Sheet, checked: list[CheckedWall]) -> None:
    by_key: dict[FindingKey, list[QuickCheck]] = defaultdict(list)
    for wall in checked:
        material = MATERIALS[wall.material]
        label, unit = ("Peak shear", "plf") if material.is_light else ("Peak shear stress", "psi")
        for number, story in enumerate(wall.stories, start=1):
            if story.ratio is not None:
                where = f"wall {wall.name} ({wall.direction}), story {number}"
                value, limit = (
                    story.stress_psi or story.shear_plf or 0,
                    story.limit_psi or story.limit_plf or 0,
                )
                by_key[material.key].append(
                    QuickCheck(
                        material.key, label, where, value, limit, unit, story.ratio, bool(story.compliant)
                    )
                )
    for key, checks in by_key.items():
        sheet.decide(key, checks, _missing_input(sheet))


def _missing_input(sheet: Sheet) -> str:
    walls = sheet.inputs.walls
    directions = sorted({wall.direction for wall in walls})
    for direction in directions:
        total = wall_rules.total_share(walls, direction)
        if total < 1 - wall_rules.SHARE_ROUNDING and not wall_rules.pooled_indexes(walls, direction):
            return f"The {direction} walls given take only {total:.0%} of the story shear."
    return sheet.lacking_directions("walls", directions)


def _warn(sheet: Sheet, materials: list[str]) -> None:
    inputs = sheet.inputs
    assumed = {
        wall_material
        for wall, wall_material in zip(inputs.walls, materials, strict=True)
        if not wall.material
    }
    for material in sorted(assumed & {"structural_panels", "unreinforced_clay"}):
        message = f"Walls with no material stated are taken as {MATERIALS[material].name}."
        sheet.warn("material_assumed", message)
    for direction in ("NS", "EW"):
        if (total := wall_rules.total_share(inputs.walls, direction)) > 1 + wall_rules.SHARE_ROUNDING:
            sheet.warn(
                "unusual_input", f"The {direction} shares add up to {figure(total)} times the story shear."
            )
    if not systems.FLEXIBLE.isdisjoint(inputs.types) and any(wall.share is None for wall in inputs.walls):
        sheet.warn(
            "flexible_diaphragm",
            "A flexible diaphragm loads each wall line by its tributary weight, so a pooled stress can be "
            "too low. Give each line its share.",
        )

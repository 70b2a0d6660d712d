"""Runs an ASCE 41 Tier 1 analysis, from the site values to the findings that answer checklist items."""

from dataclasses import dataclass, field

from evaluations.calc import (
    anchorage,
    axial,
    concrete_frames,
    configuration,
    demand,
    directions,
    hazard,
    reinforcement,
    scope,
    steel_frames,
    walls,
)
from evaluations.calc.inputs import Tier1Inputs
from evaluations.calc.results import (
    CheckedWall,
    ConfigurationChecks,
    DirectionResult,
    RatioCheck,
    Tier1Result,
)
from evaluations.calc.sheet import Sheet
from seismic.calc.levels import height_notices

__all__ = ["Tier1Result", "calculate"]


@dataclass(frozen=True)
class _LateralChecks:
    forces: demand.Demand
    walls: list[CheckedWall]
    overturning: RatioCheck | None
    directions: list[DirectionResult] = field(default_factory=list)


def calculate(inputs: Tier1Inputs) -> Tier1Result:
    sheet = Sheet(inputs)
    shaking = hazard.shaking(sheet)
    seismicity = hazard.seismicity(sheet)
    scope.check(sheet, seismicity)
    lateral = (_check_two_types if inputs.has_two_types else _check_one_type)(sheet, shaking)
    forces, checked = lateral.forces, lateral.walls
    adjacent = configuration.adjacent_buildings(sheet, seismicity)
    checks = ConfigurationChecks(adjacent, lateral.overturning, configuration.mass(sheet))
    _warn_of_table_values(sheet)
    sheet.warnings.extend(height_notices([level.height_ft for level in inputs.levels]))
    return Tier1Result(
        seismicity=seismicity,
        sxs=shaking.sxs,
        sx1=shaking.sx1,
        fa=shaking.fa,
        fv=shaking.fv,
        ct=forces.ct,
        beta=forces.beta,
        period_s=forces.period_s,
        sa=forces.sa,
        c=forces.c,
        k=forces.k,
        weight_kip=forces.weight_kip,
        pseudo_force_kip=forces.force_kip,
        levels=forces.levels,
        walls=checked,
        max_ratio=max(
            (story.ratio for wall in checked for story in wall.stories if story.ratio), default=None
        ),
        checks=checks,
        quick_checks=sheet.checks,
        findings=sheet.findings,
        undecided=sheet.undecided,
        directions=lateral.directions,
        steps=sheet.steps,
        warnings=sheet.warnings,
    )


def _check_one_type(sheet: Sheet, shaking: hazard.Shaking) -> _LateralChecks:
    forces = demand.calculate(sheet, shaking)
    checked = walls.check(sheet, forces)
    reinforcement.check(sheet)
    anchorage.check(sheet, shaking.sxs)
    axial.check(sheet, forces)
    steel_frames.drift(sheet, forces)
    steel_frames.flexure(sheet, forces)
    steel_frames.braces(sheet, forces)
    concrete_frames.column_shear(sheet, forces)
    concrete_frames.precast_connections(sheet, forces)
    concrete_frames.prestress(sheet)
    return _LateralChecks(forces, checked, configuration.overturning(sheet, forces.sa))


def _check_two_types(sheet: Sheet, shaking: hazard.Shaking) -> _LateralChecks:
    parts = directions.split(sheet.inputs)
    by_direction = {part.direction: _check_one_type(part, shaking) for part in parts}
    directions.join(sheet, parts)
    return _LateralChecks(
        # No check uses the bounding force, so its steps go on a sheet that is thrown away.
        demand.calculate(Sheet(sheet.inputs), shaking),
        directions.walls_in_order(sheet, {direction: each.walls for direction, each in by_direction.items()}),
        max(by_direction.values(), key=lambda each: each.forces.sa).overturning,
        [_direction_result(part, by_direction[part.direction]) for part in parts],
    )


def _direction_result(part: Sheet, lateral: _LateralChecks) -> DirectionResult:
    forces = lateral.forces
    return DirectionResult(
        direction=part.direction,
        building_type=part.inputs.building_type,
        ct=forces.ct,
        beta=forces.beta,
        period_s=forces.period_s,
        sa=forces.sa,
        c=forces.c,
        k=forces.k,
        pseudo_force_kip=forces.force_kip,
        levels=forces.levels,
        overturning=lateral.overturning,
        findings=part.findings,
        undecided=part.undecided,
    )


def _warn_of_table_values(sheet: Sheet) -> None:
    # Every analysis reads the story limit, so it is marked unconfirmed in its step, without a warning.
    if sheet.unconfirmed - {"story_limit"}:
        sheet.warn(
            "unconfirmed_value",
            "Some factors or limits were not confirmed against this edition of ASCE 41. The calculations "
            "mark each one: check it in your copy, and override it if it differs.",
        )
    if unused := [each.name for each in sheet.inputs.overrides if each.name not in sheet.overridden]:
        sheet.warn("input_not_used", f"No check here uses the override {', '.join(unused)}.")
    if used := [
        f"{each.name} = {each.value:g}" for each in sheet.inputs.overrides if each.name not in unused
    ]:
        sheet.warn("value_overridden", f"Entered in place of the built-in values: {', '.join(used)}.")

"""An ASCE 41 Tier 1 analysis, from the site values to what it decides on the checklists."""

from evaluations.calc import (
    anchorage,
    axial,
    concrete_frames,
    configuration,
    demand,
    hazard,
    reinforcement,
    scope,
    steel_frames,
    walls,
)
from evaluations.calc.inputs import Tier1Inputs
from evaluations.calc.results import ConfigurationChecks, Tier1Result
from evaluations.calc.sheet import Sheet
from seismic.calc.levels import doubts

__all__ = ["Tier1Result", "calculate"]


def calculate(inputs: Tier1Inputs) -> Tier1Result:
    sheet = Sheet(inputs)
    shaking = hazard.shaking(sheet)
    seismicity = hazard.seismicity(sheet)
    scope.check(sheet, seismicity)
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
    checks = ConfigurationChecks(
        configuration.adjacent_buildings(sheet, seismicity),
        configuration.overturning(sheet, forces.sa),
        configuration.mass(sheet),
    )
    _warn_of_table_values(sheet)
    sheet.warnings.extend(doubts([level.height_ft for level in inputs.levels]))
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
        steps=sheet.steps,
        warnings=sheet.warnings,
    )


def _warn_of_table_values(sheet: Sheet) -> None:
    # Every analysis reads the story limit, so its mark stays in the working alone.
    if sheet.unconfirmed - {"story_limit"}:
        sheet.warn(
            "unconfirmed_value",
            "Some factors or limits were not confirmed against this edition of ASCE 41. The working marks "
            "each one: check it in your copy, and override it if it differs.",
        )
    if unused := [each.name for each in sheet.inputs.overrides if each.name not in sheet.overridden]:
        sheet.warn("input_not_used", f"No check here uses the override {', '.join(unused)}.")
    if used := [
        f"{each.name} = {each.value:g}" for each in sheet.inputs.overrides if each.name not in unused
    ]:
        sheet.warn("value_overridden", f"Entered in place of the built-in values: {', '.join(used)}.")

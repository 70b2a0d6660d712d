"""Steel ratios of concrete and masonry walls, from bar size and spacing."""

from evaluations.calc.findings import Finding, FindingKey
from evaluations.calc.materials import BAR_AREAS_IN2
from evaluations.calc.results import QuickCheck
from evaluations.calc.rows import WallSteel
from evaluations.calc.sheet import Sheet, is_under, with_unit
from seismic.calc.formatting import figure


def check(sheet: Sheet) -> None:
    inputs = sheet.inputs
    for index, (row, material) in enumerate(
        zip(inputs.wall_steel, inputs.materials("wall_steel"), strict=True)
    ):
        (_concrete if material == "concrete" else _masonry)(sheet, row, row.name or f"wall {index + 1}")
    missing = sheet.lacking_directions("wall_steel", (row.direction for row in inputs.wall_steel))
    _decide(sheet, "concrete_wall_steel", missing)
    if not inputs.bars_reach_top:
        missing = f"{missing} Confirm that the vertical bars reach the top of the walls.".strip()
    _decide(sheet, "masonry_wall_steel", missing)


def _concrete(sheet: Sheet, row: WallSteel, where: str) -> None:
    key: FindingKey = "concrete_wall_steel"
    for (label, ratio), minimum in zip(
        _ratios(sheet, row, where, "§A.3.2.2.2"), (0.0012, 0.0020), strict=True
    ):
        sheet.checks.append(_at_least(key, label, where, ratio, minimum))
    if sheet.is_io:
        sheet.checks.append(_spacing(key, row, where, 18, may_equal=True))


def _masonry(sheet: Sheet, row: WallSteel, where: str) -> None:
    key: FindingKey = "masonry_wall_steel"
    ratios = _ratios(sheet, row, where, "§A.3.2.4.2")
    total = sum(ratio for _, ratio in ratios)
    sheet.checks += [
        *(_at_least(key, label, where, ratio, 0.0007) for label, ratio in ratios),
        QuickCheck(key, "Total steel ratio", where, total, 0.002, "", 0.002 / total, is_under(0.002, total)),
        _spacing(key, row, where, 48, may_equal=False),
    ]


def _ratios(sheet: Sheet, row: WallSteel, where: str, section: str) -> list[tuple[str, float]]:
    ratios = []
    for label, bar, spacing_in in (
        ("Vertical steel ratio", row.vertical_bar, row.vertical_spacing_in),
        ("Horizontal steel ratio", row.horizontal_bar, row.horizontal_spacing_in),
    ):
        ratio = row.layers * BAR_AREAS_IN2[bar] / (spacing_in * row.thickness_in)
        area = f"{figure(spacing_in)} × {figure(row.thickness_in)}"
        numbers = f"#{bar}: {row.layers} × {BAR_AREAS_IN2[bar]:g} / ({area})"
        sheet.step(f"{label}, {where}", "ρ = layers × bar area / (s t)", numbers, ratio, "", section)
        ratios.append((label, ratio))
    return ratios


def _at_least(key: FindingKey, label: str, where: str, ratio: float, minimum: float) -> QuickCheck:
    return QuickCheck(key, label, where, ratio, minimum, "", minimum / ratio, not is_under(ratio, minimum))


def _spacing(key: FindingKey, row: WallSteel, where: str, max_in: float, *, may_equal: bool) -> QuickCheck:
    widest = max(row.vertical_spacing_in, row.horizontal_spacing_in)
    passes = widest <= max_in if may_equal else widest < max_in
    return QuickCheck(key, "Bar spacing", where, widest, max_in, "in", widest / max_in, passes)


def _decide(sheet: Sheet, key: FindingKey, missing: str) -> None:
    """Records the finding. Its summary names the worst wall for each rule."""
    checks = [check for check in sheet.checks if check.key == key]
    worst = {check.label: check for check in checks}
    worst |= {check.label: check for check in sorted(checks, key=lambda check: check.ratio)}
    summary = " ".join(
        f"{check.label} is {figure(check.value, 3)}{' in' if check.unit else ''} ({check.where}), against a "
        f"{'limit' if check.unit else 'minimum'} of {with_unit(check.limit, check.unit)}."
        for check in worst.values()
    )
    passes = all(check.compliant for check in checks)
    if checks and passes and missing:
        sheet.undecided[key] = f"{summary} {missing}"
    elif checks:
        sheet.findings[key] = Finding(passes, summary)

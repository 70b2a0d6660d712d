"""The calculation sheet, which collects the checks' steps, warnings, comparisons and findings."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from statistics import fmean

from evaluations.calc.findings import Finding, FindingKey
from evaluations.calc.inputs import Tier1Inputs
from evaluations.calc.results import QuickCheck
from evaluations.calc.rows import StoryRow
from evaluations.calc.systems import DIRECTIONS, INTERMEDIATE_LEVELS, PERFORMANCE_LEVELS
from seismic.calc.formatting import figure
from seismic.calc.results import Notice, Step

TABLED_LEVELS = ("CP", "LS", "IO")
# There is one factor for each of TABLED_LEVELS, in that order.
Factors = tuple[float, float, float]


def is_under(value: float, limit: float) -> bool:
    """Compares after rounding, so that floating-point error cannot pass a value that equals its limit."""
    return round(value, 9) < round(limit, 9)


def with_unit(value: float, unit: str) -> str:
    return f"{figure(value)} {unit}".strip()


@dataclass
class Sheet:
    inputs: Tier1Inputs
    steps: list[Step] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)
    checks: list[QuickCheck] = field(default_factory=list)
    findings: dict[str, Finding] = field(default_factory=dict)
    undecided: dict[str, str] = field(default_factory=dict)
    unconfirmed: set[str] = field(default_factory=set)
    overridden: set[str] = field(default_factory=set)
    _stated: set[Step] = field(default_factory=set)
    # This is empty when the sheet covers both directions.
    direction: str = ""

    @property
    def is_io(self) -> bool:
        return self.inputs.performance_level == "IO"

    def for_level(self, factors: Factors) -> float:
        level, by_level = self.inputs.performance_level, dict(zip(TABLED_LEVELS, factors, strict=True))
        return fmean(by_level[each] for each in INTERMEDIATE_LEVELS.get(level, (level,)))

    def level_basis(self, factors: Factors) -> str:
        level, by_level = self.inputs.performance_level, dict(zip(TABLED_LEVELS, factors, strict=True))
        neighbors = " and ".join(f"{by_level[each]:g}" for each in INTERMEDIATE_LEVELS.get(level, ()))
        return f"for {PERFORMANCE_LEVELS[level]}" + (f": the mean of {neighbors}" if neighbors else "")

    def cite(self, place: str) -> str:
        return f"ASCE {self.inputs.edition} {place}"

    def step(self, label: str, formula: str, numbers: str, value: float | str, unit: str, place: str) -> None:
        self.steps.append(Step(label, formula, numbers, value, unit, self.cite(place)))

    def warn(self, code: str, message: str) -> None:
        if Notice(code, message) not in self.warnings:
            self.warnings.append(Notice(code, message))

    def table_value(
        self,
        name: str,
        label: str,
        basis: str,
        value: float,
        unit: str,
        place: str,
        *,
        confirmed: bool = False,
    ) -> float:
        """Returns a factor or limit, or the override called `name`, and records it as a step only once."""
        override = next((each.value for each in self.inputs.overrides if each.name == name), None)
        if override is not None:
            self.overridden.add(name)
            step = Step(
                label, "as entered", f"in place of {with_unit(value, unit)}", override, unit, self.cite(place)
            )
        elif confirmed:
            step = Step(label, basis, "", value, unit, self.cite(place))
        else:
            self.unconfirmed.add(name)
            step = Step(label, basis, "", value, unit, f"{self.cite(place)}. Unconfirmed: override {name}")
        if step not in self._stated:
            self._stated.add(step)
            self.steps.append(step)
        return value if override is None else override

    def factor(
        self, name: str, label: str, factors: Factors, place: str, *, confirmed: bool = False
    ) -> float:
        """A mean of two levels' factors is unconfirmed even where both of them are confirmed."""
        confirmed = confirmed and self.inputs.performance_level in TABLED_LEVELS
        basis, value = self.level_basis(factors), self.for_level(factors)
        return self.table_value(name, label, basis, value, "", place, confirmed=confirmed)

    def limit(self, name: str, label: str, basis: str, value: float, unit: str, place: str) -> float:
        """Returns a checklist's limit. The limits were read from ASCE 41-23, so only that is confirmed."""
        return self.table_value(
            name, label, basis, value, unit, place, confirmed=self.inputs.edition == "41-23"
        )

    def compare(
        self, key: FindingKey, step: Step, where: str, limit: float, *, may_equal: bool = False
    ) -> QuickCheck:
        """Records a demand and compares it with its limit. The step's clause must not name the edition."""
        value = float(step.value)
        self.step(f"{step.label}, {where}", step.formula, step.numbers, value, step.unit, step.clause)
        passes = not is_under(limit, value) if may_equal else is_under(value, limit)
        self.checks.append(QuickCheck(key, step.label, where, value, limit, step.unit, value / limit, passes))
        return self.checks[-1]

    def decide(self, key: FindingKey, checks: Sequence[QuickCheck], lacking: str = "") -> None:
        """Records a finding. Any failure is noncompliant, but a pass counts only if no input is missing."""
        if not checks:
            return
        worst = max(checks, key=lambda check: (not check.compliant, check.ratio))
        failures = sum(not check.compliant for check in checks)
        summary = describe(worst)
        if failures and len(checks) > 1:
            summary += f" {failures} of {len(checks)} checks fail."
        if failures or not lacking:
            self.findings[key] = Finding(not failures, summary)
        else:
            self.undecided[key] = f"{summary} {lacking}"

    def lacking_directions(self, table: str, directions: Iterable[str | None]) -> str:
        """Returns a sentence naming the directions with no rows. A row with no direction covers both."""
        covered = {direction for each in directions for direction in ((each,) if each else DIRECTIONS)}
        needed = {self.direction} if self.direction else self.inputs.directions_with(table)
        return missing_directions_message(*sorted(needed - covered)) if needed - covered else ""

    def lacking_stories(self, table: str, rows: Sequence[StoryRow]) -> str:
        for direction in sorted({row.direction for row in rows}):
            covered = {row.story for row in rows if row.direction == direction}
            if missing := [
                str(story) for story in range(1, len(self.inputs.levels) + 1) if story not in covered
            ]:
                return f"Nothing is given for {direction} story {', '.join(missing)}."
        return self.lacking_directions(table, (row.direction for row in rows))


def missing_directions_message(*directions: str) -> str:
    return f"Nothing is given for the {' or '.join(directions)} direction."


def describe(check: QuickCheck) -> str:
    return (
        f"{check.label} is {with_unit(check.value, check.unit)} at {check.where}, against a limit of "
        f"{with_unit(check.limit, check.unit)}: ratio {check.ratio:.2f}."
    )


def story_label(row: StoryRow) -> str:
    return f"{row.direction} story {row.story}"

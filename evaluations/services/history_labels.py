"""Replaces keys with labels in the history of an evaluation or the policy. The API keeps the keys."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

from evaluations.calc import overrides, systems
from evaluations.calc.materials import MATERIALS
from evaluations.calc.presenting import site_class_label
from evaluations.checklists.catalog import entries
from evaluations.checklists.deficiencies import DEFICIENCIES, NONSTRUCTURAL_HAZARDS
from evaluations.checklists.questions import QUESTIONS
from evaluations.models import Evaluation, Policy
from evaluations.models.evaluation import HAZARD_STATUSES
from seismic.core.history import Change, Entry

ANSWER, STATEMENT = "Answer to ", "Screening statement "
TABLE_ROWS = {"deficiencies": DEFICIENCIES, "hazards": NONSTRUCTURAL_HAZARDS}
# The labels for a nested field's values are found by the last part of its path.
VALUES: dict[str, dict[str, str]] = {
    "performance_level": systems.PERFORMANCE_LEVELS,
    "seismicity": systems.SEISMICITIES,
    "name": overrides.LABELS,
    "material": {key: material.name for key, material in MATERIALS.items()},
    "kind": {"tension_only": "tension only"},
    "site_class": {key: site_class_label(key) for key in ("D-default", "B-estimated")},
    "status": HAZARD_STATUSES,
}
# Each field that holds a list of rows has a function that formats them.
ROWS: dict[str, Callable[[Any], Iterable[str]]] = {
    "cost_bands": lambda rows: Policy(cost_bands=rows).band_labels.values(),
    "priorities": lambda rows: Policy(priorities=rows).priority_labels.values(),
    "other_hazards": lambda rows: (
        f"{row['description']}: {row['comment']}".removesuffix(": ") for row in rows
    ),
}


def label_evaluation_entry(entry: Entry) -> Entry:
    if entry.subject.startswith(ANSWER):
        return replace(entry, subject=f"{ANSWER}{_item_title(entry.subject.removeprefix(ANSWER))}")
    if entry.subject.startswith(STATEMENT):
        return replace(entry, subject=f"Statement “{QUESTIONS[entry.subject.removeprefix(STATEMENT)].text}”")
    return replace(entry, changes=[_reworded_change(change) for change in entry.changes])


def label_policy_entry(entry: Entry) -> Entry:
    return replace(
        entry, changes=[_rows_as_lines(each) if each.field in ROWS else each for each in entry.changes]
    )


def _rows_as_lines(change: Change) -> Change:
    before, after = ("\n".join(ROWS[change.field](rows or [])) for rows in (change.before, change.after))
    return replace(change, before=before, after=after)


def _item_title(key: str) -> str:
    checklist, _, slug = key.partition("-")
    title = entries("nonstructural" if checklist == "ns" else "items")[slug]["title"]
    return f"“{title}”" if checklist in ("basic", "ns") else f"“{title}” ({checklist.upper()})"


def _reworded_change(change: Change) -> Change:
    if change.field in ROWS:
        return _rows_as_lines(change)
    field, *path = change.field.split(".")
    label = change.label
    if path and path[0] in TABLE_ROWS.get(field, ()):
        label = ": ".join([TABLE_ROWS[field][path[0]], *(path[1:] or ["affects the rating"])])
    model_field: Any = Evaluation._meta.get_field(field)
    labels = VALUES.get(path[-1], {}) if path else dict(model_field.flatchoices)
    before, after = (
        labels.get(each, each) if isinstance(each, str) else each for each in (change.before, change.after)
    )
    return replace(change, label=label, before=before, after=after)

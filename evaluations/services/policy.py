"""The deadline, cost bands and priority categories."""

from collections.abc import Mapping, Sequence
from typing import Any

import pghistory
from django.db.models import Count, QuerySet
from django.utils import timezone

from evaluations.models import Evaluation, Policy, Status
from evaluations.services import rename_detection
from seismic.buildings import spelling
from seismic.buildings.models import Building
from seismic.buildings.services import names, saved_views
from seismic.calc.inputs import BadInput
from seismic.core import editing

MAX_ROWS = 8
# This maps each field of a building to the policy's list of its valid names.
LISTS = {"cost_band": "cost_bands", "priority": "priorities"}
# High and the priorities are UC Santa Cruz's of 2019. The other bands are unconfirmed, as the page says.
STARTER: dict[str, Any] = {
    "cost_bands": [
        {"name": "Low", "low": 0, "high": 50},
        {"name": "Medium", "low": 50, "high": 200},
        {"name": "High", "low": 200, "high": 400},
        {"name": "Very high", "low": 400, "high": None},
    ],
    "cost_basis": (
        "Construction cost in 2019 dollars, including restored finishes and any utility or accessibility "
        "work that the retrofit triggers. Design fees and other soft costs are excluded."
    ),
    "priorities": [
        {"name": "Priority A", "meaning": "retrofit as soon as possible"},
        {"name": "Priority B", "meaning": "retrofit with the next permit application"},
    ],
}
UNCONFIRMED_BANDS = [band for band in STARTER["cost_bands"] if band["name"] != "High"]


def create_starter() -> None:
    Policy.objects.create(**STARTER)


def current() -> Policy:
    return Policy.objects.get()


def known_names(field: str) -> spelling.PolicyNames:
    rating_policy = current()
    return spelling.PolicyNames(rating_policy.names(field), rating_policy.former_names(field))


def update(changes: Mapping[str, Any], seen: editing.Seen) -> Policy:
    """Saves the policy. Renaming a band or priority updates buildings, open evaluations and saved views."""
    _check(changes)
    with names.locked(), editing.locked(current(), seen) as policy:
        values, renamed = dict(changes), {}
        for field, key in LISTS.items():
            if key in changes:
                renamed[field] = _find_renames(policy, field, changes[key])
                values[key] = [_without(row, "renamed_from") for row in changes[key]]
        now = timezone.now().isoformat()
        added = [{"at": now, "field": field, "names": each} for field, each in renamed.items() if each]
        if editing.assign(policy, values | {"renames": [*policy.renames, *added]}):
            editing.save_next_version(policy)
        with pghistory.context(through="a change to the rating policy"):
            for field, new_names in renamed.items():
                _apply_renames(field, new_names)
    return policy


def unknown_in_use(field: str) -> list[tuple[str, int]]:
    """Returns the most common names that buildings use and the policy does not define, with their counts."""
    rows = Building.objects.exclude(**{f"{field}__in": ["", *current().names(field)]})
    return list(rows.values_list(field).annotate(count=Count("pk")).order_by("-count", field)[:MAX_ROWS])


def _check(changes: Mapping[str, Any]) -> None:
    for key in LISTS.values():
        given = [row["name"] for row in changes.get(key, ())]
        if len(set(given)) < len(given):
            raise BadInput.at(key, "Each row needs a different name.")
    for band in changes.get("cost_bands", ()):
        if band["high"] is not None and band["high"] <= band["low"]:
            raise BadInput.at(
                "cost_bands", f"The upper limit of the band {band['name']} must be above its lower limit."
            )
    if "deadline" in changes and not 1900 <= changes["deadline"].year <= 2200:
        raise BadInput.at("deadline", "The date must be from 1900 to 2200.")


def _find_renames(policy: Policy, field: str, rows: Sequence[Mapping[str, Any]]) -> dict[str, str]:
    key = LISTS[field]
    saved = getattr(policy, key)
    unclaimed = [row["name"] for row in saved]
    for name in filter(None, (row.get("renamed_from") for row in rows)):
        if name not in unclaimed:
            raise BadInput.at(key, f"renamed_from: the policy has no “{name}”, or it is given twice.")
        unclaimed.remove(name)
    # A former name that is reused must no longer map to the name that replaced it.
    reused = {row["name"]: row["name"] for row in rows if row["name"] in policy.former_names(field)}
    return reused | rename_detection.find(saved, rows, keeps_places=len(rows) == len(saved))


def _apply_renames(field: str, new_names: Mapping[str, str]) -> None:
    """Renames stored values, and also corrects other spellings of the policy's names."""
    known = spelling.PolicyNames(current().names(field))
    drafts = Evaluation.objects.filter(status__in=(Status.DRAFT, Status.IN_REVIEW))
    targets: list[tuple[QuerySet[Any], str]] = [(Building.objects.all(), field), (drafts, field)]
    if field == "priority":
        targets.append((Building.objects.all(), "lapsed_priority"))
    for rows, column in targets:
        stored = rows.order_by(column).values_list(column, flat=True).distinct()
        matched = {text: new_names.get(text) or known.match(text) or text for text in stored}
        names.rename(rows, column, {text: name for text, name in matched.items() if name != text})
    saved_views.follow_renames(field, new_names)


def _without(row: Mapping[str, Any], key: str) -> dict[str, Any]:
    return {name: value for name, value in row.items() if name != key}

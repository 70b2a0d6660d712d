"""Writes an import's plan to the database."""

from collections.abc import Callable, Mapping
from typing import Any
from uuid import uuid4

from evaluations.imports.planning.plan import Plan, Update
from evaluations.imports.services import bulk
from evaluations.imports.services.register import RATING_COLUMNS, WRITTEN_FIELDS
from seismic.buildings.models import Building, Rating

BATCH = 10_000


def commit(plan: Plan, progress: Callable[[float], None]) -> dict[str, Any]:
    """Creates and updates the buildings and their ratings. Returns the record that an undo needs."""
    created = [str(uuid4()) for _ in plan.creates]
    for start in range(0, len(created), BATCH):
        batch = list(zip(created[start : start + BATCH], plan.creates[start : start + BATCH], strict=True))
        bulk.insert(Building, [{**each.values, "id": pk} for pk, each in batch])
        bulk.insert(
            Rating, [{**_rating_columns(each.rating), "building_id": pk} for pk, each in batch if each.rating]
        )
        progress((start + len(batch)) / (len(created) + len(plan.updates)))
    added: list[bulk.Row] = []
    corrected: list[bulk.Row] = []
    for each in plan.updates:
        if rating := each.outcome.rating:
            (corrected if each.outcome.before else added).append(
                {**_rating_columns(rating), "building_id": each.building["id"]}
            )
        if each.outcome.answered:
            corrected.append(each.outcome.answered[1])
    bulk.update(
        Building, WRITTEN_FIELDS, [each.building | each.changes | each.derived for each in plan.updates]
    )
    bulk.update(Rating, RATING_COLUMNS, corrected)
    bulk.insert(Rating, added)
    return {
        "created": created,
        "updated": {str(each.building["id"]): _undo_entry(each) for each in plan.updates},
    }


def _undo_entry(update: Update) -> dict[str, Any]:
    building, outcome = update.building, update.outcome
    record: dict[str, Any] = {
        "after": update.changes,
        "before": {key: building[key] for key in update.changes},
    }
    if outcome.rating:
        record["rating"] = _rating_columns(outcome.rating)
        record["rating_before"] = outcome.before and _rating_columns(outcome.before)
    if outcome.answered:
        record["answered"] = [_rating_columns(each) for each in outcome.answered]
    if outcome.rating or "priority" in update.changes:
        record["priority_before"] = {key: building[key] for key in ("rating", "priority", "lapsed_priority")}
    return record


def _rating_columns(rating: Mapping[str, Any]) -> dict[str, Any]:
    return {name: rating[name] for name in ("id", *RATING_COLUMNS)}

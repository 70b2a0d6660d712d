"""Applies one change to many buildings in a single statement. Triggers record it in each one's history."""

import hashlib
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django.db.models import Case, Count, F, Q, QuerySet, Value, When
from django.utils import timezone

from seismic.buildings.models import Building
from seismic.buildings.models.building import PLANNING_FIELDS, SET_BY_ISSUING
from seismic.buildings.services import in_use, names, saved_views
from seismic.buildings.services.buildings import unique_identity
from seismic.calc.inputs import BadInput
from seismic.core.editing import Seen
from seismic.core.exceptions import Refused

FIELDS = (
    "campus",
    "status",
    "site",
    "risk_category",
    "type_north_south",
    "type_east_west",
    "construction",
    "original_code",
    *SET_BY_ISSUING,
    *PLANNING_FIELDS,
)
MAX_IDS = 10_000
_ISSUED = Q(has_issued_evaluation=True)
_MATCHES_NOTHING = Q(pk=None)


@dataclass(frozen=True)
class Outcome:
    """The counts of a bulk edit.

    A `skipped` building keeps the fields that its issued evaluation set, but its other fields still change.
    """

    selected: int
    changed: int
    skipped: int


class SelectionChanged(Refused):
    """The buildings, or the values that would be replaced, are not those that were reviewed."""


def select_by_ids(rows: QuerySet[Building], ids: Collection[UUID]) -> QuerySet[Building]:
    """Narrows the rows to these ids, and rejects any id that is not among them."""
    chosen = rows.filter(pk__in=ids)
    if missing := len(set(ids)) - chosen.count():
        raise BadInput.at("ids", f"{missing} of the selected buildings could not be found.")
    return chosen


def preview(rows: QuerySet[Building], changes: Mapping[str, Any]) -> Outcome:
    if not changes:
        raise BadInput.at("changes", "Choose at least one thing to change.")
    changes = names.with_known_spellings(changes, rows)
    counts = rows.aggregate(
        selected=Count("pk"),
        changed=Count("pk", filter=_would_change(changes)),
        skipped=Count("pk", filter=_is_skipped(changes)),
    )
    return Outcome(**counts)


def skipped(rows: QuerySet[Building], changes: Mapping[str, Any]) -> QuerySet[Building]:
    return rows.filter(_is_skipped(names.with_known_spellings(changes, rows)))


def fingerprint(rows: QuerySet[Building], changes: Mapping[str, Any]) -> str:
    """Hashes the selected buildings, their present values and the new values, to detect a stale review."""
    matched = names.with_known_spellings(changes, rows)
    digest = hashlib.sha256(repr([(name, str(matched[name])) for name in sorted(matched)]).encode())
    for row in rows.order_by("pk").values_list("pk", "has_issued_evaluation", *sorted(changes)).iterator():
        digest.update(repr(row).encode())
    return digest.hexdigest()


def apply(
    rows: QuerySet[Building], changes: Mapping[str, Any], expected: int | None = None, seen: Seen = None
) -> Outcome:
    """Makes the change.

    `expected` is how many buildings the user saw selected, and `seen` holds the fingerprint of that review.
    """
    duplicate_message = (
        "That would give two buildings on one campus the same CAAN and structure. Nothing was changed."
    )
    with unique_identity("campus", duplicate_message), names.locked():
        locked = Building.objects.filter(pk__in=rows.values("pk")).select_for_update(no_key=True)
        campuses = set(locked.order_by().values_list("campus", flat=True))
        before = preview(rows, changes)
        if expected not in (None, before.selected):
            raise Refused(f"Nothing was changed: {before.selected:,} are selected now, not {expected:,}.")
        if seen is not None and fingerprint(rows, changes) not in seen:
            raise SelectionChanged("Nothing was changed: these buildings have changed since the review.")
        changes = names.with_known_spellings(changes, rows)
        stored = changes | ({"lapsed_priority": ""} if changes.get("priority") else {})
        values = {name: _unless_issued(name, value) for name, value in stored.items()}
        to_change = Building.objects.filter(_would_change(changes), pk__in=rows.values("pk"))
        changed = to_change.update(**values, version=F("version") + 1, updated_at=timezone.now())
        if changes.get("campus"):
            emptied = campuses - {"", *in_use.all_values("campus")}
            saved_views.follow_renames("campus", dict.fromkeys(emptied, changes["campus"]))
    return Outcome(before.selected, changed, before.skipped)


def _differs(changes: Mapping[str, Any], fields: Collection[str]) -> Q:
    return Q(
        _MATCHES_NOTHING, *(~Q((name, changes[name])) for name in fields if name in changes), _connector=Q.OR
    )


def _would_change(changes: Mapping[str, Any]) -> Q:
    always_editable = [name for name in changes if name not in SET_BY_ISSUING]
    return _differs(changes, always_editable) | (~_ISSUED & _differs(changes, SET_BY_ISSUING))


def _is_skipped(changes: Mapping[str, Any]) -> Q:
    return _ISSUED & _differs(changes, SET_BY_ISSUING)


def _unless_issued(name: str, value: Any) -> Any:
    if name not in (*SET_BY_ISSUING, "lapsed_priority"):
        return value
    column: Any = Building._meta.get_field(name)
    return Case(When(_ISSUED, then=F(name)), default=Value(value), output_field=column)

"""Keeps one spelling for each campus, priority and cost band, and renames them."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from django.db import connection, transaction
from django.db.models import Case, F, QuerySet, Value, When
from django.utils import timezone

from seismic.buildings import spelling
from seismic.buildings.models import Building
from seismic.buildings.services import in_use
from seismic.buildings.signals import policy_names_requested
from seismic.core.scope import organization_in_scope


@contextmanager
def locked() -> Iterator[None]:
    """Runs a transaction in which nobody else in the organization renames, imports or adds a spelling.

    Take row locks after this one, never before it.
    """
    with transaction.atomic():
        with connection.cursor() as cursor:
            key = f"register {organization_in_scope()}"
            cursor.execute("SELECT pg_advisory_xact_lock(hashtext(%s))", [key])
        yield


def policy_names(field: str) -> spelling.PolicyNames:
    """Returns the names that the rating policy defines for a field. It defines none for campuses."""
    replies: list[Any] = (
        policy_names_requested.send(Building, field=field) if field in spelling.POLICY_FIELDS else []
    )
    return next((names for _, names in replies), spelling.PolicyNames())


def name_fields_in(values: Mapping[str, Any]) -> list[str]:
    """Returns which of campus, priority and cost band have a value."""
    return [name for name in spelling.FIELDS if values.get(name)]


def not_in_policy(values: Mapping[str, Any]) -> list[str]:
    """Returns which of priority and cost band have a value that the rating policy does not define."""
    fields = [name for name in spelling.POLICY_FIELDS if values.get(name)]
    return [name for name in fields if values[name] not in policy_names(name).names]


def with_known_spellings(
    values: Mapping[str, Any], edited: QuerySet[Building] | None = None
) -> dict[str, Any]:
    """Returns the values, with the campus, priority and cost band in their established spelling.

    The spellings on the `edited` buildings do not count, so editing every building that has a name can change
    its spelling.
    """
    return {**values, **{name: match_all(name, [values[name]], edited)[0] for name in name_fields_in(values)}}


def match_all(field: str, texts: Sequence[str], edited: QuerySet[Building] | None = None) -> list[str]:
    policy = policy_names(field)
    unknown = {spelling.fold(text) for text in texts if not policy.match(text)}
    variants = (
        [each for each in in_use.all_values(field) if spelling.fold(each) in unknown] if unknown else []
    )
    if edited is not None:
        others = Building.objects.exclude(pk__in=edited.values("pk"))
        variants = [each for each in variants if others.filter(**{field: each}).exists()]
    return [spelling.match(text, policy, {spelling.fold(each): each for each in variants}) for text in texts]


def rename(rows: QuerySet[Any], field: str, new_names: Mapping[str, str]) -> int:
    """Renames in one statement, so that two names can be swapped. Returns how many rows changed."""
    if not new_names:
        return 0
    renamed = Case(*(When(**{field: old}, then=Value(new)) for old, new in new_names.items()))
    return rows.filter(**{f"{field}__in": list(new_names)}).update(
        **{field: renamed}, version=F("version") + 1, updated_at=timezone.now()
    )

"""Writes many rows at once with COPY. The history triggers fire just as they do for a single row."""

import json
from collections.abc import Callable, Iterable, Mapping, Sequence
from operator import itemgetter
from typing import Any

from django.db import connection, models
from django.utils import timezone

from seismic.core.scope import organization_in_scope

Row = Mapping[str, Any]


def insert(model: type[models.Model], rows: Sequence[Row]) -> None:
    now = timezone.now().isoformat()
    common = {"organization_id": str(organization_in_scope()), "created_at": now, "updated_at": now}
    defaults = {field.attname: field.get_default() for field in model._meta.concrete_fields} | common
    if rows:
        _copy(model._meta.db_table, list(defaults), ({**defaults, **row} for row in rows))


def update(model: type[models.Model], columns: Sequence[str], rows: Sequence[Row]) -> None:
    """Updates the rows and raises their versions. Each row must have its id and all of `columns`."""
    if not rows:
        return
    table, names = model._meta.db_table, ["id", *columns]
    assignments = ", ".join(f'"{name}" = changed."{name}"' for name in columns)
    with connection.cursor() as cursor:
        cursor.execute(f"CREATE TEMPORARY TABLE changed AS SELECT {_column_list(names)} FROM {table} LIMIT 0")
        _copy("changed", names, rows)
        cursor.execute("ANALYZE changed")
        cursor.execute(
            f"UPDATE {table} AS stored SET {assignments}, version = stored.version + 1, updated_at = now() "
            "FROM changed WHERE stored.id = changed.id AND stored.organization_id = %s",
            [organization_in_scope()],
        )
        cursor.execute("DROP TABLE changed")


def delete(model: type[models.Model], column: str, ids: Sequence[Any]) -> None:
    """Deletes without cascading, so the database refuses if anything still refers to the rows."""
    with connection.cursor() as cursor:
        cursor.execute(
            f"DELETE FROM {model._meta.db_table} WHERE {column} = ANY(%s::uuid[]) AND organization_id = %s",
            [list(map(str, ids)), organization_in_scope()],
        )


def _copy(table: str, columns: Sequence[str], rows: Iterable[Row]) -> None:
    cells: Callable[[Row], Any] = itemgetter(*columns)
    with connection.cursor() as cursor, connection.wrap_database_errors:
        # The history's context, such as who is writing, is sent along with ordinary statements but not with
        # COPY. This statement changes nothing, and only sends that context.
        cursor.execute(f"DELETE FROM {table} WHERE false")
        with cursor.copy(f"COPY {table} ({_column_list(columns)}) FROM STDIN") as copy:
            for row in rows:
                copy.write_row(cells({**row, "extra": _json(row["extra"])} if "extra" in row else row))


def _json(extra: Mapping[str, str]) -> str:
    return json.dumps(extra) if extra else "{}"


def _column_list(columns: Iterable[str]) -> str:
    return ", ".join(f'"{name}"' for name in columns)

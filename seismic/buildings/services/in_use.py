"""Lists the values that buildings have, to offer in forms and filters."""

from collections.abc import Collection

from django.db import connection
from django.db.models import Count, F, Func, TextField
from django.db.models.expressions import ExpressionWrapper

from seismic.buildings import spelling
from seismic.buildings.models import Building
from seismic.core.scope import organization_in_scope

MAX_OFFERED = 60
MAX_COMBINATIONS = 600
# Each step jumps along the `values_in_use` index to the next distinct value.
_SKIP_SCAN = """
    WITH RECURSIVE found AS (
        (SELECT {columns} FROM {table} WHERE organization_id = %(owner)s ORDER BY {columns} LIMIT 1)
        UNION ALL
        SELECT following.* FROM found, LATERAL (
            SELECT {columns} FROM {table}
            WHERE organization_id = %(owner)s AND ({columns}) > ({previous})
            ORDER BY {columns} LIMIT 1
        ) following
    )
    SELECT * FROM found LIMIT %(limit)s
"""


def values() -> dict[str, list[str]]:
    """Returns a limited number of the campuses, priorities and cost bands, without reading every building."""
    combinations = _distinct("campus", "priority", "cost_band")
    campuses = combinations if len(combinations) < MAX_COMBINATIONS else _distinct("campus")
    found = {
        "campus": {row[0] for row in campuses},
        "priority": {row[1] for row in combinations},
        "cost_band": {row[2] for row in combinations},
    }
    return {name: sorted(each - {""}, key=str.casefold)[:MAX_OFFERED] for name, each in found.items()}


def all_values(field: str) -> list[str]:
    if field == "campus":
        found = [row[0] for row in _distinct(field, limit=None)]
    else:
        found = list(Building.objects.order_by(field).values_list(field, flat=True).distinct())
    return list(filter(None, found))


def texts(field: str | Func, limit: int) -> list[str]:
    """Returns a field's values, in one spelling each. If there are `limit` of them, more may exist."""
    value = ExpressionWrapper(F(field) if isinstance(field, str) else field, TextField())
    rows = Building.objects.annotate(value=value).filter(value__gt="").order_by()
    counts = dict(rows.values_list("value").annotate(Count("pk"))[:limit])
    found = counts if len(counts) == limit else spelling.usual_spellings(counts).values()
    return sorted(filter(None, found), key=str.casefold)


def numbers(fields: Collection[str]) -> set[str]:
    """Returns those of the fields in which any building has a number."""
    counts = Building.objects.aggregate(*map(Count, fields))
    return {name for name in fields if counts[f"{name}__count"]}


def _distinct(*columns: str, limit: int | None = MAX_COMBINATIONS) -> list[tuple[str, ...]]:
    previous = ", ".join(f"found.{name}" for name in columns)
    sql = _SKIP_SCAN.format(table=Building._meta.db_table, columns=", ".join(columns), previous=previous)
    with connection.cursor() as cursor:
        cursor.execute(sql, {"owner": organization_in_scope(), "limit": limit})
        return cursor.fetchall()

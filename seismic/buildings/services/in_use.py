"""Lists the campuses, priorities and cost bands that buildings have, without reading every building."""

from django.db import connection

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
    """Returns a limited number of the names in use for each field, to offer in forms and filters."""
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


def _distinct(*columns: str, limit: int | None = MAX_COMBINATIONS) -> list[tuple[str, ...]]:
    previous = ", ".join(f"found.{name}" for name in columns)
    sql = _SKIP_SCAN.format(table=Building._meta.db_table, columns=", ".join(columns), previous=previous)
    with connection.cursor() as cursor:
        cursor.execute(sql, {"owner": organization_in_scope(), "limit": limit})
        return cursor.fetchall()

"""The baselines that an import is compared with. Each runs in a Django shell, and returns its seconds."""

import csv
import io
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from uuid import uuid4

import tablib
from django.db import connection, models, transaction
from django.utils import timezone
from import_export.resources import modelresource_factory

from benchmarks import campus
from benchmarks.figures import seconds
from seismic.accounts.models import Organization
from seismic.buildings.models import Building, Rating
from seismic.core.scope import scope

Tables = dict[type[models.Model], list[dict[str, Any]]]


def copy(count: int) -> float:
    """Times a COPY of rows that were prepared beforehand, with the same indexes and history triggers."""
    with _empty_tables() as organization:
        ready = [_as_csv(model, rows, organization) for model, rows in _tables(count).items()]

        def work() -> None:
            with transaction.atomic(), connection.cursor() as cursor:
                for statement, text in ready:
                    with cursor.copy(statement) as stream:
                        stream.write(text)

        return seconds(work)


def import_export(count: int) -> float:
    """A dry run and then the import, as its admin page does, for buildings and then for their ratings."""
    with _empty_tables():
        ready = [
            (model, tablib.Dataset(*map(list, map(dict.values, rows)), headers=list(rows[0])))
            for model, rows in _tables(count).items()
        ]

        def work() -> None:
            for model, data in ready:
                for dry_run in (True, False):
                    modelresource_factory(model)().import_data(data, dry_run=dry_run, raise_errors=True)

        spent = seconds(work)
        if Building.objects.count() != count:
            raise RuntimeError("django-import-export did not import every row.")
        return spent


def _tables(count: int) -> Tables:
    buildings = [{"id": str(uuid4()), **row} for row in campus.rows(count)]
    ratings = [
        {"id": str(uuid4()), "building": row["id"], "level": row["rating"], "year": day.year, "rated_on": day}
        for row in buildings
        if (day := row["rated_on"])
    ]
    return {Building: buildings, Rating: ratings}


def _as_csv(model: type[models.Model], rows: list[dict[str, Any]], organization: Any) -> tuple[str, str]:
    fields = model._meta.concrete_fields
    own = {"organization": organization, "created_at": timezone.now(), "updated_at": timezone.now()}
    defaults = {field.name: field.get_default() for field in fields} | own
    out = io.StringIO()
    csv.writer(out).writerows(
        ["NULL" if cell is None else cell for cell in (defaults | row).values()] for row in rows
    )
    columns = ", ".join(f'"{field.column}"' for field in fields)
    return f"COPY {model._meta.db_table} ({columns}) FROM STDIN (FORMAT csv, NULL 'NULL')", out.getvalue()


@contextmanager
def _empty_tables() -> Iterator[Any]:
    tables = [each._meta.db_table for model in (Building, Rating) for each in (model, model.pgh_event_model)]
    truncate = f"TRUNCATE {', '.join(tables)} CASCADE"
    organization = Organization.objects.get().pk
    with connection.cursor() as cursor, scope(organization):
        cursor.execute(truncate)
        yield organization
        cursor.execute(truncate)

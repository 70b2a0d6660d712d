"""Finds the stored files that database rows refer to. A backup is complete when it has all of them."""

from collections.abc import Iterator, Mapping

from django.apps import apps
from django.db import connection, models
from pghistory.models import Event

from seismic.core.backups.archive import quote


def referenced_files() -> dict[str, str]:
    """Maps each stored file's name to a record that refers to it, such as "photo 3f2a…".

    This reads columns rather than models, because the tables may be those of an earlier release.
    """
    named: dict[str, str] = {}
    with connection.cursor() as cursor:
        tables = connection.introspection.table_names(cursor)
        for model, column in _file_columns():
            table = model._meta.db_table
            if table not in tables:
                continue
            if column in (
                each.name for each in connection.introspection.get_table_description(cursor, table)
            ):
                cursor.execute(f"SELECT {quote(column)}, id FROM {quote(table)} WHERE {quote(column)} <> ''")
                for name, pk in cursor.fetchall():
                    named.setdefault(name, f"{model._meta.verbose_name} {pk}")
    return named


def describe_missing(missing: Mapping[str, str]) -> str:
    heading = "1 file is missing:" if len(missing) == 1 else f"{len(missing):,} files are missing:"
    return "\n  ".join([heading, *(f"{name} ({record})" for name, record in sorted(missing.items()))])


def _file_columns() -> Iterator[tuple[type[models.Model], str]]:
    """Yields every FileField's column, and those of the fields that a model lists in `file_name_fields`."""
    for model in apps.get_models():
        # History rows refer to files that were deleted on purpose.
        if not issubclass(model, Event):
            for field in model._meta.concrete_fields:
                if isinstance(field, models.FileField) or field.name in getattr(
                    model, "file_name_fields", ()
                ):
                    yield model, str(field.column)

"""Writes a backup, whether or not the server is running."""

import json
import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from django.core.files.storage import default_storage
from django.db import connection, transaction
from django.db.migrations.recorder import MigrationRecorder
from django.utils import timezone

from seismic.core.backups import archive, references
from seismic.core.exceptions import Refused

MAX_SNAPSHOTS = 20


def save(path: Path) -> dict[str, Any]:
    """Writes the backup and returns its manifest, whose `missing_files` the caller must report.

    It is written under a temporary name and then renamed, so that a partial backup never looks complete.
    """
    if path.exists():
        raise Refused(f"{path} already exists. Choose another file name.")
    unfinished = path.with_name(f"{path.name}.unfinished")
    try:
        unfinished.touch(0o600)
        with unfinished.open("wb") as stream:
            with ZipFile(stream, "w", ZIP_DEFLATED, compresslevel=1) as backup:
                manifest = _save_all(backup)
                backup.writestr(archive.MANIFEST, json.dumps(manifest, indent=1))
            stream.flush()
            os.fsync(stream.fileno())
        unfinished.rename(path)
    finally:
        unfinished.unlink(missing_ok=True)
    return manifest


def _save_all(backup: ZipFile) -> dict[str, Any]:
    """Saves the files and the tables so that they agree, and returns the manifest.

    A file can be deleted while a database snapshot still refers to it, so this retries until it gets a
    snapshot with no such file. Until then it copies only files that a row refers to, since any other may be
    half written.
    """
    # Most files are copied first, so that few can be deleted between a snapshot and their copy.
    named = references.referenced_files()
    copied = _save_files(backup, named)
    for snapshots_left in reversed(range(MAX_SNAPSHOTS)):
        missing_before = named.keys() - copied
        with _snapshot():
            named = references.referenced_files()
            copied |= _save_files(backup, named.keys() - copied)
            missing = named.keys() - copied
            # A row is deleted before its file, so a file that was missing before this snapshot is lost.
            if missing <= missing_before or not snapshots_left:
                manifest = _save_database(backup)
                break
    deleted = copied - named.keys()
    copied |= _save_files(backup, set(_stored_names("")) - copied)
    return manifest | {
        "files": len(copied - deleted),
        "deleted_files": sorted(deleted),
        "missing_files": {name: named[name] for name in sorted(named.keys() - copied)},
    }


@contextmanager
def _snapshot() -> Iterator[None]:
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
        yield


def _save_database(backup: ZipFile) -> dict[str, Any]:
    tables = {}
    with connection.cursor() as cursor:
        migrations = sorted(MigrationRecorder(connection).applied_migrations())
        for table in connection.introspection.table_names(cursor):
            if table == MigrationRecorder.Migration._meta.db_table:
                continue
            columns = [each.name for each in connection.introspection.get_table_description(cursor, table)]
            with (
                backup.open(archive.TABLES + table, "w", force_zip64=True) as target,
                cursor.copy(archive.copy_statement(table, columns, "TO STDOUT")) as rows,
            ):
                for row in rows:
                    target.write(row)
            tables[table] = {"columns": columns, "rows": cursor.rowcount}
    made_at = timezone.now().isoformat()
    return {"format": archive.FORMAT, "made_at": made_at, "migrations": migrations, "tables": tables}


def _save_files(backup: ZipFile, names: Iterable[str]) -> set[str]:
    """Copies the files into the backup, and returns the names of those that existed."""
    copied = set()
    for name in sorted(names):
        # The files are stored uncompressed, since images and PDFs are compressed already.
        with (
            suppress(FileNotFoundError),
            default_storage.open(name) as source,
            backup.open(ZipInfo(archive.FILES + name), "w", force_zip64=True) as target,
        ):
            shutil.copyfileobj(source, target, archive.CHUNK_BYTES)
            copied.add(name)
    return copied


def _stored_names(folder: str) -> Iterator[str]:
    with suppress(FileNotFoundError):
        folders, files = default_storage.listdir(folder)
        yield from (folder + name for name in files)
        for name in folders:
            yield from _stored_names(f"{folder}{name}/")

from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from seismic.core.backups import references, saving
from seismic.core.exceptions import Refused, Unavailable


class Command(BaseCommand):
    help = "Writes the database and every stored file into one ZIP. The server may be running."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, help="the ZIP file to create")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            manifest = saving.save(file)
        except (Refused, Unavailable, OSError) as error:
            raise CommandError(f"No backup was made. {error}") from None
        rows = sum(table["rows"] for table in manifest["tables"].values())
        self.stdout.write(f"Backed up {rows:,} rows and {manifest['files']:,} files to {file}.")
        if missing := manifest["missing_files"]:
            raise CommandError(
                f"The backup was written but is incomplete. {references.describe_missing(missing)}"
            )

"""Stores uploads and documents in a local folder."""

import os
from contextlib import suppress
from pathlib import Path
from typing import Any

from django.core.files.storage import FileSystemStorage

from seismic.core.exceptions import Unavailable


class LocalStore(FileSystemStorage):
    """Flushes each file to disk before a row can refer to it, and never leaves a partial file behind."""

    def _save(self, name: str, content: Any) -> str:
        try:
            name = super()._save(name, content)  # type: ignore[misc]
            for part in (Path(name), *Path(name).parents):
                _flush(self.path(str(part)))
        except OSError as error:
            with suppress(OSError):
                self.delete(name)
            raise Unavailable(f"The file could not be stored: {error.strerror}.") from error
        return name


def _flush(path: str) -> None:
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)

"""Checks uploads, and puts them in the file store unchanged."""

import hashlib
import os
import re
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import IO, Any
from uuid import uuid4

from django.core.files import File
from django.core.files.storage import default_storage

from seismic.attachments import formats, limits
from seismic.attachments.models import MAX_NAME_LENGTH
from seismic.calc.inputs import BadInput
from seismic.core.exceptions import Unavailable
from seismic.core.scope import organization_in_scope
from seismic.photos import files

MAX_EXTENSION_LENGTH = 10


@dataclass(frozen=True)
class StoredFile:
    """A checked file in the store. Its fields are those of the attachment that it becomes."""

    file: str
    filename: str
    size_bytes: int
    media_type: str
    sha256: str


@contextmanager
def storing() -> Iterator[Callable[..., StoredFile]]:
    """Yields `store(file, filename="")`, which checks and stores a seekable binary file.

    `store` raises BadInput at `file`, with the file's name and the cause. If the block raises, everything
    that it stored is deleted, so the transaction that attaches the files must roll back too. Otherwise only
    the files that were never attached are deleted.
    """
    names: list[str] = []

    def store(file: Any, filename: str = "") -> StoredFile:
        stored = _store(file, clean_filename(filename or str(getattr(file, "name", None) or "")))
        names.append(stored.file)
        return stored

    try:
        yield store
    except Exception:
        with suppress(Unavailable):
            for name in names:
                default_storage.delete(name)
        raise
    files.release(organization_in_scope(), names)


def sha256_of(file: IO[bytes]) -> str:
    file.seek(0)
    digest = hashlib.sha256()
    while chunk := file.read(formats.CHUNK_BYTES):
        digest.update(chunk)
    return digest.hexdigest()


def clean_filename(name: str) -> str:
    """Drops a name's folders and invisible characters, and shortens it without losing its extension."""
    name = name.replace("%22", '"')  # Browsers escape a quotation mark in this way.
    name = unicodedata.normalize("NFC", " ".join(re.split(r"[/\\]", name)[-1].split()))
    name = "".join(filter(str.isprintable, name)).strip(". ") or "file"
    extension = PurePosixPath(name).suffix[:MAX_EXTENSION_LENGTH]
    if len(name) > MAX_NAME_LENGTH:
        return name[: MAX_NAME_LENGTH - len(extension)] + extension
    return name


def _store(file: IO[bytes], filename: str) -> StoredFile:
    file.seek(0, os.SEEK_END)
    size = file.tell()
    if not size:
        raise BadInput.at("file", f"{filename} is empty.")
    if size > limits.MAX_FILE_BYTES:
        raise BadInput.at("file", f"{filename} {limits.TOO_LARGE}")
    if not (found := formats.recognize(file, filename)):
        raise BadInput.at(
            "file", f"{filename} is not a PDF, an image or an Office file. Save it as a PDF and attach that."
        )
    sha256 = sha256_of(file)
    file.seek(0)
    name = f"{organization_in_scope()}/attachments/{uuid4().hex}{found.extensions[0]}"
    return StoredFile(default_storage.save(name, File(file)), filename, size, found.media_type, sha256)

"""Recognizes PDFs and ZIPs of PDFs, and takes the PDFs out of a ZIP one at a time. This is plain Python."""

import re
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from typing import IO, Any

from evaluations.reports import limits
from seismic.attachments.limits import MAX_FILE_BYTES

MAX_FILES = 1000
MAX_PDF_BYTES = min(limits.MAX_BYTES, MAX_FILE_BYTES)
MAX_UNPACKED_BYTES = 2_000_000_000
# This holds the entries of several times MAX_FILES. Listing a million entries would take seconds.
MAX_DIRECTORY_BYTES = 2_000_000
# A PDF is compressed already, so a large one that shrinks this many times is padding.
MAX_COMPRESSION = 100
MAX_NAME_LENGTH = 200
HEAD_BYTES = 1024

TOO_MANY = f"This ZIP holds more than {MAX_FILES:,} files. Split it into smaller ones."
TOO_LARGE = f"This PDF is too large. The limit is {MAX_PDF_BYTES // 10**6} MB."
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError, OverflowError, OSError)
# Workbooks and other documents are ZIPs too, and may have a PDF inside.
_DOCUMENT_PARTS = {"[Content_Types].xml", "mimetype", "Index.zip", "Index/Document.iwa"}
_SYSTEM_FILE = re.compile(r"(^|/)(__MACOSX/|\._[^/]*$|(\.DS_Store|Thumbs\.db|desktop\.ini)$)", re.IGNORECASE)


class BadArchive(ValueError):
    """The whole ZIP is refused. The message tells the user why."""


@dataclass(frozen=True)
class Member:
    """A PDF's content, or else why there is none. A file that never claimed to be a PDF is only skipped."""

    name: str
    content: bytes = b""
    problem: str = ""
    is_skipped: bool = False


def is_pdf(head: bytes) -> bool:
    return not is_zip(head) and bool(re.match(rb"[^<]*%PDF-\d", head[:HEAD_BYTES]))


def is_zip(head: bytes) -> bool:
    return head.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def holds_reports(file: IO[bytes]) -> bool:
    """Whether the ZIP has a PDF in it and is not itself a document. Raises BadArchive if it is damaged."""
    names = [_path(entry) for entry in _entries(_open(file))]
    return not _DOCUMENT_PARTS.intersection(names) and any(map(has_pdf_name, names))


def check(file: IO[bytes]) -> None:
    """Raises BadArchive if the ZIP is damaged or past the limits. Only its directory is read."""
    _checked_entries(_open(file))


def members(file: IO[bytes]) -> tuple[int, Iterator[Member]]:
    """Returns the number of files in the ZIP and its folders, and an iterator that unpacks each in turn."""
    archive = _open(file)
    entries = _checked_entries(archive)
    return len(entries), (_unpack(archive, entry) for entry in entries)


def from_file(name: str, file: IO[bytes]) -> Member:
    """Reads a file that was uploaded by itself."""
    return _member(name, file.read(MAX_PDF_BYTES + 1))


def clean_name(path: str) -> str:
    """Returns the path as text that is safe to show and store. It is never used as a path."""
    parts = ("".join(filter(str.isprintable, part)).strip() for part in re.split(r"[/\\]", path))
    return "/".join(part for part in parts if part.strip("."))[-MAX_NAME_LENGTH:] or "Unnamed file"


def has_pdf_name(name: str) -> bool:
    return name.lower().rstrip().endswith(".pdf")


class _ShortReads:
    """Wraps a file so that `zipfile` cannot load a huge directory, which it does with a single read."""

    def __init__(self, file: IO[bytes]) -> None:
        self.file, self.is_limited = file, True

    def read(self, size: int = -1) -> bytes:
        if self.is_limited and size > MAX_DIRECTORY_BYTES:
            raise BadArchive(TOO_MANY)
        return self.file.read(size)

    def __getattr__(self, name: str) -> Any:
        return getattr(self.file, name)


def _open(file: IO[bytes]) -> zipfile.ZipFile:
    source = _ShortReads(file)
    try:
        archive = zipfile.ZipFile(source)
    except BadArchive:
        raise
    except _DAMAGE:
        raise BadArchive("This ZIP is damaged or incomplete. Make it again.") from None
    source.is_limited = False
    return archive


def _path(entry: zipfile.ZipInfo) -> str:
    """Returns the entry's path. Some programs write names in UTF-8 without the flag that says so."""
    name = entry.filename.replace("\\", "/")
    try:
        return name if entry.flag_bits & 0x800 else name.encode("cp437").decode()
    except UnicodeError:
        return name


def _entries(archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
    paths = ((entry, _path(entry)) for entry in archive.infolist())
    return [entry for entry, path in paths if not path.endswith("/") and not _SYSTEM_FILE.search(path)]


def _checked_entries(archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
    if len(entries := _entries(archive)) > MAX_FILES:
        raise BadArchive(TOO_MANY)
    if sum(entry.file_size for entry in entries if not _refusal(entry)) > MAX_UNPACKED_BYTES:
        limit = MAX_UNPACKED_BYTES // 10**9
        raise BadArchive(f"This ZIP holds more than {limit} GB of PDFs. Split it into smaller ones.")
    return entries


def _refusal(entry: zipfile.ZipInfo) -> Member | None:
    """Refuses a member by its entry in the directory, before any of it is unpacked."""
    name = clean_name(path := _path(entry))
    if path.lower().endswith(".zip"):
        return Member(name, problem="A ZIP inside a ZIP is not opened. Upload it by itself.")
    if not has_pdf_name(path):
        return Member(name, problem=limits.NOT_A_PDF, is_skipped=True)
    if entry.flag_bits & 1:
        return Member(name, problem="This file is protected by the ZIP's password. Make the ZIP without one.")
    # Only these two methods unpack no more than is asked of them.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        return Member(name, problem="This file is compressed by an unusual method. Make an ordinary ZIP.")
    if entry.file_size > MAX_PDF_BYTES:
        return Member(name, problem=TOO_LARGE)
    if entry.file_size > max(MAX_COMPRESSION * entry.compress_size, 1_000_000):
        return Member(name, problem=f"This file unpacks to more than {MAX_COMPRESSION} times its size.")
    return None


def _unpack(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> Member:
    if refusal := _refusal(entry):
        return refusal
    name = clean_name(_path(entry))
    try:
        with archive.open(entry) as packed:
            return _member(name, packed.read(entry.file_size + 1))
    except _DAMAGE:
        return Member(name, problem="This file is damaged in the ZIP.")


def _member(name: str, content: bytes) -> Member:
    if not is_pdf(content):
        problem = limits.NOT_A_PDF if content else limits.EMPTY
        return Member(name, problem=problem, is_skipped=not has_pdf_name(name))
    return Member(name, problem=TOO_LARGE) if len(content) > MAX_PDF_BYTES else Member(name, content)

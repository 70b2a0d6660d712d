"""Recognizes the formats that can be attached, by their signatures. Nothing is decompressed or decoded."""

import os
import re
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import IO

HEAD_BYTES = 1024  # A PDF's signature may be anywhere in this many bytes.
MAX_DIRECTORY_BYTES = 1_000_000
CHUNK_BYTES = 1 << 20


@dataclass(frozen=True)
class Format:
    label: str
    media_type: str
    extensions: tuple[str, ...]


_OFFICE = "application/vnd.openxmlformats-officedocument"
_OPEN_DOCUMENT = "application/vnd.oasis.opendocument"

PDF = Format("PDF", "application/pdf", (".pdf",))
JPEG = Format("JPEG", "image/jpeg", (".jpg", ".jpeg"))
PNG = Format("PNG", "image/png", (".png",))
GIF = Format("GIF", "image/gif", (".gif",))
WEBP = Format("WebP", "image/webp", (".webp",))
TIFF = Format("TIFF", "image/tiff", (".tif", ".tiff"))
BMP = Format("BMP", "image/bmp", (".bmp",))
HEIC = Format("HEIC", "image/heic", (".heic", ".heif"))
DOCX = Format("Word", f"{_OFFICE}.wordprocessingml.document", (".docx", ".docm", ".dotx"))
XLSX = Format("Excel", f"{_OFFICE}.spreadsheetml.sheet", (".xlsx", ".xlsm", ".xltx"))
XLSB = Format("Excel", "application/vnd.ms-excel.sheet.binary.macroEnabled.12", (".xlsb",))
PPTX = Format("PowerPoint", f"{_OFFICE}.presentationml.presentation", (".pptx", ".pptm", ".ppsx"))
DOC = Format("Word", "application/msword", (".doc",))
XLS = Format("Excel", "application/vnd.ms-excel", (".xls",))
PPT = Format("PowerPoint", "application/vnd.ms-powerpoint", (".ppt",))
ODT = Format("OpenDocument", f"{_OPEN_DOCUMENT}.text", (".odt",))
ODS = Format("OpenDocument", f"{_OPEN_DOCUMENT}.spreadsheet", (".ods",))
ODP = Format("OpenDocument", f"{_OPEN_DOCUMENT}.presentation", (".odp",))

_SIGNATURES = {
    JPEG: rb"\xff\xd8\xff",
    PNG: rb"\x89PNG\r\n\x1a\n",
    GIF: rb"GIF8[79]a",
    WEBP: rb"RIFF.{4}WEBP",
    TIFF: rb"II[*+]\x00|MM\x00[*+]",
    BMP: rb"BM.{4}\x00{4}.{4}[\x0c\x28\x6c\x7c]\x00{3}",
    HEIC: rb".{4}ftyp(heic|heix|hevc|heim|heis|mif1|msf1)",
    **{
        each: rb"PK\x03\x04.{26}mimetype" + re.escape(each.media_type.encode()) + b"PK"
        for each in (ODT, ODS, ODP)
    },
}
_MAIN_PARTS = {
    DOCX: rb"word/document\d*\.xml",
    XLSX: rb"xl/workbook\.xml",
    XLSB: rb"xl/workbook\.bin",
    PPTX: rb"ppt/presentation\.xml",
}
# A file with a password is a compound file, whatever its format.
_MAIN_STREAMS = {
    DOC: "WordDocument",
    PPT: "PowerPoint Document",
    XLS: "Workbook",
    **dict.fromkeys((DOCX, XLSX, XLSB, PPTX), "EncryptedPackage"),
}

BY_MEDIA_TYPE = {each.media_type: each for each in (PDF, *_SIGNATURES, *_MAIN_PARTS, *_MAIN_STREAMS)}
EXTENSIONS = [extension for each in BY_MEDIA_TYPE.values() for extension in each.extensions]


def recognize(file: IO[bytes], name: str) -> Format | None:
    """Returns the format of the content. The name only chooses among formats that the content could be."""
    file.seek(0)
    head = file.read(HEAD_BYTES)
    found = [each for each, signature in _SIGNATURES.items() if re.match(signature, head, re.DOTALL)]
    if found:
        return found[0]
    if head.startswith(b"PK\x03\x04"):
        found = _zipped_formats(file)
    elif head.startswith(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"):
        found = _compound_formats(file)
    elif re.match(rb"[^<]*%PDF-\d", head):  # Markup that only mentions the signature is not a PDF.
        return PDF
    extension = PurePosixPath(name).suffix.lower()
    return next((each for each in found if extension in each.extensions), found[0] if found else None)


def _zipped_formats(file: IO[bytes]) -> list[Format]:
    """Looks for an Office file's main part among the names that a ZIP lists at its end."""
    file.seek(max(0, file.seek(0, os.SEEK_END) - MAX_DIRECTORY_BYTES))
    tail = file.read()
    end = tail.rfind(b"PK\x05\x06")
    if end < 0:
        return []
    # Only the outer directory counts, since a ZIP of Office files holds their directories too.
    directory = tail[max(0, end - int.from_bytes(tail[end + 12 : end + 16], "little")) : end]
    if b"[Content_Types].xml" not in directory:
        return []
    return [
        each
        for each, part in _MAIN_PARTS.items()
        if re.search(rb"PK\x01\x02.{42}" + part, directory, re.DOTALL)
    ]


def _compound_formats(file: IO[bytes]) -> list[Format]:
    """Looks for the name of an older Office file's main stream. Installers use the same container."""
    names = {each: f"{stream}\0".encode("utf-16-le") for each, stream in _MAIN_STREAMS.items()}
    found: set[Format] = set()
    file.seek(0)
    # A name starts an entry of 128 bytes, so it never spans two chunks.
    while chunk := file.read(CHUNK_BYTES):
        found |= {each for each, name in names.items() if name in chunk}
    return [each for each in names if each in found]

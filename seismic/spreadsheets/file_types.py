"""Detects a file's type from its content, and explains why an unsupported type cannot be read."""

import io
import re
import zipfile

from seismic.spreadsheets.decoding import wide_encoding
from seismic.spreadsheets.sheets import DAMAGED, MAX_UNPACKED_BYTES, SAVE_AGAIN, Unreadable

_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_OFFICE_97 = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_MAX_ZIP_ENTRIES = 10_000

_UPLOAD_TABLE = "Upload the table itself, as CSV, TSV, XLSX, XLS or ODS."
_COPY_TABLE = "Copy its table into a spreadsheet and save that as XLSX or CSV."
_UNPACK = "Extract it and upload the spreadsheet inside."
_WORD = f"This is a Word document. {_COPY_TABLE}"
PASSWORD_PROTECTED = (
    "This workbook is protected by a password. Save a copy without the password and upload that."
)

_BY_FIRST_BYTES = {
    rb"\s*%PDF-": f"This is a PDF. {_UPLOAD_TABLE}",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|RIFF....WEBP|\0...ftyp(hei|mif|avif)|BM....\0{4}": (
        f"This is an image. {_UPLOAD_TABLE}"
    ),
    rb"\x1f\x8b|7z\xbc\xaf|Rar!\x1a|BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd": (
        f"This is a compressed archive. {_UNPACK}"
    ),
    rb"SQLite format 3\0|\0\x01\0\0Standard (Jet|ACE)": "This is a database. Export its table as CSV.",
    rb"\x09[\0\x02\x04\x08].\0": f"This workbook is in a format from before Excel 95. {SAVE_AGAIN}",
}
_BY_FIRST_TEXT = {
    r"\{\\rtf": f"This is a Rich Text document. {_COPY_TABLE}",
    r'\{\s*["}]|\[\s*[{\[\]]|\[\s*"[^"]*"\s*[,\]]': f"This is a JSON file. {_UPLOAD_TABLE}",
    r"(<\?xml[^>]*>\s*)?<(!doctype html|!--|(html|head|body|meta|table|style|div)[\s>])|MIME-Version:": (
        f"This is a web page (HTML), even if its file name says otherwise. {SAVE_AGAIN}"
    ),
    r"<\?xml|<Workbook\s": f"This is an XML file. {SAVE_AGAIN}",
}
_BY_PART = {
    "word/": _WORD,
    "ppt/": f"This is a PowerPoint presentation. {_COPY_TABLE}",
    "Index/Document.iwa": "This is an Apple Numbers or Pages file. Use File > Export To > Excel in Numbers.",
    "Index.zip": "This is an Apple Numbers or Pages file. Use File > Export To > Excel in Numbers.",
}
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")


def is_workbook(content: bytes) -> bool:
    """Whether the file is a ZIP or Office 97 container.

    `check_workbook` rejects those that hold no workbook.
    """
    return content.startswith((*_ZIP, _OFFICE_97))


def check_workbook(content: bytes) -> None:
    if content.startswith(_OFFICE_97):
        _check_office_97(content)
    else:
        _check_zip(content)


def check_text(content: bytes) -> None:
    for pattern, message in _BY_FIRST_BYTES.items():
        if re.match(pattern, content[:64], re.DOTALL):
            raise Unreadable(message)
    start = (
        content[:8192].removeprefix(b"\xef\xbb\xbf").decode(wide_encoding(content) or "latin-1", "replace")
    )
    start = start.lstrip("\ufeff \t\r\n").rstrip("\0")
    for text_pattern, message in _BY_FIRST_TEXT.items():
        if re.match(text_pattern, start, re.IGNORECASE):
            raise Unreadable(message)
    # A tenth of random bytes are control characters, while a real export has only a few stray ones.
    if len(_CONTROL.findall(start)) > 3 + len(start) / 25:
        raise Unreadable(f"This file is neither text nor a workbook. {_UPLOAD_TABLE}")


def _check_office_97(content: bytes) -> None:
    def has_stream(name: str) -> bool:
        # A directory entry is the name, padded to 64 bytes, and then the name's length.
        stored = f"{name}\0".encode("utf-16-le")
        return bool(re.search(b"%s.{%d}\\x%02x\0" % (stored, 64 - len(stored), len(stored)), content, re.S))

    if has_stream("EncryptedPackage"):
        raise Unreadable(PASSWORD_PROTECTED)
    if has_stream("WordDocument") and not has_stream("Workbook"):
        raise Unreadable(_WORD)


def _check_zip(content: bytes) -> None:
    # The entries are counted first, because listing a million of them would take seconds.
    if content.count(b"PK\x01\x02") > _MAX_ZIP_ENTRIES:
        raise Unreadable(f"This is a ZIP archive of more than {_MAX_ZIP_ENTRIES:,} files. {_UNPACK}")
    try:
        parts = zipfile.ZipFile(io.BytesIO(content)).infolist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError, OverflowError) as error:
        raise Unreadable(DAMAGED) from error
    names = [part.filename.replace("\\", "/") for part in parts]
    is_excel = any(name.lower().startswith("xl/") for name in names)
    is_other_document = re.search(rb"opendocument\.(text|presentation|graphics)", content[:200])
    if not is_excel and (is_other_document or not {"mimetype", "content.xml"} <= set(names)):
        raise Unreadable(_describe_other_zip(names))
    if sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
        raise Unreadable(
            f"This workbook is larger than {MAX_UNPACKED_BYTES >> 20} MB when uncompressed. "
            "Save only the sheet that you need, as CSV."
        )


def _describe_other_zip(names: list[str]) -> str:
    for prefix, message in _BY_PART.items():
        if any(name.startswith(prefix) for name in names):
            return message
    if "mimetype" in names:
        return f"This is a document, not a spreadsheet. {_COPY_TABLE}"
    return f"This is a ZIP archive. {_UNPACK}"

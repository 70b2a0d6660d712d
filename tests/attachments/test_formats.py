import zipfile
from io import BytesIO

import pytest
from PIL import Image

from seismic.attachments import formats
from seismic.attachments.storage import clean_filename
from tests.support.importing import workbook

WORD = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"
EXCEL = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
POWERPOINT = "application/vnd.openxmlformats-officedocument.presentationml.presentation"
OPEN_TEXT = "application/vnd.oasis.opendocument.text"


def zipped(parts):
    content = BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return content.getvalue()


def office(main_part):
    return zipped({"[Content_Types].xml": "", main_part: ""})


def compound(*streams):
    entries = (name.encode("utf-16-le").ljust(128, b"\0") for name in ("Root Entry", *streams))
    return bytes.fromhex("d0cf11e0a1b11ae1").ljust(512, b"\0") + b"".join(entries)


def media_type(content, name="misleading.pdf"):
    found = formats.recognize(BytesIO(content), name)
    return found and found.media_type


@pytest.mark.parametrize("kind", ["jpeg", "png", "gif", "webp", "tiff", "bmp"])
def test_an_image_is_known_by_its_content(kind):
    Image.new("RGB", (4, 4)).save(content := BytesIO(), kind)
    assert media_type(content.getvalue()) == f"image/{kind}"


def test_documents_are_known_by_their_content():
    assert media_type(b"%PDF-1.7\n", "a.html") == "application/pdf"
    assert media_type(b"\xef\xbb\xbf\r\n%PDF-1.3\n") == "application/pdf"
    assert media_type(b"\0\0\0\x18ftypheic\0\0\0\0") == "image/heic"
    assert media_type(workbook(Sheet=[[1]])) == EXCEL
    assert media_type(office("word/document.xml")) == WORD
    assert media_type(office("ppt/presentation.xml")) == POWERPOINT
    assert media_type(zipped({"mimetype": OPEN_TEXT, "content.xml": ""})) == OPEN_TEXT
    assert media_type(compound("WordDocument")) == "application/msword"
    assert media_type(compound("Workbook")) == "application/vnd.ms-excel"


def test_the_name_chooses_only_among_what_the_content_could_be():
    assert media_type(compound("Workbook", "WordDocument"), "embeds.XLS") == "application/vnd.ms-excel"
    assert media_type(compound("EncryptedPackage"), "locked.xlsx") == EXCEL


def test_anything_else_is_refused_whatever_its_name():
    refused = [
        b"<html><script>alert(1)</script>",
        b'<svg xmlns="http://www.w3.org/2000/svg"/>',
        b"<!doctype html><!-- %PDF-1.4 -->",
        b"MZ\x90\0",
        b"BMW,sedan,1999,and some more text",
        b"\0\0\0\x18ftypmp42",
        compound("Installer"),
        zipped({"a.pdf": "%PDF-1.4"}),
        zipped({"a.docx": office("word/document.xml")}),
        office("word/document.xml")[:-30],
    ]
    for content in refused:
        assert [media_type(content, name) for name in ("a.pdf", "a.docx", "a.doc")] == [None] * 3, content


def test_a_name_loses_its_folders_and_invisible_characters():
    assert clean_filename("..\\..\\a/b\\Report\r\nof\x00 \u202e1998.pdf") == "Report of 1998.pdf"
    assert clean_filename("6%22 slab.pdf") == '6" slab.pdf'
    assert clean_filename("..") == "file"
    assert clean_filename("é" * 300 + ".docx") == "é" * 195 + ".docx"

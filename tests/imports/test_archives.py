import zipfile
from io import BytesIO

import pytest

from evaluations.imports.reports import archives
from tests.support.importing import workbook
from tests.support.zips import zip_of

PDF = b"%PDF-1.4\n1 0 obj sample"


def unpacked(content):
    return {each.name: each.problem or each.content for each in archives.members(BytesIO(content))[1]}


def test_folders_are_read_and_a_systems_own_files_are_not():
    names = ["a/b/c.PDF", "d\\e.pdf", "../../f\n.pdf", "a/", "__MACOSX/a/._c.PDF", "a/.DS_Store", "._g.pdf"]
    assert unpacked(zip_of(dict.fromkeys(names, PDF))) == dict.fromkeys(
        ["a/b/c.PDF", "d/e.pdf", "f.pdf"], PDF
    )


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("more.zip", zip_of({"a.pdf": PDF}), "ZIP inside"),
        ("notes.txt", b"Sample", "not a PDF"),
        ("text.pdf", b"Sample", "not a PDF"),
        ("empty.pdf", b"", "empty"),
        ("bomb.pdf", PDF + bytes(2_000_000), "100 times"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_member_fails_alone(name, content, words):
    found = unpacked(zip_of({name: content, "good.pdf": PDF}))
    assert (words in found[name], found["good.pdf"]) == (True, PDF)


def test_a_damaged_member_and_an_encrypted_one_fail_alone():
    files = {"locked.pdf": PDF, "damaged.pdf": PDF + b"intact", "good.pdf": PDF}
    content = bytearray(zip_of(files, zipfile.ZIP_STORED).replace(b"intact", b"broken"))
    content[content.index(b"PK\x01\x02") + 8] |= 1  # This flag marks the first file as encrypted.
    found = unpacked(bytes(content))
    assert "password" in found["locked.pdf"]
    assert "damaged" in found["damaged.pdf"]
    assert found["good.pdf"] == PDF


def test_a_method_that_could_unpack_without_limit_is_refused():
    assert "unusual method" in unpacked(zip_of({"a.pdf": PDF}, zipfile.ZIP_BZIP2))["a.pdf"]


def test_a_huge_member_does_not_count_toward_the_zips_limit(monkeypatch):
    monkeypatch.setattr(archives, "MAX_PDF_BYTES", 100)
    monkeypatch.setattr(archives, "MAX_UNPACKED_BYTES", 150)
    found = unpacked(zip_of({"huge.pdf": PDF.ljust(200), "good.pdf": PDF}))
    assert found == {"huge.pdf": archives.TOO_LARGE, "good.pdf": PDF}
    with pytest.raises(archives.BadArchive, match="Split it"):
        unpacked(zip_of({"a.pdf": PDF.ljust(100), "b.pdf": PDF.ljust(100)}))


def test_a_zip_may_hold_a_thousand_files_and_no_more():
    archives.check(BytesIO(zip_of({f"{n}.pdf": b"" for n in range(1000)}, zipfile.ZIP_STORED)))
    with pytest.raises(archives.BadArchive, match="more than 1,000 files"):
        archives.check(BytesIO(zip_of({f"{n}.pdf": b"" for n in range(1001)}, zipfile.ZIP_STORED)))


def test_a_huge_directory_is_refused_without_being_listed():
    folders = {f"{n}{'x' * 60_000}/": b"" for n in range(40)}
    with pytest.raises(archives.BadArchive, match="more than 1,000 files"):
        archives.check(BytesIO(zip_of(folders)))


def test_a_workbook_with_a_pdf_inside_is_not_a_zip_of_reports():
    book = BytesIO(workbook(Sheet=[["name"], ["Hall"]]))
    with zipfile.ZipFile(book, "a") as parts:
        parts.writestr("xl/embeddings/a.pdf", PDF)
    assert not archives.holds_reports(book)
    assert archives.holds_reports(BytesIO(zip_of({"a.pdf": PDF, "list.xlsx": book.getvalue()})))

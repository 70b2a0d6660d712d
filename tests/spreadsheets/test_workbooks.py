import io
import random
import struct
import zipfile
from datetime import UTC, date, datetime, time
from decimal import Decimal

import openpyxl
import pytest
import xlwt

from seismic.spreadsheets.reading import MAX_BYTES, MAX_UNPACKED_BYTES, Unreadable, check, read
from seismic.spreadsheets.writing import write_xlsx

SHEET = "xl/worksheets/sheet1.xml"
OFFICE_97 = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1".ljust(512, b"\0")


def saved(book):
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def xlsx(values, formats=None):
    book = openpyxl.Workbook()
    for place, value in values.items():
        book.active[place] = value
    for place, code in (formats or {}).items():
        book.active[place].number_format = code
    return saved(book)


def zipped(parts):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return out.getvalue()


def edited(content, old, new):
    archive = zipfile.ZipFile(io.BytesIO(content))
    parts = {name: archive.read(name) for name in archive.namelist()}
    assert old in parts[SHEET]
    return zipped(parts | {SHEET: parts[SHEET].replace(old, new)})


def claiming_size(content, size):
    at = content.rindex(SHEET.encode()) - 22  # in the ZIP's directory
    return content[:at] + struct.pack("<I", size) + content[at + 4 :]


def office_97(stream):
    name = f"{stream}\0".encode("utf-16-le")
    return OFFICE_97 + name.ljust(64, b"\0") + struct.pack("<H", len(name))


def ods(rows):
    prefixes = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    body = f'<office:spreadsheet><table:table table:name="Halls">{rows}</table:table></office:spreadsheet>'
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": f"<office:document-content {prefixes}><office:body>{body}</office:body>"
            "</office:document-content>",
        }
    )


def written(headings, table, name="Halls"):
    out = io.BytesIO()
    write_xlsx(headings, iter(table), out, sheet_name=name)
    return out.getvalue()


def rows(content):
    return list(read(content)[0].rows())


def test_xlsx_sheets_keep_their_places_and_types():
    book = openpyxl.Workbook()
    book.active.title = "Halls"
    for column, value in enumerate(["'=1", 829, True, date(2019, 6, 28), time(8, 30), "a_x0000_b"], 2):
        book.active.cell(3, column, value)
    book.active["B6"] = "last"
    book.create_sheet("Lists").sheet_state = "hidden"
    halls, lists = read(saved(book))
    assert (halls.name, halls.is_hidden, halls.separator) == ("Halls", False, "")
    assert (lists.name, lists.is_hidden, list(lists.rows())) == ("Lists", True, [])
    assert list(halls.rows()) == [
        (3, ["", "'=1", 829, True, date(2019, 6, 28), "08:30:00", "ab"]),
        (6, ["", "last", "", "", "", "", ""]),
    ]


def test_xlsx_cells_come_as_their_user_sees_them():
    content = xlsx(
        {"A1": 42, "B1": 107.1, "C1": "#REF!", "D1": "=1+1", "E1": '=A1&"x"', "A2": "#N/A"},
        {"A1": "0000", "B1": "0000"},
    )
    content = edited(content, b"<f>1+1</f><v />", b"<f>1+1</f><v>2</v>")
    [(_, first), (_, second)] = rows(content)
    assert first == ["0042", 107.1, "#REF!", 2, '=A1&"x"']
    assert second[0] == "#N/A"


def test_xls():
    book = xlwt.Workbook()
    sheet = book.add_sheet("Halls")
    sheet.write(1, 1, "Peña")
    sheet.write(1, 2, 1928)
    sheet.write(1, 3, date(2019, 6, 28), xlwt.easyxf(num_format_str="M/D/YY"))
    assert rows(saved(book)) == [(2, ["", "Peña", 1928, date(2019, 6, 28)])]


def test_ods():
    cell = '<table:table-cell office:value-type="float" office:value="5"/>'
    assert rows(ods(f"<table:table-row>{cell}{cell}</table:table-row>")) == [(1, [5, 5])]


@pytest.mark.parametrize("place", ["XFD1048576", "XFD1", "Z1048576"])
def test_a_stray_cell_is_refused(place):
    with pytest.raises(Unreadable, match="Sheet “Sheet” extends to row"):
        read(xlsx({"A1": "id", place: "x"}))


@pytest.mark.parametrize("place", ["XFD1048576", "CA1048576"])  # over calamine's own limit, and under it
def test_a_stray_cell_that_the_sheet_does_not_own_up_to_is_refused(place):
    with pytest.raises(Unreadable, match="stray cell"):
        read(edited(xlsx({"A1": "id", place: "x"}), f"A1:{place}".encode(), b"A1:B2"))


def test_a_far_cell_that_is_only_formatted_does_no_harm():
    assert rows(xlsx({"A1": "id"}, {"XFD1048576": "0000"})) == [(1, ["id"])]


def test_unpacked_size_is_limited_and_not_taken_on_trust():
    content = xlsx({"A1": "id"})
    with pytest.raises(Unreadable, match="larger than 400 MB when uncompressed"):
        check(claiming_size(content, MAX_UNPACKED_BYTES + 1))
    with pytest.raises(Unreadable, match="damaged"):
        read(claiming_size(content, 100))


OTHER_KINDS = [
    ("empty", b""),
    ("PDF", b"%PDF-1.7\n"),
    ("an image", b"\x89PNG\r\n\x1a\n"),
    ("an image", b"\xff\xd8\xff\xe0"),
    ("Word", zipped({"word/document.xml": ""})),
    ("Word", office_97("WordDocument")),
    ("password", office_97("EncryptedPackage")),
    ("Numbers", zipped({"Index/Document.iwa": ""})),
    ("ZIP archive", zipped({"halls.csv": "a,b"})),
    ("compressed", b"\x1f\x8b\x08"),
    ("damaged", b"PK\x03\x04cut short"),
    ("JSON", b' [{"id": 1}]'),
    ("HTML", b"\xef\xbb\xbf<table><tr><td>1"),
    ("HTML", "<html xmlns:x='excel'>".encode("utf-16")),
    ("XML", b'<?xml version="1.0"?><Workbook>'),
    ("neither text nor", random.Random(1).randbytes(2000)),
]


@pytest.mark.parametrize(("named", "content"), OTHER_KINDS, ids=[named for named, _ in OTHER_KINDS])
def test_other_kinds_are_named(named, content):
    with pytest.raises(Unreadable, match=named):
        check(content)


def test_size_is_limited():
    with pytest.raises(Unreadable, match="larger than 60 MB"):
        check(bytes(MAX_BYTES + 1))


@pytest.mark.parametrize("start", ["PK,name", "BMI,name", "[id],[name]", "<5 stories,name"])
def test_headings_that_resemble_another_kind_are_text(start):
    assert rows(start.encode()) == [(1, start.split(","))]


def test_an_empty_workbook_is_refused():
    with pytest.raises(Unreadable, match="empty"):
        read(xlsx({}))


@pytest.mark.parametrize("seed", range(6))
def test_a_workbook_cut_short_is_refused(seed):
    book = xlwt.Workbook()
    book.add_sheet("Halls").write(0, 0, "id")
    content = saved(book) if seed % 2 else xlsx({"A1": "id"})
    with pytest.raises(Unreadable, match="damaged"):
        read(content[: random.Random(seed).randrange(8, len(content) // 2)])


def test_our_xlsx_comes_back_identical():
    chance = random.Random(6)
    pieces = [
        *"'=+-@\t\r\n\" ,0é😀&<",
        "_x000D_",
        "_x005F",
        "_",
        "x0041_",
        "<r>",
        "</r>",
        "#N/A",
        "http://a.b",
    ]
    table = [
        [
            "".join(chance.choices(pieces, k=chance.randint(1, 4))),
            chance.randint(-(10**9), 10**9) / 1000,
            date.fromordinal(chance.randint(694_000, 750_000)),
            datetime(2020, 1, 2, chance.randrange(24), chance.randrange(60), chance.randint(1, 59)),
            chance.random() < 0.5,
        ]
        for _ in range(3000)
    ]
    headings = ["=a", "0042", "c", "d", "e"]
    assert [row for _, row in rows(written(headings, table))] == [headings, *table]


def test_our_xlsx_as_another_program_sees_it():
    noon = datetime(2020, 1, 2, 12, tzinfo=UTC)
    row = ["0042", "=1+1", Decimal("2.50"), None, noon, date(1868, 3, 23), "x" * 30]
    sheet = openpyxl.load_workbook(io.BytesIO(written(list("abcdefg"), [row], "Halls: 1/2"))).active
    assert [(cell.value, cell.data_type) for cell in sheet[2][:6]] == [
        ("0042", "s"),
        ("=1+1", "s"),
        (2.5, "n"),
        (None, "n"),
        (datetime(2020, 1, 2, 12), "d"),
        ("1868-03-23", "s"),
    ]
    assert (sheet.title, sheet.freeze_panes, sheet.auto_filter.ref) == ("Halls 1 2", "A2", "A1:G2")
    assert sheet["A1"].font.bold
    assert sheet.column_dimensions["G"].width > 30


def test_text_too_long_for_a_cell_is_not_cut():
    with pytest.raises(ValueError, match="Row 2, column 1"):
        written(["note"], [["x" * 40_000]])

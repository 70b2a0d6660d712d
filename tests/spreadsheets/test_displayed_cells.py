"""What a workbook shows that its values do not: an ID's zeros, and which rows are hidden."""

from io import BytesIO

import pytest
import xlsxwriter
import xlwt

from seismic.spreadsheets import number_formats, reading


@pytest.mark.parametrize(
    ("code", "number", "shown"),
    [
        ("0000", 42, "0042"),
        ("0000", 123456, "123456"),
        ("0000;@", 0, "0000"),
        ("[$-409]#000_)", 7, "007"),
        ("0000.0", 107.1, "0107.1"),
        ("0000.00", 107.1, "0107.10"),
        ("000.00", 0.5, "000.50"),
        ("0.00", 107.1, "107.10"),
        ('"B-"000', 9, "B-009"),
        (r"00\-000", 1042, "01-042"),
        ("00-000", 123042, "123-042"),
        ("0000", 42.5, None),
        ("00.00", 36.9951, None),
        ("0.00", 1200, None),
        ("0000", -3, None),
    ],
)
def test_a_number_is_shown_with_its_zeros_and_never_rounded(code, number, shown):
    assert number_formats.formatter(code)(number) == shown


@pytest.mark.parametrize(
    "code", ["General", "0", "#,##0", "00%", "0.00E+00", "mm/dd/yy", '0" sf"', "000,", ""]
)
def test_other_formats_leave_the_number_alone(code):
    assert number_formats.formatter(code) is None


def xlsx(rows, hidden):
    saved = BytesIO()
    with xlsxwriter.Workbook(saved) as book:
        book.add_worksheet("Cover").write(0, 0, 42)
        sheet = book.add_worksheet("Cañón №1")
        sheet.set_row(hidden - 1, None, None, {"hidden": True})
        for at, row in enumerate(rows):
            for column, (value, code) in enumerate(row):
                sheet.write(at, column, value, book.add_format({"num_format": code}))
    return saved.getvalue()


def xls(rows, hidden):
    book, saved = xlwt.Workbook(), BytesIO()
    book.add_sheet("Cover").write(0, 0, 42)
    sheet = book.add_sheet("Cañón №1")
    sheet.row(hidden - 1).hidden = True
    for at, row in enumerate(rows):
        for column, (value, code) in enumerate(row):
            sheet.write(at, column, value, xlwt.easyxf(num_format_str=code))
    book.save(saved)
    return saved.getvalue()


@pytest.mark.parametrize("save", [xlsx, xls])
def test_a_workbook_gives_its_zeros_and_hidden_rows(save):
    rows = [
        [(42, "0000"), (42, "General"), (7, "000")],
        [(107.1, "0000.00"), ("Shed", "0000"), (1 / 3, "0000")],
    ]
    cover, sheet = reading.read(save(rows, hidden=2))
    assert list(sheet.rows()) == [(1, ["0042", 42, "007"]), (2, ["0107.10", "Shed", pytest.approx(1 / 3)])]
    assert (list(sheet.hidden_rows), list(cover.hidden_rows), list(cover.rows())) == ([2], [], [(1, [42])])

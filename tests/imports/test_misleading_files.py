"""Files that could be read, but wrongly. Every building here is made up."""

from io import BytesIO

import pytest
import xlsxwriter

from tests.support.importing import Importing, imported, register, workbook


def test_a_subtotal_is_known_by_its_sum(owner):
    text = (
        "CAAN,Name,GSF,Rating\n1001,A,100,V\n1002,B,200,V\n,North side,300,\n"
        "1003,C,50,V\n1004,D,60,V\n,2 buildings,110,\n,Everything,410,\n1005,E,70,IV\n,Twin of E,70,\n"
    )
    assert imported(owner, text).places("warning") == [(4, "GSF"), (7, "GSF"), (8, "GSF")]
    assert [name for (name,) in register(owner, "name")] == ["A", "B", "C", "D", "E", "Twin of E"]


@pytest.mark.parametrize("parts", [("Previous", "Current"), (2012, 2023), ("Retrofitted", "As-is")])
def test_of_a_heading_over_two_columns_the_present_one_is_read(owner, parts):
    rows = [
        ["CAAN", "Name", "Area (sq ft)", None, "Seismic Rating", None],
        [None, None, "Assignable", "Gross", *parts],
        ["0101", "Alder", 6000, 10000, "IV", "V"],
    ]
    imported(owner, workbook(List=rows))
    assert register(owner, "name", "area_sf", "rating") == [("Alder", 10000, "V")]


def test_a_second_table_in_another_order_is_refused(owner):
    first = "CAAN,Name,Stories,Rating\n"
    text = f"{first}401,Pine,3,V\nCAAN,Name,Rating,Stories\n403,Kelp,5,2\n{first}405,Yew,2,IV\n"
    done = Importing(owner, text).commit(valid_rows_only=True)
    assert (done.places("error"), "change order at row 3" in done.messages) == ([(4, "")], True)
    assert register(owner, "name", "rating") == [("Pine", "V"), ("Yew", "IV")]


@pytest.mark.parametrize("options", [{}, {"constant_memory": True}], ids=["shared text", "inline text"])
def test_a_footnotes_digit_is_no_part_of_a_number(owner, options):
    saved = BytesIO()
    with xlsxwriter.Workbook(saved, options) as book:
        sheet, raised = book.add_worksheet(), book.add_format({"font_script": 1})
        sheet.write(0, 0, "Name")
        sheet.write_rich_string(0, 1, "Area, m", raised, "2")
        sheet.write_row(1, 0, ["Annex", 100])
        sheet.write(2, 0, "Hall")
        sheet.write_rich_string(2, 1, "12500", raised, "2")
    done = Importing(owner, saved.getvalue()).commit(valid_rows_only=True)
    assert "“12500²”" in done.messages
    assert register(owner, "name", "area_sf") == [("Annex", 1076), ("Hall", None)]


@pytest.mark.parametrize("heading", ["GSF (000s)", '"Gross Area (1,000 sq ft)"', "Sq ft in thousands"])
def test_areas_in_thousands(owner, heading):
    assert "multiplied by 1,000" in imported(owner, f"Name,{heading}\nHall,105\n").messages
    assert register(owner, "area_sf") == [(105_000,)]


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Status", ("Demolished", "Leased", "Sold")),
        ("Rating per consultant", ("V", "VI", "")),
        ("Area on the plans", ("900", "800", "")),
    ],
)
def test_a_column_that_the_dashboard_may_need_is_not_left_out_in_silence(owner, heading, cells):
    text = f"Name,{heading}\n" + "".join(f"{name},{cell}\n" for name, cell in zip("ABC", cells, strict=True))
    preview = Importing(owner, text)
    assert (preview.places("warning"), "No column is read as" in preview.messages) == ([(1, heading)], True)
    assert preview.choose(mapping={heading: "ignore"}).places("warning") == []


def test_ditto_marks_house_numbers_and_recommendations(owner):
    text = "Name,Campus,Street No,Street,Further evaluation\n"
    text += "A,East,12,Elm St,Recommended\nB,ditto,,,\nC,East,,,not required\n"
    assert Importing(owner, text).commit(valid_rows_only=True).places("error") == [(3, "Campus")]
    assert register(owner, "address", "further_evaluation") == [("12 Elm St", True), ("", False)]

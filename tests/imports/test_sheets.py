"""Workbooks with several sheets or hidden rows. Every building here is made up."""

from functools import partial

import pytest

from evaluations.imports.models import Import
from evaluations.imports.reading import table
from evaluations.imports.reading.choices import Choices, Findings
from seismic.core.jobs import runner
from seismic.spreadsheets.reading import Sheet
from tests.imports.test_reading_properties import RULES
from tests.support.importing import Importing, imported, register, workbook
from tests.support.tabs import Tab

HEADINGS = ["CAAN", "Name", "GSF", "Year built"]
CAMPUSES = {
    "Read me": [["A sample survey"]],
    "Hill": [HEADINGS, ["11", "Ash", 900, 1950]],
    "Shore": [["Shore campus"], [], ["Yr Built", "Bldg Name", "CAAN", "Sq ft"], ["old", "Bay", "11", 700]],
    "Leases": [["Name", "Address", "Rent"], ["Elm", "1 Sample St", 5]],
}


def sheet(name, *rows, **options):
    return Sheet(partial(enumerate, rows, 1), name, **options)


def read(*sheets, **choices):
    findings = Findings(Choices(**choices))
    found = table.read(sheets, {}, RULES, findings, lambda count: None)
    return [(values["name"], values.get("campus")) for _, values in found.rows], findings


def test_a_sheet_for_each_campus_comes_in_at_once(owner):
    done = imported(owner, content := workbook(**CAMPUSES))
    assert register(owner, "campus", "caan", "name", "area_sf") == [
        ("Hill", "11", "Ash", 900),
        ("Shore", "11", "Bay", 700),
    ]
    assert [(each["sheet"], each["row"]) for each in done.listed("creates")] == [("Hill", 2), ("Shore", 4)]
    assert [(each["sheet"], each["row"]) for each in done.state["problems"] if each["column"]] == [
        ("Shore", 4)
    ]
    assert all(f"“{name}” is left out" in done.messages for name in ("Read me", "Leases"))
    assert Importing(owner, content).counts == (0, 0, 2, 0)


def test_one_sheet_can_be_chosen_and_then_all_again(owner):
    preview = Importing(owner, workbook(**CAMPUSES))
    for choice, names in (("Shore", ["Bay"]), ("", ["Ash", "Bay"])):
        Tab.open(owner.pages, f"/imports/{preview.id}/").press("Read the file again", sheet=choice)
        runner.run(Import, preview.id)
        assert [each["name"] for each in preview.listed("creates")] == names


def test_a_message_names_the_sheet_of_another_row(owner):
    content = workbook(
        Sheet1=[HEADINGS, ["11", "Ash", 900, 1950]], Sheet2=[HEADINGS, ["11", "Ash", 800, 1950]]
    )
    assert "row 2 of “Sheet2”" in Importing(owner, content).state["problems"][0]["message"]


@pytest.mark.parametrize("name", ["Sheet1", "Sheet1 (2)", "Tabelle3", "2019", "Page 2", "All buildings"])
def test_a_name_like_sheet1_is_no_campus(name):
    rows, _ = read(sheet("Newport", HEADINGS, ["11", "Ash"]), sheet(name, HEADINGS, ["25", "Bay"]))
    assert rows == [("Ash", "Newport"), ("Bay", None)]


def test_a_rows_own_campus_wins_and_the_user_can_decline_the_sheets():
    headings = [*HEADINGS, "Campus"]
    sheets = sheet("Hill", headings, ["11", "Ash", "", "", "Farm"]), sheet("Shore", HEADINGS, ["25", "Bay"])
    assert read(*sheets)[0] == [("Ash", "Farm"), ("Bay", "Shore")]
    assert read(*sheets, sheet="Shore")[0] == [("Bay", "Shore")]
    assert read(*sheets, sheet_names="ignore")[0] == [("Ash", "Farm"), ("Bay", None)]
    assert read(sheets[1])[0] == [("Bay", None)]


def test_two_copies_of_one_list_are_not_two_campuses():
    rows = [HEADINGS, ["11", "Ash"], ["25", "Bay"], ["37", "Elm"]]
    found, findings = read(sheet("Spring", *rows), sheet("Fall", *rows))
    assert ({campus for _, campus in found}, findings.asked) == ({None}, {"sheet_names": "ignore"})
    assert "the same buildings" in findings.problems[0].message


@pytest.mark.parametrize("area", ["Area (m²)", "GSF (000s)"])
def test_a_sheet_in_other_units_or_a_hidden_one_is_left_out_by_name(area):
    rows, findings = read(
        sheet("Hill", HEADINGS, ["11", "Ash", 900]),
        sheet("Shore", HEADINGS, ["25", "Bay", 700]),
        sheet("Abroad", ["CAAN", "Name", area, "Year built"], ["37", "Elm", 80]),
        sheet("Lake", HEADINGS, ["41", "Fir", 600], is_hidden=True),
    )
    assert rows == [("Ash", "Hill"), ("Bay", "Shore")]
    assert [each.message.split("”")[0] for each in findings.problems] == [
        "The sheet “Abroad",
        "The sheet “Lake",
    ]


def test_hidden_rows_are_named_and_can_be_left_out():
    listed = sheet("List", HEADINGS, ["11", "Ash"], ["25", "Bay"], hidden_rows=[3, 9])
    for answer, count, severity in ((None, 2, "warning"), ("skip", 1, "note")):
        rows, findings = read(listed, hidden_rows=answer)
        assert (len(rows), [(each.row, each.severity) for each in findings.problems]) == (
            count,
            [(3, severity)],
        )

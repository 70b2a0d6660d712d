"""Invented reports whose tables have lost their columns, and title blocks and cells that wrap."""

import pytest

from evaluations.reports.process import read
from tests.support.reports import pdf_of, text

START = ("CAAN: 0412", "Year built 1958", "Number of stories 3", "Gross area 8,200")
KNOWN = {"caan": "0412", "year_built": "1958", "stories_above": "3", "area_sf": "8,200"}


def sheet(*lines):
    return [text(50, 100 + 14 * at, line) for at, line in enumerate(lines) if line]


def cells(report):
    return {key: entry.text for key, entry in report.entries.items()}


@pytest.mark.parametrize("gap", [" ", "    ", " | "])
def test_a_table_is_read_whatever_is_between_its_cells(gap):
    rows = [
        ("Date of previous rating", "2001"),
        ("Seismic performance level", "VI (Very Poor)"),
        ("Rating basis", "Tier 2", "Checked by hand"),
        ("Date of rating", "2021"),
        ("Retrofit priority", "Priority C", "Priority A=First"),
        ("Cost to retrofit", "Low (under $50/sf)", "Design fees are left out"),
        ("Further evaluation recommended?", "No", "Nothing is in doubt"),
        ("Risk category per 2019 CBC", "III"),
        ("Model building type – north-south", "W2 Wood Frame"),
        ("Latitude", "35.25"),
        ("Longitude", "-120.5"),
    ]
    report = read(pdf_of(sheet(*START, *(gap.join(row) for row in rows))))
    assert cells(report) == KNOWN | {
        "rating": "VI (Very Poor)",
        "rating_basis": "Tier 2",
        "rating_date": "2021",
        "priority": "Priority C",
        "cost_band": "Low (under $50/sf)",
        "further_evaluation": "No",
        "risk_category": "III",
        "type_north_south": "W2 Wood Frame",
        "latitude": "35.25",
        "longitude": "-120.5",
    }


@pytest.mark.parametrize(
    "lines",
    [
        ["Retrofit priority Priority A=First Priority B=Later"],
        ["Seismic rating VI IV"],
        ["Seismic rating IV is the least that policy allows"],
        ["Basement levels 2 wings have none"],
        ["Further evaluation recommended? No drawings were found"],
        ["Previous ratings", "Seismic rating VI", "Date of rating 2001"],
        ["Rating history", "Seismic rating: VI"],
        ["Previous", "Seismic rating VI"],
        ["Previous rating VI", "Date of rating 2001"],
        ["Campus Map"],
    ],
)
def test_a_note_a_sentence_or_an_earlier_rating_is_not_an_entry(lines):
    assert cells(read(pdf_of(sheet(*START, *lines)))) == KNOWN


def test_only_an_entry_that_a_note_follows_is_warned_of():
    assert read(pdf_of(sheet(*START))).notes == ()
    [note] = read(pdf_of(sheet(*START, "Date of rating 2021 Signed in May"))).notes
    assert note.endswith("not the start of a note: date of rating.")


def test_a_lone_line_is_a_row_only_where_the_table_goes_on():
    line = sheet("Performance Level IV")
    assert "rating" not in read(pdf_of(sheet("CAAN: 0412", "Year built: 1958"), line)).entries
    assert cells(read(pdf_of(sheet(*START), line))) == KNOWN | {"rating": "IV"}


def test_a_draft_gives_no_rating():
    report = read(pdf_of(sheet(*START), sheet("DRAFT", "Seismic rating IV")))
    assert cells(report) == KNOWN


@pytest.mark.parametrize(
    "title",
    [
        ["Sample building seismic ratings", "Oak & Ash Hall", "", "", "", "", "", "05-06-21", "CAAN #0412"],
        ["Seismic evaluation", "Oak & Ash Hall (CAAN 0412)"],
    ],
)
def test_the_title_names_the_building_before_an_appendix_does(title):
    report = read(pdf_of(sheet(*title, "Rating: V"), sheet("Building name: Oak and Ash")))
    assert cells(report) == {"caan": "0412", "name": "Oak & Ash Hall", "rating": "V"}


@pytest.mark.parametrize(
    ("label", "entry", "expected"),
    [
        (["Date of original", "construction"], ["Built: 1958 Code:", "1955 UBC"], {"year_built": "1958"}),
        (["Year built"], ["Code: 1955 UBC Built: 1958"], {"year_built": "1958", "original_code": "1955 UBC"}),
        (["Model building type –", "east-west"], ["S1 Steel", "Frame"], {"type_east_west": "S1 Steel Frame"}),
    ],
)
def test_a_cell_may_wrap_anywhere(label, entry, expected):
    row = [
        text(x, 140 + 12 * at, line)
        for x, cell in ((50, label), (250, entry))
        for at, line in enumerate(cell)
    ]
    assert expected.items() <= cells(read(pdf_of(sheet("CAAN: 0412") + row))).items()

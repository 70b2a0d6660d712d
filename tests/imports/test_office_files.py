"""Layouts and habits of real offices. Every building here is made up."""

from io import BytesIO

import pytest
from openpyxl import load_workbook

from evaluations.imports.reading import words
from evaluations.imports.reading.fields import VOCABULARY
from tests.support.importing import Importing, imported, register, workbook


@pytest.mark.parametrize(
    "headings",
    [
        "Name,Area,Stories,\n,m²,Above,Below",
        "Name,Gross,Stories above,Stories below\n-,(sq m),(count),",
        "Building,Square meters,Stories,\nName,Area,Above,Below",
    ],
)
def test_headings_and_units_in_two_rows(owner, headings):
    done = imported(owner, f"{headings}\nAnnex,100,3,1\n")
    assert done.places("warning") == []
    assert register(owner, "name", "area_sf", "stories_above", "stories_below") == [("Annex", 1076, 3, 1)]


def test_a_first_building_is_not_taken_for_headings(owner):
    imported(owner, "Name,Area\nM,\nBlock,500 sf\n")
    assert register(owner, "name") == [("Block",), ("M",)]


def test_subtotals_and_sections_are_no_buildings(owner):
    text = (
        "Name,CAAN,GSF,Built\nNORTH CAMPUS,,,\nTotal Fitness,,900,1990\nTotal Care,12,100,\n"
        "Subtotal - North,,1000,\nNorth Campus Totals,,1000,\n2,Total:,1000,\nAverage,,500,\n"
        "Printed Media Lab,,,\n"
    )
    done = imported(owner, text)
    assert register(owner, "name") == [("Printed Media Lab",), ("Total Care",), ("Total Fitness",)]
    assert [row for row, _ in done.places("note")] == [2, 5, 6, 7, 8]
    assert done.places("warning") == [(9, "Name")]


def test_a_cell_merged_down_counts_for_each_row_but_an_area_once(owner):
    rows = [["Name", "Campus", "Rating", "GSF"], ["A", "North", "VI", 900], ["B"], ["C", None, None, 5]]
    book, saved = load_workbook(BytesIO(workbook(List=rows))), BytesIO()
    for cells in ("B2:B4", "C2:C3", "D2:D3"):
        book.active.merge_cells(cells)
    book.save(saved)
    assert imported(owner, saved.getvalue()).places("warning") == [(3, "GSF")]
    expected = [("North", "VI", 900), ("North", "VI", None), ("North", None, 5)]
    assert register(owner, "campus", "rating", "area_sf") == expected


def test_a_campus_given_once_a_group_is_named(owner):
    assert Importing(owner, "Campus,Name\nNorth,A\n,B\nSouth,C\n,D\n").places("warning") == [(1, "Campus")]


@pytest.mark.parametrize(
    ("headings", "passed_over"),
    [
        ("2008 Rating,2019 Rating", "2008 Rating"),
        ("Seismic Rating,Current Rating", "Seismic Rating"),
        ("Rating (column Z),SPL 2019", "SPL 2019"),
    ],
)
def test_of_two_ratings_the_later_is_read_and_the_other_named(owner, headings, passed_over):
    preview = Importing(owner, f"Name,{headings}\nA,IV,VI\n")
    assert (preview.places("warning"), preview.state["mapping"][passed_over]) == ([(1, passed_over)], None)


def test_a_caan_outranks_a_building_number(owner):
    assert Importing(owner, "Bldg #,CAAN,Name\n7,7001,A\n").listed("creates")[0]["caan"] == "7001"


def test_a_row_count_with_gaps_is_no_id_and_an_id_with_a_repeat_is(owner):
    assert Importing(owner, "No.,Name\n1,A\n2,B\n4,C\n").state["mapping"]["No."] is None
    repeated = Importing(owner, "ID,Name\n11,A\n11,B\n13,C\n")
    assert (repeated.state["mapping"]["ID"], repeated.counts) == ("caan", (3, 0, 0, 0))


def test_a_building_under_another_spelling_is_named(owner):
    imported(owner, "Campus,CAAN,Name,Address\nBay,7,Mill,\n,,Cañada Hall,\n,,Barn,1 Elm St\nBay,8,Shed,\n")
    text = "Campus,CAAN,Name,Address\nUC Bay,7,Mill,\n,,Canada Hall,\n,,Barn,1 Elm Street\n"
    text += "Hill,9,Shed,\nHill,10,Silo,\n"
    assert Importing(owner, text).places("warning") == [(2, "Name"), (3, "Name"), (4, "Name")]


def test_placeholders_are_not_known_and_a_formulas_error_is_no_name(owner):
    text = "CAAN,Name,Built,GSF\nnone,A,0,0\nnone,B,9999,5\n3,#REF!,,\n"
    done = Importing(owner, text).commit(valid_rows_only=True)
    assert (done.places("error"), len(done.places("warning"))) == ([(4, "Name")], 6)
    assert register(owner, "caan", "year_built", "area_sf") == [("", None, None), ("", None, 5)]


def test_exempt_as_a_rating_a_month_as_a_date_and_a_point_in_one_cell(owner):
    text = (
        'Name,Rating,Rating date (dd/mm/yyyy),Coordinates\nA,Exempt,,"38.5, -121.7"\n'
        'B,V,June 2019,"38.6, -12.17"\nC,V,3/4/2019,38.7 -121.8\n'
    )
    assert imported(owner, text).places("warning") == [(3, "Coordinates")]
    assert register(owner, "status", "rating", "rated_on", "longitude") == [
        ("exempt", None, None, -121.7),
        ("in_use", "V", None, -12.17),
        ("in_use", "V", "2019-04-03", -121.8),
    ]


def test_one_column_shows_the_decimal_mark_of_another(owner):
    imported(owner, "Name\tSq ft\tHeight (ft)\nA\t41.200\t12,5\n")
    assert register(owner, "area_sf", "height_ft") == [(41_200, 12.5)]


def test_a_year_that_may_come_first_is_named(owner):
    assert "year last" in Importing(owner, "Name,Rating,Rated on\nA,V,19-03-04\n").messages


@pytest.mark.parametrize("cell", ["Ⅴ", "05", "5,0", "SPR5", "V (Serious)"])
def test_more_spellings_of_a_level(cell):
    assert words.rating(cell) == ("V", "")


@pytest.mark.parametrize("cell", ["Not URM", "non-URM", "C2?", "C2 & steel frame"])
def test_a_doubted_type_is_no_type(cell):
    assert words.model_type(cell) == ""


@pytest.mark.parametrize(
    ("heading", "fields"),
    [
        ("BLDGNAME", ["name"]),
        ("YRBUILT", ["year_built"]),
        ("UC CAAN", ["caan"]),
        ("Size (GSF)", ["area_sf"]),
        ("Seismic Rating (I-VII)", ["rating"]),
        ("ASCE 41-17 Model Building Type", ["building_type"]),
        ("Height (in)", []),
        ("Rating (ADA)", []),
    ],
)
def test_more_headings(heading, fields):
    assert [match.key for match in VOCABULARY.meanings(heading)] == fields

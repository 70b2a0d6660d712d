"""Files as people save them. Every building here is made up."""

from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from evaluations.imports.reading import words
from evaluations.imports.reading.fields import VOCABULARY
from tests.support.importing import Importing, imported, register, workbook

FACTS = ("caan", "name", "area_sf", "year_built", "type_north_south", "rating", "rated_on", "latitude")
TWO = [
    ("0017", "Cañada Hall", 52_300, 1931, "URM", "VI", "2018-05-23", 38.54),
    ("0017.2", "O’Dell Shed, North", 900, 1988, "W2", None, None, 38.55),
]


def test_a_plain_file_raises_no_question_and_its_preview_writes_nothing(owner):
    text = (
        "caan,name,area_sf,year_built,building_type,rating,rating_date,latitude,longitude\n"
        "0017,Cañada Hall,52300,1931,URM,VI,2018-05-23,38.54,-121.75\n"
        '0017.2,"O’Dell Shed, North",900,1988,W2,,,38.55,-121.76\n'
    )
    preview = Importing(owner, text)
    assert (preview.state["status"], preview.counts, preview.state["problems"]) == (
        "preview",
        (2, 0, 0, 0),
        [],
    )
    assert register(owner) == []
    preview.commit()
    assert register(owner, *FACTS) == TWO


def test_the_same_from_a_spreadsheet_with_titles_a_total_and_its_own_headings(owner):
    text = (
        "Seismic survey;;;\r\n;;;\r\n"
        "Bldg. Name;CAAN No.;Gross Sq Ft;Yr Built;Model Bldg Type;SPL;Date Rated;Lat;Lon;Paint color\r\n"
        "Cañada Hall ;0017;52,300.0;1931.0;urm;Level 6 (Very Poor);23-May-18;38,54;-121,75;red\r\n;;\r\n"
        "O’Dell Shed, North;0017.2;900;1988;W2 Wood Frame;N/A;TBD;38,55;-121,76;\r\n"
        "Total;;53,200\r\nSource: the facilities office\r\n"
    )
    done = imported(owner, text.encode("cp1252"))
    assert register(owner, *FACTS) == TWO
    assert (done.places("note"), done.state["mapping"]["Paint color"]) == ([(7, ""), (8, "")], None)


def test_the_sheet_with_buildings_is_found_and_another_can_be_chosen(owner):
    heads = ["Building Number", "Name", "Year Built", "Rating", "Rating Date"]
    content = workbook(
        Cover=[["Survey of 2019"]],
        Main=[[], heads, [829.0, "Annex", 1975.0, 5, date(2019, 3, 4)]],
        Farm=[heads[:2], [7, "Barn"]],
    )
    preview = Importing(owner, content, "list.xlsx")
    assert "in “Farm” too" in preview.messages
    assert preview.listed("creates")[0] | {"row": 3} == {
        "row": 3,
        "name": "Annex",
        "caan": "829",
        "rating": "V",
        "rated_on": "2019-03-04",
        "area_sf": None,
        "year_built": 1975,
        "type_north_south": None,
    }
    preview.choose(sheet="Farm").commit()
    assert register(owner, "caan", "name") == [("7", "Barn")]


def test_each_fault_is_named_by_row_and_column_and_stops_the_commit(owner):
    text = (
        "id,name,built,sq ft,rating\n"
        "A1,Twin,1950,10,V\nA1,Twin,1950,10,IV\nA2,Mill,olden days,10,V\nA3,Well,1950,-9,V\n"
        "A4,Silo,1950,10,IX\n,,1950,10,V\nA6,Gym,1950,105,000,V\nA7,@SUM(A1),1950,10,iii\n"
    ).replace("id,", "caan,", 1)
    preview = Importing(owner, text)
    assert preview.places("error") == [(2, "caan"), (3, "caan"), (7, "name"), (8, "")]
    assert preview.places("warning") == [(4, "built"), (5, "sq ft"), (6, "rating"), (8, "rating")]
    assert owner.api.post(f"{preview.address}commit/").status_code == 409
    assert preview.commit(valid_rows_only=True).counts == (4, 0, 0, 4)
    assert register(owner, "name", "rating") == [
        ("@SUM(A1)", "III"),
        ("Mill", "V"),
        ("Silo", None),
        ("Well", "V"),
    ]


def test_an_assumed_unit_is_said_can_be_changed_and_is_remembered_with_the_mapping(owner):
    text = "NAME,GBA,BLDG_HEIGHT,OCCU_DATE,Tag,Keeper\nAnnex,1000,10,20090101,K9,Grounds\n"
    preview = Importing(owner, text)
    assert preview.places("warning") == [(1, "GBA"), (1, "BLDG_HEIGHT")]
    assert "Are they in square meters?" in preview.messages
    preview.choose(area_unit="m2", height_unit="m", mapping={"Tag": "caan", "Keeper": "extra"}).commit()
    # 1,000 m² is 10,763.9 sq ft.
    expected = (10_764, 32.81, 2009, "K9", {"Keeper": "Grounds"})
    assert register(owner, "area_sf", "height_ft", "year_built", "caan", "extra") == [expected]
    again = Importing(owner, text)
    assert (again.counts, "square meters are assumed" in again.messages) == ((0, 0, 1, 0), True)


def test_a_unit_in_the_heading_or_the_cell_needs_no_question(owner):
    assert imported(owner, "Name,Area (m²)\nA,100\nB,500 sf\n").state["questions"] == []
    assert register(owner, "area_sf") == [(1076,), (500,)]


def test_day_or_month_first_is_asked_unless_the_column_shows_it(owner):
    text = "name,rating,date rated\nA,V,3/4/2019\n"
    preview = Importing(owner, text)
    assert preview.places("warning") == [(1, "date rated")]
    assert preview.choose(dates="day_first").listed("creates")[0]["rated_on"] == "2019-04-03"
    proven = Importing(owner, text + "B,V,25/4/2019\n")
    assert (proven.state["problems"], proven.listed("creates")[0]["rated_on"]) == ([], "2019-04-03")


def test_suspect_coordinates_are_named(owner):
    preview = Importing(owner, "name,lat,long\nA,-122.06,36.99\nB,36.99,122.06\nC,37,-122\nD,36.9,\n")
    assert preview.places("error") == [(2, "lat")]
    assert preview.places("warning") == [(1, "lat"), (3, "long"), (5, "long")]
    preview.choose(exchanged_coordinates="exchange").commit(valid_rows_only=True)
    assert register(owner, "latitude", "longitude")[0] == (36.99, -122.06)


def test_words_that_are_no_model_type_are_kept_and_not_guessed(owner):
    imported(owner, "school_name_2009,construction_type\nA,Wood\nB,URM\nC,C2/S1\n")
    assert register(owner, "type_east_west", "construction") == [("", "Wood"), ("URM", ""), ("", "C2/S1")]


def test_a_hundred_other_columns_are_left_out_or_kept(owner):
    others = [f"Field {n}" for n in range(100)] + ["ACCESSIBILITY_RATING", "Status", "#"]
    text = ",".join(["Name", *others]) + "\n" + ",".join(["A", *["x"] * 102, "1"])
    preview = Importing(owner, text)
    assert [heading for heading, field in preview.state["mapping"].items() if field] == ["Name"]
    preview.choose(keep_unmatched=True).commit()
    assert list(map(len, register(owner, "extra")[0])) == [103]


def test_with_no_name_column_it_waits_for_one_to_be_chosen(owner):
    preview = Importing(owner, "Gebäude,Baujahr\nMühle,1901\n")
    assert owner.api.post(f"{preview.address}commit/", {"valid_rows_only": True}).status_code == 409
    assert owner.api.patch(preview.address, {"mapping": {"Haus": "name"}}).status_code == 400
    preview.choose(mapping={"Gebäude": "name", "Baujahr": "year_built"}).commit()
    assert register(owner, "name", "year_built") == [("Mühle", 1901)]


@pytest.mark.parametrize(
    ("content", "words_"), [(b"", "empty"), (b"%PDF-1.7\n", "PDF"), (b"a,b\n" * 300_000, "rows")], ids=len
)
def test_another_kind_of_file_or_too_long_a_one_is_refused_at_once(owner, content, words_):
    reply = owner.api.post(
        "/api/v1/imports/", {"file": SimpleUploadedFile("a.csv", content)}, format="multipart"
    )
    assert (reply.status_code, words_ in reply.json()["file"][0]) == (400, True)


@pytest.mark.parametrize("cell", ["V", "v", 5, 5.0, "5.0", "V (Poor)", "v - poor", "Level V", "SPL 5"])
def test_a_level_in_any_spelling(cell):
    assert words.rating(cell) == ("V", "")


@pytest.mark.parametrize("cell", ["VIII", 0, 5.5, "V/VI", "III (Poor)", "V?", "-5", "Exempt", "Level"])
def test_an_unclear_rating_is_refused(cell):
    with pytest.raises(ValueError, match="“"):
        words.rating(cell)


def test_an_older_word_stays_a_word():
    assert words.rating("Very Poor") == ("", "very_poor")


@pytest.mark.parametrize(
    ("heading", "field"),
    [
        ("CAAN #", "caan"),
        ("Bldg No.", "caan"),
        ("# of Stories", "stories_above"),
        ("No. of Floors", "stories_above"),
        ("OGSF", "area_sf"),
        ("square_feet_2009", "area_sf"),
        ("Building Area (sq. ft.)", "area_sf"),
        ("Year of Construction", "year_built"),
        ("yearBuilt", "year_built"),
        ("Date of Rating", "rating_date"),
        ("Seismic Perfomance Level", "rating"),
        ("Height (m)", "height_ft"),
        ("Long.", "longitude"),
    ],
)
def test_headings_in_their_usual_spellings(heading, field):
    assert VOCABULARY.meanings(heading)[0].key == field


def test_a_zero_for_not_known_is_reported_at_its_own_row(owner):
    text = "caan,name,area_sf,year_built\n17,Ash,9000,1950\n25,Bay,0,1960\n40,Elm,0,0\n"
    found = [(each["row"], each["message"]) for each in Importing(owner, text).state["problems"]]
    assert found == [
        (3, "“0” is treated as unknown. The same goes for 1 more row: 4."),
        (4, "“0” is treated as unknown."),
    ]


def test_ratings_that_are_only_words_are_said_to_count_as_unrated(owner):
    [note] = Importing(owner, "name,rating\nAsh,Poor\nBay,V (Poor)\nElm,good\nFir,Poor\n").state["problems"]
    assert note["severity"] == "note"
    assert note["message"].endswith("count as unrated: “Good”, “Poor”.")

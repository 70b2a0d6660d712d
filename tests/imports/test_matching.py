"""Which building a row is."""

import pytest

from tests.support.importing import Importing, imported, register
from tests.support.planning import MemoryRegister
from tests.support.tabs import Tab

FULL = "caan,name,facility,address,year_built,area_sf,stories_above,latitude,longitude\n"
ALDER = FULL + "7,Alder Hall,Elm School,1 Sample St,1950,9000,2,47.123,-122.123\n"
NO_ID = "name,facility,year_built,area_sf,latitude,longitude\n"
GYM = NO_ID + "Gym,Elm School,1950,9000,47.123,-122.123\n"


@pytest.mark.parametrize(
    ("stored", "text"),
    [
        (ALDER, FULL + "7,Alder Hall,Elm School,1 Sample St,1961,12000,2,47.123,-122.123"),
        (ALDER, FULL + "7,Birch Hall,Elm School,9 Trial Rd,1950,9000,2,47.123,-122.123"),
        (ALDER, "caan,year_built,area_sf\n7,1961,12000"),
        (ALDER, "caan,name\n7,Birch Hall"),
        # A hundredth of a degree of latitude is 0.7 miles.
        (ALDER, "caan,latitude,longitude\n7,47.133,-122.123"),
        ("caan,name,latitude,longitude\n7,Mill,47,-122", "caan,latitude,longitude\n7,47.4,-122.3"),
        (ALDER, "name,year_built,area_sf\nalder hall,1961,12000"),
        (GYM, NO_ID + "Gym,Elm School,1961,12000,47.123,-122.123"),
        (GYM, "caan,name,facility\n8,Gym,ELM SCHOOL"),
        ("address,year_built\n1 Sample St,1950", "address,year_built\n1 SAMPLE STREET,1951"),
        ("address,year_built\n1 Sample St,1950", "name,address\nAlder Hall,1 Sample St"),
    ],
)
def test_an_ordinary_correction_needs_no_question(stored, text):
    preview = MemoryRegister(stored).preview(text)
    assert (preview.counts, "doubtful_matches" in preview.asked) == ((0, 1, 0, 0), False)


@pytest.mark.parametrize(
    ("stored", "text", "reason"),
    [
        # A degree of latitude is 69 miles.
        (ALDER, "caan,latitude,longitude\n7,46.123,-122.123", "move it 69 miles"),
        (ALDER, "caan,latitude,longitude\n7,47,-122", "move it 10 miles"),
        (ALDER, "name,latitude,longitude\nAlder Hall,46.123,-122.123", "move it 69 miles"),
        (ALDER, "caan,name,address\n7,Pump House,9 Trial Rd", "change its name and address"),
        (ALDER, "caan,name,area_sf\n7,Pump House,300", "change its name and area"),
        (ALDER, "caan,name,year_built,area_sf,stories_above\n7,Alder Hall,1999,300,1", "area and stories"),
        ("caan,name,facility\n1,Gym,Elm School", "caan,name,facility\n1,Gym,Oak School", "its facility"),
        (GYM, "name,year_built\nGym,1999", "change its year built"),
        (GYM, "name,facility,year_built,area_sf\nGym,Elm School,1999,300", "year built and area"),
    ],
)
def test_a_doubtful_match_changes_nothing_until_it_is_answered(stored, text, reason):
    buildings = MemoryRegister(stored)
    unasked = buildings.preview(text)
    assert (unasked.counts, unasked.asked["doubtful_matches"]) == ((0, 0, 0, 1), None)
    assert reason in unasked.messages("error")[0][1]
    assert buildings.preview(text, doubtful_matches="same").counts == (0, 1, 0, 0)
    assert buildings.take(text, doubtful_matches="different").counts == (1, 0, 0, 0)
    assert buildings.preview(text).counts == (0, 0, 1, 0)


@pytest.mark.parametrize(
    "text",
    ["name,facility\nGym,Oak School", "name,year_built,latitude,longitude\nGym,1999,46.123,-120.123"],
)
def test_a_namesake_somewhere_else_is_new_without_a_word(text):
    preview = MemoryRegister(GYM).preview(text)
    assert (preview.counts, preview.messages("warning")) == ((1, 0, 0, 0), [])


def test_rows_that_share_a_name_each_find_their_own_building():
    buildings = MemoryRegister("name,year_built,area_sf\nShed,1950,100\nShed,1970,200\nShed,1990,300")
    buildings.take("name,year_built,stories_above\nShed,1990,3\nShed,1950,1\nShed,1970,2")
    assert buildings.values("area_sf", "stories_above") == [(100, 1), (200, 2), (300, 3)]


@pytest.mark.parametrize("area", [9500, 20000])
def test_a_year_alone_does_not_pick_one_of_several_namesakes(area):
    buildings = MemoryRegister("name,year_built,area_sf\nMain Building,1950,9000\nMain Building,1970,400")
    preview = buildings.preview(f"name,year_built,area_sf\nMain Building,1950,{area}")
    assert (preview.counts, preview.asked["doubtful_matches"]) == ((0, 0, 0, 1), None)


def test_a_row_that_says_little_does_not_take_another_rows_building():
    buildings = MemoryRegister("name,address,year_built\nShed,1 Sample St,1950")
    buildings.take("name,address,year_built,area_sf\nShed,,1950,\nShed,1 Sample St,1950,100")
    assert buildings.values("address", "area_sf") == [("1 Sample St", 100), ("", None)]


def test_one_id_with_several_names_is_several_structures():
    buildings = MemoryRegister("caan,name\n7,Pool\n7,Art Wing\n8,Mill")
    buildings.take("caan,name,area_sf\n7,Art Wing,500\n8,Mill,600\n8,Silo,700")
    assert buildings.values("caan", "name", "structure", "area_sf") == [
        ("7", "Pool", "Pool", None),
        ("7", "Art Wing", "Art Wing", 500),
        ("8", "Mill", "", 600),
        ("8", "Silo", "Silo", 700),
    ]
    assert buildings.preview("caan,area_sf\n7,900").counts == (0, 0, 0, 1)


def test_each_facility_may_have_its_own_building_1():
    text = "caan,name,facility,area_sf\n1,Gym,Elm School,{}\n1,Gym,Oak School,200"
    buildings = MemoryRegister(text.format(100), text.format(150))
    assert buildings.values("facility", "area_sf") == [("Elm School", 150), ("Oak School", 200)]


def test_one_id_and_name_with_different_values_is_a_contradiction():
    preview = MemoryRegister().preview("caan,name,rating\n7,Mill,IV\n7,Mill,V\n7,Silo,V")
    assert ([row for row, _ in preview.messages("error")], preview.counts) == ([2, 3], (1, 0, 0, 2))


def test_an_address_names_a_new_building_and_renames_none():
    buildings = MemoryRegister(ALDER, "address,area_sf\n1 Sample St,9500\n2 Sample St,400")
    assert buildings.values("name", "area_sf") == [("Alder Hall", 9500), ("2 Sample St", 400)]


@pytest.mark.parametrize("text", ["name,remark\nMill,a\nMill,a\nMill,a", "caan,name\n7,Mill\n7,Mill\n7,Mill"])
def test_equal_rows_are_one_building_unless_the_user_says_otherwise(text):
    buildings = MemoryRegister()
    first = buildings.take(text)
    assert (first.counts, first.asked) == ((1, 0, 0, 0), {"repeated_rows": "once"})
    assert first.findings.reasons["repeated_rows"] == "These are equal: rows 2, 3 and 4."
    assert [row for row, _ in first.messages("warning")] == [3, 4]
    assert buildings.take(text, repeated_rows="each").counts == (2, 0, 1, 0)


def test_rows_that_differ_only_in_a_column_that_is_left_out_are_different_buildings():
    preview = MemoryRegister().preview("name,remark\nMill,a\nMill,b")
    assert (preview.counts, preview.asked) == ((2, 0, 0, 0), {})


def test_a_building_that_is_listed_for_each_department_is_one_building():
    buildings, text = MemoryRegister(), "caan,name,department\n7,Mill,Music\n7,Mill,Art"
    first = buildings.take(text)
    assert (first.counts, first.asked) == ((1, 0, 0, 0), {"repeated_rows": "once"})
    assert "in every column that is read" in dict(first.messages("warning"))[3]
    assert buildings.take(text).counts == (0, 0, 1, 0)
    assert buildings.take(text, repeated_rows="each").counts == (1, 0, 1, 0)
    assert buildings.take(text, repeated_rows="each").counts == (0, 0, 2, 0)


def test_a_zero_that_several_rows_share_is_no_id():
    assert MemoryRegister("caan,name\n0,Mill\n0,Barn").values("caan", "structure") == [("", ""), ("", "")]
    assert MemoryRegister("caan,name\n0,Mill\n1,Barn").values("caan") == [("0",), ("1",)]


def test_a_databases_empty_date_is_no_year_and_a_far_future_year_is_named():
    buildings = MemoryRegister()
    done = buildings.take("name,year_built\nMill,12/30/1899\nBarn,1899\nShed,2091")
    assert buildings.values("year_built") == [(None,), (1899,), (2091,)]
    assert "as 2091 is" in dict(done.messages("warning"))[1]


def test_the_api_asks_and_an_undo_restores(owner):
    imported(owner, "caan,name,latitude,longitude\n7,Mill,47.123,-122.123\n8,Barn,47.124,-122.123\n")
    fields = ("caan", "name", "structure", "latitude")
    before = register(owner, *fields)
    text = "caan,name,latitude,longitude\n7,Depot,46.123,-120.123\n8,Barn,47.125,-122.123\n"
    preview = Importing(owner, text)
    assert [(each["name"], each["answer"]) for each in preview.state["questions"]] == [
        ("doubtful_matches", None)
    ]
    assert owner.api.post(f"{preview.address}commit/").status_code == 409
    preview.choose(doubtful_matches="different").commit()
    assert register(owner, *fields) == [
        ("8", "Barn", "", 47.125),
        ("7", "Depot", "Depot", 46.123),
        ("7", "Mill", "", 47.123),
    ]
    assert Importing(owner, text).counts == (0, 0, 2, 0)
    assert (preview.undo().state["notice"], register(owner, *fields)) == ("", before)


def test_the_page_asks_for_an_answer_and_not_for_a_corrected_file(owner):
    owner.create("buildings", {"name": "Alder Hall", "latitude": 47.123, "longitude": -122.123})
    preview = Importing(owner, "name,latitude,longitude\nAlder Hall,46.123,-120.123\n")
    text = Tab.open(owner.pages, f"/imports/{preview.id}/").text
    assert ("wait for your answer" in text, "Fix the errors in the file" in text) == (True, False)

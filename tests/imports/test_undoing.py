"""Undoing an import after other people have worked on its buildings."""

from tests.support.evaluating import Evaluating
from tests.support.importing import Importing, imported, register
from tests.support.ratings import RatedBuilding


def left(done):
    return [(each["building"], each["field"]) for each in done.listed("left")]


def test_each_field_goes_back_unless_it_has_been_changed_since(owner):
    extra = {"Keeper": "Ann", "Roof": "Tile"}
    owner.create("buildings", {"name": "Hall", "area_sf": 100, "year_built": 1950, "extra": extra})
    text = "name,area_sf,year_built,rating,extra: Keeper,extra: Roof,extra: Key\nHall,200,1960,V,Bo,Tin,7\n"
    done = Importing(owner, text).choose(doubtful_matches="same").commit()
    hall = RatedBuilding(owner)
    owner.api.patch(hall.route, {"area_sf": 300, "extra": hall["extra"] | {"Keeper": "Cy", "Color": "Red"}})
    hall.add("III", year=2001)

    assert "Hall" in done.undo().state["notice"]
    assert (hall["area_sf"], hall["year_built"], hall["rating"]) == (300, 1950, "III")
    assert hall["extra"] == {"Keeper": "Cy", "Roof": "Tile", "Color": "Red"}
    assert left(done) == [("Hall", "Area"), ("Hall", "Keeper")]


def test_a_rating_that_was_edited_stays_and_half_a_point_does_not_go_back(owner):
    owner.create("buildings", {"name": "Hall", "latitude": 37.5, "longitude": -122.5})
    done = Importing(owner, "name,latitude,longitude,rating,area_sf\nHall,38.5,-121.5,V,200\n")
    done.choose(doubtful_matches="same").commit()
    hall = RatedBuilding(owner)
    owner.api.patch(hall.route, {"latitude": 38.6})
    owner.api.patch(hall.route_of("V"), {"year": 2019})
    done.undo()
    assert register(owner, "latitude", "longitude", "rating", "area_sf") == [(38.6, -121.5, "V", None)]
    assert left(done) == [("Hall", "Coordinates"), ("Hall", "Rating")]


def test_what_an_evaluation_has_issued_since_stays(owner):
    owner.create("buildings", {"name": "Hall", "priority": "B"})
    done = imported(owner, "name,priority,area_sf\nHall,A,200\n")
    Evaluating.start(owner, register(owner)[0]["id"]).issue(priority="Priority A")
    done.undo()
    assert register(owner, "priority", "area_sf") == [("Priority A", None)]
    assert "issued" in done.listed("left")[0]["reason"]


def test_a_caan_that_another_building_has_taken_does_not_stop_the_rest(owner):
    hall = owner.create("buildings", {"name": "Hall", "caan": "1"})["id"]
    done = imported(owner, f"id,caan,area_sf\n{hall},2,200\n")
    owner.create("buildings", {"name": "Shed", "caan": "1"})
    assert done.undo().state["status"] == "undone"
    assert (register(owner, "caan", "area_sf")[0], left(done)) == (
        ("2", None),
        [("Hall", "CAAN or other id")],
    )


def test_all_that_was_left_is_named(owner):
    names = [f"Hall {number:02}" for number in range(55)]
    done = imported(owner, "\n".join(["name", *names]))
    owner.api.post("/api/v1/buildings/bulk-edit/", {"all": True, "changes": {"status": "vacated"}})
    assert done.undo().state["notice"].endswith(f": {'; '.join(names)}.")
    pages = "".join(owner.pages.get(f"/imports/{done.id}/?page={number}").text for number in (1, 2))
    assert all(name in pages for name in names)


def test_undoing_leaves_a_priority_where_it_was(owner):
    imported(owner, "name,rating,rating_date,priority\nHall,IV,2010,A\n")
    Importing(owner, "name,rating,rating_date\nHall,V,2020\n").commit().undo()
    assert register(owner, "rating", "priority") == [("IV", "Priority A")]

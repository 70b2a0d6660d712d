"""What the columns of a list become in the register. Every building here is made up."""

from tests.support.importing import Importing, imported, register


def test_an_address_in_parts_is_joined_and_names_the_building(owner):
    text = "HOUSE_NO,PRE_DIR,STREET_NAME,STREET_TYPE,YRBLT\n14,N,SAMPLE,RD,1931\n0,,TRIAL,AVE,1950\n"
    imported(owner, text)
    assert register(owner, "name", "address") == [("14 N SAMPLE RD",) * 2, ("TRIAL AVE",) * 2]


def test_a_lone_address_is_a_building_and_a_lone_remark_is_not(owner):
    imported(owner, "Address,Built\n14 Sample Rd,1931\n9 Example Ct,\nCompiled in the spring,\n")
    assert register(owner, "name") == [("14 Sample Rd",), ("9 Example Ct",)]


def test_a_stand_in_names_a_new_building_and_renames_none(owner):
    imported(owner, "CAAN,Name\n4410,Alder Hall\n")
    done = imported(owner, "CAAN,Address\n4410,14 Sample Rd\n4472,9 Example Ct\n5120,\n")
    assert (done.places("note"), done.places("warning")) == ([(1, "Address")], [(4, "CAAN")])
    assert set(register(owner, "name", "address")) == {
        ("Alder Hall", "14 Sample Rd"),
        ("9 Example Ct", "9 Example Ct"),
        ("5120", ""),
    }


def test_decimal_commas_in_the_coordinates_settle_the_areas(owner):
    done = imported(owner, 'Name,GSF,Lat,Lon\nAlder,12.400,"38,5412","-121,7533"\n')
    assert (done.state["questions"], register(owner, "area_sf")) == ([], [(12_400,)])


def test_decimal_points_elsewhere_do_not_shrink_an_area_unasked(owner):
    preview = Importing(owner, "Name,GSF,Lat,Lon\nAlder,12.400,38.5412,-121.7533\n")
    assert [question["name"] for question in preview.state["questions"]] == ["decimal_mark"]


def test_an_export_maps_in_full_whatever_it_holds_and_was_remembered(owner):
    other = Importing(owner, "name,status,structure\nOak,in use,A\n")
    other.choose(mapping={"status": "ignore", "structure": "extra"}).commit()
    for number in (1, 2):
        extra = {f"Field {number}-{n}": "x" for n in range(120)} | {"Long name " * 9 + "ends here": "y"}
        building = {"name": f"Hall {number}", "structure": "Kiln room", "height_ft": 12.125, "extra": extra}
        assert owner.api.post("/api/v1/buildings/", building).status_code == 201
    export = owner.api.get("/api/v1/buildings/export.csv").getvalue()
    again = Importing(owner, export)
    assert (again.counts, again.state["problems"]) == ((0, 0, 3, 0), [])
    assert again.state["mapping"] == {
        heading: "extra" if heading.startswith("extra: ") else heading for heading in again.state["mapping"]
    }

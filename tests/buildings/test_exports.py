import csv
import json
from io import BytesIO, StringIO

import pytest
from python_calamine import CalamineWorkbook

from seismic.buildings.models import Rating

HEADINGS = (
    "id,campus,caan,auxiliary_caan,structure,name,status,address,latitude,longitude,area_sf,height_ft,"
    "stories_above,stories_below,year_built,risk_category,type_north_south,type_east_west,construction,"
    "original_code,partial_retrofit_code,full_retrofit_code,rating,rating_date,rating_basis,priority,"
    "cost_band,further_evaluation,facility,use,occupants,replacement_value,retrofit_estimate,extra: Roof"
)
LAB = {"name": "=1+1", "caan": "0042", "campus": "North", "height_ft": 10.000000000000002}


@pytest.fixture
def lab(owner):
    site = owner.create("sites", {"name": "Quad", "latitude": 37.5, "longitude": -122.25})["id"]
    lab = owner.create(
        "buildings", LAB | {"site": site, "extra": {"Roof": "Tile"}, "further_evaluation": False}
    )
    owner.create("ratings", {"building": lab["id"], "level": "IV", "year": 1990})
    owner.create("ratings", {"building": lab["id"], "old_word": "very_poor", "year": 1998, "basis": "Survey"})
    owner.create("buildings", {"name": "Shed", "campus": "South", "extra": {"Keys": "2"}})
    return lab["id"]


def content(client, path):
    return client.get(path).getvalue()


def rows(person):
    return list(csv.DictReader(StringIO(content(person.pages, "/buildings/export.csv").decode("utf-8-sig"))))


def test_csv_has_what_is_filtered_and_no_formula(owner, lab, rival):
    rival.create("buildings", LAB)
    line = f"{lab},North,0042,,,'=1+1,in_use,,37.5,-122.25,,10.000000000000002,"
    line += "," * 10 + "Very poor,1998,Survey,,,no,,,,,,Tile"
    for client, prefix in ((owner.pages, ""), (owner.api, "/api/v1")):
        found = content(client, f"{prefix}/buildings/export.csv?campus=North")
        assert found.decode() == f"\ufeff{HEADINGS}\r\n{line}\r\n"


def test_xlsx_keeps_text_as_text_and_every_digit(owner, lab):
    book = CalamineWorkbook.from_filelike(
        BytesIO(content(owner.api, "/api/v1/buildings/export.xlsx?campus=North"))
    )
    headings, cells = book.get_sheet_by_name("Buildings").to_python()
    row = dict(zip(headings, cells, strict=True))
    assert ",".join(headings) == HEADINGS
    assert (row["name"], row["caan"], row["longitude"]) == ("=1+1", "0042", -122.25)
    assert float(row["height_ft"]) == LAB["height_ft"]


def test_geojson_puts_longitude_first_and_loses_no_building(owner, lab):
    first, second = json.loads(content(owner.pages, "/buildings/export.geojson"))["features"]
    assert first["geometry"] == {"type": "Point", "coordinates": [-122.25, 37.5]}
    assert (second["geometry"], second["properties"]["extra"]) == (None, {"Keys": "2"})


def test_an_undated_rating_is_current_unless_one_was_issued(owner, lab):
    with owner.acting():
        Rating.objects.create(building_id=lab, level="VI", year=None)
        assert [(row["rating"], row["rating_date"]) for row in rows(owner)] == [("VI", ""), ("", "")]
        Rating.objects.create(building_id=lab, level="III", year=2019, rated_on="2019-06-28", is_issued=True)
        assert [(row["rating"], row["rating_date"]) for row in rows(owner)] == [
            ("III", "2019-06-28"),
            ("", ""),
        ]

import pytest
from django.core.exceptions import ImproperlyConfigured

from benchmarks.campus import fill
from evaluations.portfolio import labels
from evaluations.portfolio.services import map_markers, printed_map
from seismic.buildings.models import Building
from seismic.config import tiles
from tests.support.cast import AWKWARD_NAME


def markers(person, query):
    return person.api.get(f"/api/v1/portfolio/markers/?{query}").json()["markers"]


def points(person, marker):
    return person.api.get("/api/v1/portfolio/points/", {"bbox": ",".join(map(str, marker["bounds"]))}).json()


def test_from_afar_neighbors_share_the_marker_of_the_worst_in_use(owner, campus):
    north, south = markers(owner, "zoom=4")
    assert (north["count"], north["rating"], north["campus"]) == (3, "VI", "North")
    assert [each["title"] for each in points(owner, north)["results"]] == [AWKWARD_NAME, "Alder", "Gone"]
    assert (south["latitude"], south["longitude"], south["rating"]) == (34, -118, "VII")


def test_close_up_each_stands_at_its_own_point(owner, campus):
    view = "zoom=18&bbox=-122.01,36.999,-121.99,37.001"
    assert [(each["longitude"], each["words"]) for each in markers(owner, view)] == [
        (-122.002, "1 building, rated VII (Very poor), not in use"),
        (-122.0, "1 building, rated V (Poor)"),
        (-122.001, "1 building, rated VI (Very poor)"),
    ]
    assert [each["rating"] for each in markers(owner, f"{view}&rating=V")] == ["V"]


def test_every_building_is_under_one_marker_whose_bounds_list_it(owner):
    with owner.acting():
        fill(300)
        Building.objects.create(name="Pole", latitude=-90, longitude=180)
        placed = Building.objects.exclude(latitude=None).count()
    found = markers(owner, "zoom=21")
    assert sum(each["count"] for each in found) == placed
    assert [points(owner, each)["count"] for each in found] == [each["count"] for each in found]


@pytest.mark.parametrize("query", ["bbox=1,2,3", "bbox=nan,0,1,1", "bbox=2,0,1,1", "zoom=22", "zom=3"])
def test_a_bad_view_is_refused_by_name(owner, query):
    reply = owner.api.get(f"/api/v1/portfolio/markers/?{query}")
    assert (reply.status_code, list(reply.json())) == (400, [query.partition("=")[0]])


def test_a_label_takes_the_first_side_that_is_free():
    row = [(0, 0), (50, 0), (100, 0), (50, -40)]
    assert labels.choose_sides([(point, "Campus") for point in row[:3]], row) == ["left", "", "right"]


def test_the_printed_scale_bar_measures_the_ground(owner, campus):
    with owner.acting():
        north = Building.objects.filter(campus="North")
        drawn = printed_map.lay_out(north, map_markers.extent(north)[0])
    places = sorted(pin.x for pin in drawn.pins)
    feet = float(drawn.bar_words.removesuffix(" ft")) * (places[2] - places[0]) / drawn.bar_length
    # 0.002° x cos 37° x 69.17 mi a degree
    assert feet == pytest.approx(583, abs=2)


def test_no_other_host_is_used_until_one_is_named(owner, campus, settings, monkeypatch):
    reply = owner.pages.get("/dashboard/")
    assert "img-src 'self' data:;" in reply["Content-Security-Policy"]
    assert "data-tiles" not in reply.text
    url = "https://{s}.tiles.example.com:8443/{z}/{x}/{y}.png?key=1"
    monkeypatch.setenv("SHEARWORKS_TILE_URL", url)
    monkeypatch.setenv("SHEARWORKS_TILE_ATTRIBUTION", "© <Sample>")
    settings.MAP_TILES = tiles.from_environment()
    reply = owner.pages.get("/dashboard/")
    assert "img-src 'self' data: https://*.tiles.example.com:8443;" in reply["Content-Security-Policy"]
    assert f'data-tiles="{url}"' in reply.text
    assert "© &lt;Sample&gt;" in reply.text


@pytest.mark.parametrize(
    "url", ["example.com/{z}/{x}/{y}", "https://example.com/", "https://example.com/{z}/{x}/{y}?key={key}"]
)
def test_a_tile_address_that_cannot_work_stops_the_start(monkeypatch, url):
    monkeypatch.setenv("SHEARWORKS_TILE_URL", url)
    with pytest.raises(ImproperlyConfigured, match="SHEARWORKS_TILE_URL"):
        tiles.from_environment()

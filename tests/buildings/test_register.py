import re

import pytest
from django.db import connection
from django.http import QueryDict
from django.test.utils import CaptureQueriesContext

from benchmarks import campus
from seismic.buildings.models import Building
from seismic.buildings.services import in_use
from seismic.buildings.services.register import describe, filtered
from seismic.buildings.views import register as views
from tests.support.evaluating import Evaluating
from tests.support.markup import compact

ROUTE = "/api/v1/buildings/"


def listed(person, query):
    """The first word of each name, which page and API must agree on."""
    names = [row["name"] for row in person.api.get(f"{ROUTE}?{query}").json()["results"]]
    page = person.pages.get(f"/buildings/?{query}")
    assert [building.name for building in page.context["page"]] == names
    return " ".join(name.split()[0] for name in names)


def test_filters(owner, register):
    site = owner.create("sites", {"name": "Quad", "latitude": 37, "longitude": -122})["id"]
    owner.api.patch(f"{ROUTE}{register['Kerr']}/", {"site": site})
    owner.api.patch(f"{ROUTE}{register['Main']}/", {"latitude": 37.5, "longitude": -122})
    expected = {
        "rating=&campus=": "Kerr Main O’Neil Peñasco",
        "campus=North": "Main Peñasco",
        "campus=none&campus=South": "Kerr O’Neil",
        "rating=v&rating=NONE": "O’Neil Peñasco",
        "priority=none&priority=B": "Kerr Main O’Neil",
        "cost_band=High": "Peñasco",
        "type=c2": "Main Peñasco",
        "type=W1A&type=S1": "Kerr Main",
        "status=exempt&status=vacated": "Main O’Neil",
        "year_from=1965": "Kerr Peñasco",
        "year_from=1950&year_to=1965": "Main Peñasco",
        "further_evaluation=no": "Main",
        "further_evaluation=unknown": "Kerr O’Neil",
        "lacks=area": "Kerr",
        "lacks=cost": "Kerr Main O’Neil",
        "lacks=coordinates": "O’Neil Peñasco",
        "issued=yes": "Main",
        "issued=no&campus=North&search=hall": "Peñasco",
    }
    assert {query: listed(owner, query) for query in expected} == expected


def test_a_bad_parameter_is_named(owner):
    for query in (
        "rating=VIII",
        "type=C9",
        "year_from=soon",
        "year_to=1950&year_from=1960",
        "campus=%00",
        "search=a&search=b",
        "sort=password",
        "sort=extra:%00",
    ):
        name = query.partition("=")[0]
        assert list(owner.api.get(f"{ROUTE}?{query}").json()) == [name]
        page = owner.pages.get(f"/buildings/?{query}")
        assert (page.status_code, f"<code>{name}</code>" in page.text) == (400, True)
        assert owner.pages.get(f"/buildings/export.csv?{query}").status_code == 400


def test_a_filter_in_words():
    assert describe(QueryDict("page=2")) == "All buildings"
    query = QueryDict("year_to=1975&rating=v&rating=vi&status=in_use&campus=North")
    assert describe(query) == "Campus North; rating V or VI; status in use; built in 1975 or earlier"


def test_search_folds_accents_and_forgives_only_what_matches_nothing(owner, register, rival):
    rival.create("buildings", {"name": "Libary"})
    site = owner.create("sites", {"name": "Dock", "address": "1 Cañada Road"})["id"]
    owner.api.patch(f"{ROUTE}{register['O’Neil']}/", {"site": site})
    exact = {"penasco": "Peñasco", "PEÑASCO": "Peñasco", "o'neil": "O’Neil", "canada boat": "O’Neil"}
    exact |= {"ibra": "Main", "7749": "", "%25": "", "_": "", "xylophone": "", "kerr&rating=V": ""}
    exact |= {"BR": "Main", "ry": "Main", "zq": ""}
    owner.api.patch(f"{ROUTE}{register['Kerr']}/", {"address": "2 Elm Wy"})
    exact |= {"wy": "Kerr"}
    near = {"libary": "Main", "librray": "Main", "hlal": "Kerr Peñasco", "kerr hill": "Kerr"}
    near |= {"penazco hal": "Peñasco", "hlal&rating=V": "Peñasco"}
    for text, names in (exact | near).items():
        assert listed(owner, f"search={text}") == names, text
        assert ("near matches" in owner.pages.get(f"/buildings/?search={text}").text) == (text in near), text
    assert owner.api.get(ROUTE, {"search": "libary"}).json()["respelled"] == {"libary": ["library"]}
    owner.create("buildings", {"name": "Libary Annex"})
    assert listed(owner, "search=libary") == "Libary"


def test_a_search_can_use_the_trigram_index(owner):
    with owner.acting(), connection.cursor() as cursor:
        campus.fill(300)
        cursor.execute("SELECT gin_clean_pending_list('buildings_by_trigram')")
        cursor.execute("SET LOCAL enable_seqscan = off")
        assert "buildings_by_trigram" in filtered(QueryDict("search=000217")).order_by().explain()


def test_sorting_puts_the_missing_last_and_columns_can_be_extra_fields(owner, register):
    for name, text in (("Kerr", "<b>Zinc"), ("Main", "Slate")):
        owner.api.patch(f"{ROUTE}{register[name]}/", {"extra": {"2019": text}})
    expected = {
        "-name": "Peñasco O’Neil Main Kerr",
        "area_sf": "O’Neil Peñasco Main Kerr",
        "-area_sf": "Main Peñasco O’Neil Kerr",
        "-rating": "Main Peñasco Kerr O’Neil",
        "priority": "Peñasco Main Kerr O’Neil",
    }
    assert {sort: listed(owner, f"sort={sort}") for sort in expected} == expected
    assert listed(owner, "sort=extra:2019&campus=North") == "Main Peñasco"
    assert 'value="extra:2019"' in owner.pages.get("/buildings/columns/").text
    page = owner.pages.get("/buildings/?column=extra:2019&column=type&campus=South").text
    assert re.findall(r'data-label="(.*?)">(.*?)<', page) == [("2019", "&lt;b&gt;Zinc"), ("Type", "W1a")]


def test_the_values_in_use_are_the_organizations_own(owner, register, rival):
    rival.create("buildings", {"name": "Theirs", "campus": "West", "priority": "Z"})
    with owner.acting():
        found = in_use.values()
    assert found == {"campus": ["North", "South"], "priority": ["A", "B"], "cost_band": ["High", "Low"]}


def test_a_capped_count_still_pages_to_the_end(owner, monkeypatch):
    monkeypatch.setattr(views, "MAX_COUNTED", 60)
    with owner.acting():
        campus.fill(120)
    for number, words in ((1, "1 to 50 of more than 60"), (2, "51 to 100 of more"), (3, "101 to 120 of 120")):
        assert words in compact(owner.pages.get(f"/buildings/?page={number}").text)


def test_no_query_count_grows_with_the_rows(owner):
    building = Evaluating.start(owner).building["id"]
    paths = [
        "/buildings/?column=address&column=rating",
        "/buildings/?search=sample",
        "/buildings/export.csv",
        "/buildings/bulk-edit/?all=yes",
        "/buildings/saved-views/",
        f"/buildings/{building}/",
        f"/buildings/{building}/edit/",
        "/evaluations/new/",
        ROUTE,
    ]

    def grow(name):
        site = owner.create("sites", {"name": name})["id"]
        owner.create("buildings", {"name": name, "site": site})
        owner.create("saved-views", {"name": name})
        owner.create("ratings", {"building": building, "level": "V", "year": 2001})
        Evaluating.start(owner, building)

    def queries(path):
        with CaptureQueriesContext(connection) as made:
            assert owner.pages.get(path).status_code == 200
        return len(made)

    grow("A sample")
    few = {path: queries(path) for path in paths}
    grow("Another sample")
    with owner.acting():
        campus.fill(70)
    assert {path: queries(path) for path in paths} == few


def test_a_chooser_lists_few_and_finds_any(owner):
    with owner.acting():
        campus.fill(120)
        last, sought = Building.objects.last(), Building.objects.get(caan="000077")
    page = owner.pages.get(f"/evaluations/new/?building={last.pk}").text
    assert page.count("<option") == 53  # fifty, the chosen one, and each list's empty choice
    assert f'"{last.pk}" selected' in page
    options = owner.pages.get("/buildings/options/", {"search": "000077", "building": last.pk}).text
    assert re.findall(r'value="(.*?)"( selected)?', options) == [
        (str(last.pk), " selected"),
        (str(sought.pk), ""),
    ]
    assert owner.pages.post("/evaluations/new/", {"building": sought.pk}).status_code == 302
    assert owner.pages.post("/evaluations/new/", {"building": "x"}).status_code == 400
    assert str(sought) in owner.pages.get("/evaluations/new/?search=000077").text


def test_a_saved_view_gives_its_list_again(owner, register, viewer):
    reply = owner.pages.post(
        "/buildings/saved-views/new/?sort=-area_sf&rating=vi&rating=v&page=3", {"name": "Poor"}
    )
    [view] = viewer.api.get("/api/v1/saved-views/").json()["results"]
    assert reply.url == f"/buildings/?{view['query']}" == "/buildings/?rating=VI&rating=V&sort=-area_sf"
    assert listed(viewer, view["query"]) == "Main Peñasco"
    assert 'aria-current="true">Poor<' in compact(viewer.pages.get(reply.url).text)


@pytest.mark.parametrize("change", [{"name": "POOR"}, {"query": "ratng=V"}, {"query": "rating=9"}])
def test_a_bad_view_is_refused(owner, change):
    owner.create("saved-views", {"name": "Poor"})
    assert owner.api.post("/api/v1/saved-views/", {"name": "Other"} | change).json().keys() == change.keys()

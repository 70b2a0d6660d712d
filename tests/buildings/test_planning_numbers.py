"""Facility, use, occupants and amounts, and numbers in extra fields: sorted, filtered and edited."""

import json
import re
from decimal import Decimal

import pytest
from django.http import QueryDict

from seismic.buildings.models import Building
from seismic.buildings.services import columns, extras
from seismic.buildings.services.register import describe, filtered
from seismic.buildings.views import optional_filters
from tests.support.markup import compact

ROUTE = "/api/v1/buildings/"
ODD_NAME = "2019: 5%s'); -- <b>"
FIELDS = ("name", "facility", "use", "occupants", "replacement_value", "retrofit_estimate", "extra")
ROWS = [
    ("Barn", "", "Storage", 0, "80000", None, {"Roof": "None", "Seats": "9"}),
    ("Gym", "Sample East School", "Sports", 450, "1200000.50", "300000", {"Roof": "Tile", "Seats": "1,200"}),
    ("Hall", "Sample  West School", "SPORTS", 1060, "31000000", None, {"Roof": " tile", "Seats": "many"}),
    ("Shed", "", "", None, None, None, {ODD_NAME: "38%"}),
]


@pytest.fixture
def ids(owner):
    return {row[0]: owner.create("buildings", dict(zip(FIELDS, row, strict=True)))["id"] for row in ROWS}


def names(person, query):
    with person.acting():
        query = QueryDict(query)
        return " ".join(columns.ordered(filtered(query), query).values_list("name", flat=True))


def test_filters_and_sorting(owner, ids, rival):
    rival.create("buildings", {"name": "Theirs", "use": "Sports", "occupants": 500})
    expected = {
        "use=sports": "Gym Hall",
        "use=none&use=Storage": "Barn Shed",
        "facility=sample west school": "Hall",
        "search=gym east": "Gym",
        "search=west": "Hall",
        "occupants_from=450": "Gym Hall",
        "occupants_from=450.5": "Hall",
        "occupants_to=0": "Barn",
        "replacement_value_from=$80,000&replacement_value_to=1.2M": "Barn",
        "replacement_value_to=1200000.5": "Barn Gym",
        "retrofit_estimate_from=300k": "Gym",
        "lacks=occupants": "Shed",
        "extra:Roof=TILE": "Gym Hall",
        "extra:Roof=None": "Barn",
        "extra:Roof=none": "Shed",
        "extra:Roof=tile&extra_from:Seats=10": "Gym",
        "extra_to:Seats=1,200": "Barn Gym",
        "extra_to:Absent=5": "",
        "sort=-occupants": "Hall Gym Barn Shed",
        "sort=replacement_value": "Barn Gym Hall Shed",
        "sort=extra:Seats": "Barn Gym Hall Shed",
        "sort=-extra:Seats": "Gym Barn Hall Shed",
    }
    assert {query: names(owner, query) for query in expected} == expected


def test_which_text_is_a_number(owner):
    numbers = {"1,200": "1200", "$5": "5", "-3.5": "-3.5", "38%": "38", " 007 ": "7", ".5": "0.5"}
    numbers |= {"($1,000.25)": "-1000.25", "−2": "-2", "-$4": "-4", "$1.2M": "1200000", "3 million": "3e6"}
    numbers |= {"1e-05": "0.00001", "9" * 2000: "9" * 2000, "9e+999": "9e999"}
    words = [
        "",
        "-",
        ".",
        "$",
        "1.2.3",
        "1,2",
        "11-100",
        "101+",
        "12m",
        "12E3",
        "NaN",
        "٣",
        "(5",
        "--5",
        "5\n6",
    ]
    with owner.acting():
        Building.objects.bulk_create(
            Building(name="Any", organization=owner.organization, extra={"X": text})
            for text in (*numbers, *words)
        )
        by_text = {
            each.extra["X"]: each.number for each in Building.objects.annotate(number=extras.number("X"))
        }
    assert by_text == {text: Decimal(value) for text, value in numbers.items()} | dict.fromkeys(words)
    assert [text for text in by_text if extras.is_number(text.strip())] == [
        t for t in by_text if t in numbers
    ]


def test_every_user_of_the_filter_takes_an_extra_field_by_any_name(owner, ids):
    query = {f"extra_from:{ODD_NAME}": "38%", f"extra:{ODD_NAME}": ["38%", "none"]}
    assert [row["name"] for row in owner.api.get(ROUTE, query).json()["results"]] == ["Shed"]
    page = owner.pages.get("/buildings/", query)
    assert ("<b>" in page.text, page.context["heads"][-1]["column"].label) == (False, ODD_NAME)
    view = owner.create("saved-views", {"name": "Odd", "query": page.context["view_query"]})
    assert owner.api.get(f"{ROUTE}?{view['query']}").json()["count"] == 1
    assert owner.api.get("/api/v1/portfolio/", query).json()["buildings"]["count"] == 1
    [feature] = json.loads(owner.api.get(f"{ROUTE}export.geojson", query).getvalue())["features"]
    assert feature["id"] == ids["Shed"]


def test_a_bad_filter_is_named(owner):
    for query in (
        "occupants_from=many",
        "occupants_from=11-100",
        "occupants_to=9&occupants_from=10",
        "extra_to:Seats=9&extra_from:Seats=10",
        "extra_to:Seats=1e400",
        "extra_to:Seats=1&extra_to:Seats=2",
        "extra:=Tile",
        "extras:Roof=Tile",
    ):
        assert list(owner.api.get(f"{ROUTE}?{query}").json()) == [query.partition("=")[0]]
    change = {"all": True, "changes": {"use": "Storage"}}
    assert list(owner.api.post(f"{ROUTE}bulk-edit/?extra:Roof=", change).json()) == ["extra:Roof"]


def test_a_filter_in_words():
    query = QueryDict("extra:Roof=Tile&extra:Roof=none&replacement_value_from=1.2M&extra_to:Sds=0.50&use=Lab")
    assert describe(query) == (
        "Use Lab; replacement value $1,200,000 or more; Roof “Tile” or blank; Sds 0.5 or less"
    )


def test_the_panel_offers_only_what_buildings_have(owner, ids, rival, monkeypatch):
    def controls(person, query=""):
        text = person.pages.get(f"/buildings/filters/?{query}").text
        return list(dict.fromkeys(re.findall(r'name="(.*?)"', text)))

    rival.create("buildings", {"name": "Plain"})
    assert controls(rival) == []
    rival.create("buildings", {"name": "Empty", "occupants": 0})
    assert controls(rival) == ["occupants_from", "occupants_to", "lacks"]
    assert controls(owner, "extra:Roof=Tile&extra_field=Seats")[-5:] == (
        ["extra:Roof", "extra_from:Seats", "extra_to:Seats", "extra:Seats", "extra_field"]
    )
    with owner.acting():
        use = optional_filters.context(QueryDict("use=storage"))["groups"][0]
        assert use["boxes"] == [
            ("Sports", "Sports", False),
            ("storage", "storage", True),
            ("none", "Blank", False),
        ]
        monkeypatch.setattr(optional_filters, "MAX_CHECKBOXES", 1)
        assert optional_filters.context(QueryDict())["groups"][0]["options"] == ["Sports", "Storage"]
    # Until the panel is opened, a search must not drop these filters.
    page = owner.pages.get("/buildings/?use=Sports&extra_to:Seats=5&lacks=occupants").text
    for name, value in (("use", "Sports"), ("extra_to:Seats", "5"), ("lacks", "occupants")):
        assert f'<input type="hidden" name="{name}" value="{value}">' in page


def test_the_facility_is_beside_the_name(owner, ids):
    owner.api.patch(f"{ROUTE}{ids['Gym']}/", {"latitude": 37, "longitude": -122})
    for path in (f"/buildings/{ids['Gym']}/", "/buildings/options/", "/api/v1/portfolio/points/"):
        assert "Gym at Sample East School" in owner.pages.get(path).text
    assert ">at Sample East School<" in compact(owner.pages.get("/buildings/").text)
    for letter in "DCBA":
        owner.create("buildings", {"name": "Annex", "facility": letter})
    assert [row["facility"] for row in owner.api.get(f"{ROUTE}?search=annex").json()["results"]] == list(
        "ABCD"
    )
    assert ",Gym,in_use," in owner.api.get(f"{ROUTE}export.csv").getvalue().decode()
    assert str(Building(name="Sample School Gym", facility="sample school")) == "Sample School Gym"
    assert str(Building(name="Eastern Hall", facility="East")) == "Eastern Hall at East"


def test_the_form_reads_amounts_as_people_type_them(owner):
    typed = {"name": "Gym", "status": "in_use", "replacement_value": "$1.2 million", "occupants": "1,060"}
    wrong_amounts = [("retrofit_estimate", text) for text in ("0", "1-2M", "250.000")]
    for name, text in (("occupants", "11-100"), *wrong_amounts):
        assert list(owner.pages.post("/buildings/new/", typed | {name: text}).context["form"].errors) == [
            name
        ]
    page = owner.pages.post("/buildings/new/", typed, follow=True).text
    assert "$1,200,000" in page
    [building] = owner.api.get(ROUTE).json()["results"]
    assert (building["replacement_value"], building["occupants"]) == ("1200000.00", 1060)


def test_bulk_edits_set_and_clear_them(owner, ids):
    path = "/buildings/bulk-edit/?all=yes&use=sports"
    typed = {"retrofit_estimate": "2.5M", "occupants": "0", "emptied": "replacement_value"}
    review = owner.pages.post(path, typed)
    assert "$2,500,000" in review.text
    assert owner.pages.post(path, typed | {"expected": 2, "seen": review.context["seen"]}).status_code == 302
    assert names(owner, "retrofit_estimate_from=2500000&occupants_to=0&lacks=replacement_value") == "Gym Hall"
    changes = {"retrofit_estimate": "2500000", "facility": "Sample East School"}
    reply = owner.api.post(f"{ROUTE}bulk-edit/?occupants_to=0", {"all": True, "changes": changes})
    assert reply.json() == {"selected": 3, "changed": 2, "skipped": 0}
    latest = owner.api.get(f"{ROUTE}{ids['Gym']}/history/").json()["results"][0]["changes"]
    assert {"field": "retrofit_estimate", "before": "300000.00", "after": "2500000.00"} in latest


def test_a_bulk_edit_refuses_a_misspelled_extra_field(owner, ids, rival):
    rival.create("buildings", {"name": "Theirs", "extra": {"roof": "Tile"}})
    body = {"all": True, "changes": {"use": "Unknown"}}
    assert list(owner.api.post(f"{ROUTE}bulk-edit/?extra:roof=none", body).json()) == ["extra:roof"]
    assert owner.api.post(f"{ROUTE}bulk-edit/?extra:Roof=none", body).json()["changed"] == 1
    assert names(owner, "use=Unknown") == "Shed"

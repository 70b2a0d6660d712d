"""Expected values are worked by hand from the rows in conftest.py and the starter bands."""

import html
import re
from datetime import date

import pytest
from django.db import connection
from django.http import QueryDict
from django.test.utils import CaptureQueriesContext

from benchmarks.campus import fill
from evaluations.portfolio.services import deadline
from evaluations.portfolio.services.costs import Range
from evaluations.portfolio.templatetags.portfolio import dollars
from seismic.buildings.models import Building
from seismic.buildings.services import register
from tests.support.cast import AWKWARD_NAME, form_values
from tests.support.documents import printed_pages
from tests.support.markup import compact


def figures(person, query=""):
    return person.api.get(f"/api/v1/portfolio/?{query}").json()


def tallies(value):
    if isinstance(value, dict) and "query" in value:
        yield value
    elif isinstance(value, dict | list):
        for part in value.values() if isinstance(value, dict) else value:
            yield from tallies(part)


def test_buildings_and_area_by_rating(owner, campus):
    found = figures(owner)
    assert {
        level["rating"]: (
            level["buildings"]["count"],
            level["in_use"]["count"],
            level["buildings"]["area_sf"],
        )
        for level in found["ratings"]
        if level["buildings"]["count"]
    } == {
        "III": (1, 1, 4000),
        "V": (4, 4, 11_000),
        "VI": (1, 1, 2500),
        "VII": (2, 1, 51_000),
        None: (2, 1, 1000),
    }
    names = ("buildings", "owed", "unrated", "further_evaluation", "without_area", "without_coordinates")
    assert [found[name]["count"] for name in names] == [10, 6, 1, 2, 1, 6]
    assert [(each["name"], each["owed"]["count"]) for each in found["campuses"]] == [
        ("South & East", 3),
        ("North", 2),
        ("", 1),
    ]
    assert [(each["name"], each["buildings"]["count"]) for each in found["priorities"]] == [
        ("A", 2),
        ("B", 1),
        ("", 3),
    ]


def test_cost_counts_only_what_is_owed_and_says_what_has_no_figure(owner, campus):
    cost = figures(owner)["cost"]
    # 10,000 x (200 to 400) + 2,500 x (50 to 200) + 1,000 x (400 or more)
    assert cost["range"] == {"low": "2525000.00", "high": "4900000.00", "is_open_ended": True}
    reasons = ("without_figure", "without_band", "unknown_band", "without_area")
    assert [cost[name]["count"] for name in reasons] == [3, 1, 1, 1]
    assert [band["name"] for band in cost["bands"] if band["is_unconfirmed"]] == ["Medium", "Very high"]
    page = owner.pages.get("/dashboard/").text
    for words in ("$2.52 million to $4.9 million or more", "does not define: Huge", "2019 dollars"):
        assert words in compact(page)
    assert figures(owner, "campus=North")["cost"]["range"] == {
        "low": "2125000.00",
        "high": "4500000.00",
        "is_open_ended": False,
    }


def test_with_no_figure_at_all_the_cost_is_not_zero(owner, campus):
    assert figures(owner, "lacks=cost")["cost"]["range"] is None
    assert "$0" not in owner.pages.get("/dashboard/?lacks=cost").text


@pytest.mark.parametrize(
    ("cost", "words"),
    [
        (Range(0, 350, False), "$0 to $350"),
        (Range(123_999, 999_001, False), "$123,000 to $1 million"),
        (Range(400_400, 400_400, True), "$400,000 or more"),
        (Range(999_999_999, 12_340_000_001, False), "$999 million to $12.4 billion"),
    ],
)
def test_a_printed_range_holds_the_exact_one(cost, words):
    assert dollars(cost) == words


@pytest.mark.parametrize(
    "query",
    [
        "",
        "campus=North&campus=none",
        "rating=VII&rating=none&status=demolished&status=in_use",
        "cost_band=High&further_evaluation=yes",
        "lacks=area",
        "lacks=cost",
        "lacks=coordinates",
        "lacks=area&lacks=coordinates",
        "search=Aldre",
    ],
)
def test_every_figure_names_the_list_of_exactly_what_it_counted(owner, campus, query):
    owner.create("buildings", {"name": "On a campus that is called none", "campus": "none"})
    listed = [tally for tally in tallies(figures(owner, query)) if tally["query"] is not None]
    assert sum(bool(tally["count"]) for tally in listed) > 5
    with owner.acting():
        for tally in listed:
            areas = register.filtered(QueryDict(tally["query"])).values_list("area_sf", flat=True)
            assert (len(areas), sum(filter(None, areas))) == (tally["count"], tally["area_sf"]), tally


def test_the_pages_links_open_those_lists(owner, campus):
    owner.api.patch("/api/v1/rating-policy/", {"cost_bands": [{"name": "Huge", "low": 1, "high": 2}]})
    query = "campus=none&campus=South+%26+East&cost_band=Huge&cost_band=none"
    counted = [tally for tally in tallies(figures(owner, query)) if tally["count"]]
    assert all(tally["query"] for tally in counted)
    by_query = {tally["query"]: (tally["count"], tally["area_sf"]) for tally in counted}
    page = owner.pages.get(f"/dashboard/?{query}").text
    links = {(html.unescape(to), text) for to, text in re.findall(r'"/buildings/\?([^"]+)">([\d,]+)<', page)}
    assert len(links) > 15
    for to, text in links:
        assert int(text.replace(",", "")) in by_query[to]
    for to in {to for to, _ in links}:
        assert owner.pages.get(f"/buildings/?{to}").context["page"].paginator.count == by_query[to][0]


def test_the_number_of_queries_does_not_grow(owner, campus):
    def queries():
        with CaptureQueriesContext(connection) as made:
            assert owner.pages.get("/dashboard/").status_code == 200
        return len(made)

    few = queries()
    with owner.acting():
        fill(200)
    assert queries() == few


def test_an_empty_register_leads_to_the_import_and_a_bad_filter_gives_no_figures(owner):
    assert '"/imports/new/">Import a spreadsheet' in owner.pages.get("/dashboard/").text
    assert "No building matches" in owner.pages.get("/dashboard/?rating=V").text
    assert owner.api.post("/api/v1/portfolio/documents/").status_code == 409
    for path in ("/dashboard/", "/rating-forms/new/", "/api/v1/portfolio/"):
        reply = owner.pages.get(f"{path}?rating=VIII")
        assert (reply.status_code, "from I to VII" in reply.text) == (400, True)


@pytest.mark.parametrize(
    ("today", "days", "words"),
    [
        (date(2026, 12, 21), 1471, "4 years"),
        (date(2029, 11, 1), 425, "1 year 1 month"),
        (date(2030, 11, 1), 60, "60 days"),
        (date(2030, 12, 31), 0, "Due today"),
        (date(2031, 1, 1), -1, "Passed 1 day ago"),
        (date(2031, 4, 29), -119, "Passed 3 months ago"),
        (date(2031, 4, 30), -120, "Passed 4 months ago"),
    ],
)
def test_time_left(today, days, words):
    left = deadline.time_left(today, date(2030, 12, 31))
    assert (left.days_left, left.words) == (days, words)


def test_the_deadline_is_the_policys(owner, campus):
    assert figures(owner)["deadline"]["on"] == "2030-12-31"
    typed = form_values(owner.pages.get("/rating-policy/").context["form"])
    owner.pages.post("/rating-policy/", typed | {"deadline": "2020-06-30", "cost_basis": "One.\r\nTwo."})
    assert figures(owner)["deadline"]["words"].startswith("Passed")
    assert figures(owner)["cost"]["basis"] == "One.\nTwo."
    assert list(owner.api.patch("/api/v1/rating-policy/", {"deadline": "0030-12-31"}).json()) == ["deadline"]


def test_the_pdf_gives_the_same_and_lists_the_worst_up_to_a_number(owner, campus, monkeypatch):
    monkeypatch.setattr("evaluations.portfolio.services.report.MAX_LISTED", 3)
    text = " ".join(printed_pages(owner, owner.create("portfolio/documents", {})))
    for words in ("$2.52 million to $4.9 million or more", "3 of these buildings have no figure", "120° W"):
        assert words in text
    listed = text.partition("The first 3 of the 6")[2]
    assert 0 < listed.index("Cedar") < listed.index(AWKWARD_NAME) < listed.index("Alder")
    assert "Gone" not in listed
    assert "No band" not in listed


def test_the_dashboard_says_when_it_counts_the_sample_and_offers_to_remove_it(owner, campus):
    with owner.acting():
        sample = Building.objects.create(name="Sample Hall", campus="Sample", is_sample=True)
    page = owner.pages.get("/dashboard/").text
    assert "include the sample building" in page
    assert "Remove the samples" in page
    assert "Remove the samples" in owner.pages.get(sample.get_absolute_url()).text
    assert "include the sample building" not in owner.pages.get("/dashboard/?campus=North").text

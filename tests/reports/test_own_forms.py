"""A rating form that Shearworks printed gives its building's values when it is read back."""

import zipfile
from pathlib import Path

from evaluations.reports.process import read
from tests.support.documents import render_here
from tests.support.evaluating import Evaluating

RELEASED = Path(__file__).parents[1] / "releases/kept/0.1.0/backup.zip"


def cells(report):
    return {key: entry.text for key, entry in report.entries.items()}


def released_form(prefix):
    with zipfile.ZipFile(RELEASED) as backup:
        [name] = [name for name in backup.namelist() if f"/documents/{prefix}" in name]
        return read(backup.read(name))


def test_an_issued_form_gives_its_buildings_values(owner):
    stated = {
        "name": "Sample Seismic Assessment Center for the Study of Very Long Names, Second Unit",
        "structure": "East wing",
        "caan": "0042",
        "auxiliary_caan": "0042.1",
        "campus": "Sample North",
        "address": "Upper Quad, by the sample fountain",
        "stories_above": "4",
        "year_built": "1964",
        "latitude": "36.9951",
        "longitude": "-122.0612",
    }
    work = Evaluating.start(owner, owner.create("buildings", stated | {"area_sf": 61500})["id"])
    issued = work.issue(
        rating="VI", rating_date="2020-03-04", priority="Priority A", further_evaluation=False
    )
    render_here(issued["issued_form"])
    report = read(owner.api.get(f"/api/v1/documents/{issued['issued_form']}/file/").getvalue())
    expected = stated | {
        "area_sf": "61,500 sq ft",
        "rating": "VI (Very poor)",
        "rating_basis": "Tier 1",
        "rating_date": "2020-03-04",
        "priority": "Priority A",
        "further_evaluation": "No",
    }
    assert {key: cells(report).get(key) for key in expected} == expected
    assert "cost_band" not in report.entries
    assert report.notes == ()


def test_a_form_that_the_first_release_issued_gives_its_values():
    report = released_form("70b369af")
    assert cells(report) == {
        "caan": "7775",
        "name": "Sample: Earth and Marine Sciences, Lab Block C",
        "campus": "Santa Cruz (sample)",
        "address": "552 Red Hill Road, Santa Cruz, CA 95064",
        "rating": "V (Poor)",
        "rating_basis": "Tier 1",
        "rating_date": "2019-06-28",
        "priority": "Priority B",
        "cost_band": "High ($200 to $400 a sq ft)",
        "further_evaluation": "Yes",
        "area_sf": "105,000 sq ft",
        "stories_above": "4",
        "stories_below": "0",
        "year_built": "1993",
        "original_code": "1988 UBC",
        "risk_category": "II",
        "type_north_south": "C2: Concrete shear walls, stiff diaphragms",
        "type_east_west": "C2: Concrete shear walls, stiff diaphragms",
        "latitude": "36.997938",
        "longitude": "-122.059722",
    }
    assert (report.entries["rating"].page, report.entries["year_built"].page, report.notes) == (1, 4, ())


def test_a_draft_gives_neither_its_own_rating_nor_the_previous_one():
    report = released_form("25179c4b")
    assert cells(report).keys() == {"name", "risk_category", "type_north_south", "type_east_west"}
    assert "draft" in report.notes[0]

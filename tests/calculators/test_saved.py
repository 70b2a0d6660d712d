import pytest

from seismic.calculators.methods import METHODS
from tests.support.cast import AWKWARD_NAME
from tests.support.documents import printed_pages

LEVELS = [{"height_ft": 10 * n, "weight_kip": 100} for n in range(1, 61)]
ELF = {"sds": 1.0, "sd1": 0.6, "r": 5, "levels": LEVELS[:2]}


def save(person, **changes):
    building = person.create("buildings", {"name": AWKWARD_NAME})["id"]
    return person.create(
        "calculations", {"building": building, "method": "asce7-elf", "inputs": ELF} | changes
    )


def sheet(person, calculation_id):
    return printed_pages(
        person, person.create(f"calculations/{calculation_id}/documents", {"kind": "calculation-sheet"})
    )


@pytest.mark.parametrize("key", METHODS)
def test_each_can_be_saved_printed_and_opened_again(owner, key):
    page = owner.pages.post(
        f"/calculations/new/?calculator={key}", {"title": "Mine", "building_name": "Hall"}, follow=True
    )
    saved = page.context["calculation"]
    printed = " ".join(sheet(owner, saved.pk))
    assert all(step["label"] in printed for step in saved.result["steps"])
    reopened = owner.pages.get(f"{METHODS[key].url}?{page.context['form'].query}")
    assert reopened.context["result"].model_dump(mode="json") == saved.result


def test_the_sheet_has_warnings_inputs_cited_steps_and_plots(owner):
    first, *rest = sheet(owner, save(owner)["id"])
    for text in (AWKWARD_NAME, "Without S1", "40 kip", "Story forces", "Period, s", "SD1 0.6 g"):
        assert text in first
    assert "0.2 × 200" in " ".join(rest)


def test_the_sheet_says_where_it_differs_from_the_buildings_record(owner):
    calculation = save(owner)
    owner.api.patch(f"/api/v1/buildings/{calculation['building']}/", {"risk_category": "IV"})
    assert "risk category as II. The building's record has IV" in sheet(owner, calculation["id"])[0]


def test_a_long_table_repeats_its_head(owner):
    pages = sheet(owner, save(owner, inputs=ELF | {"levels": LEVELS})["id"])
    assert sum("Cvx" in page for page in pages) >= 2


def test_new_inputs_are_worked_again_and_bad_ones_named(owner):
    route = f"/api/v1/calculations/{save(owner)['id']}/"
    assert owner.api.patch(route, {"inputs": ELF | {"r": 2}}).json()["result"]["base_shear_kip"] == 100
    assert owner.api.patch(route, {"inputs": ELF | {"r": 0}}).json() == {
        "inputs": ["r: Must be from 1 to 10."]
    }
    assert list(owner.api.post(f"{route}documents/", {"kind": "quote"}).json()) == ["kind"]


def test_a_building_with_calculations_is_not_deleted(owner):
    assert owner.api.delete(f"/api/v1/buildings/{save(owner)['building']}/").status_code == 409

"""Two members answer one import's questions at the same time."""

import pytest

from evaluations.imports.models import Import
from seismic.core.jobs import runner
from tests.support.importing import Importing
from tests.support.tabs import Tab

LIST = "name,area,Erected,Opened,Keeper\nSample Hall,10000,1950,1951,Physics\n"
ANSWER = "Use these answers"


@pytest.fixture
def job(owner):
    return Importing(owner, LIST).choose(mapping={"Erected": "ignore", "Opened": "ignore"})


@pytest.fixture
def stale(owner, job):
    return Tab.open(owner.pages, f"/imports/{job.id}/")


def preview(owner, job):
    runner.run(Import, job.id)
    state = owner.api.get(job.address).json()
    return state["mapping"], {each["name"]: each["answer"] for each in state["questions"]}


def test_a_column_is_chosen_beside_the_others_answer(owner, job, stale):
    job.choose(area_unit="m2")
    assert "their changes are kept too" in stale.press("Keep the", **{"column-2": "year_built"}).text
    mapping, answers = preview(owner, job)
    assert (mapping["Erected"], mapping["Keeper"], answers["area_unit"]) == ("year_built", "extra", "m2")


def test_a_column_that_both_chose_is_asked_about(owner, job, stale):
    job.choose(mapping={"Erected": "extra"})
    asked = stale.press(ANSWER, **{"column-2": "year_built"})
    assert asked.status == 409
    assert preview(owner, job)[0]["Erected"] == "extra"
    name, mine = next(box for box in asked.boxes if box[0] != "area_unit" and "valid" not in box[0])
    asked.press("Save with these choices", **{name: mine})
    assert preview(owner, job)[0]["Erected"] == "year_built"


def test_a_field_is_not_taken_unseen_from_the_column_that_the_other_gave_it(owner, job, stale):
    job.choose(mapping={"Erected": "year_built"})
    assert "chose the column “Erected”" in stale.press(ANSWER, **{"column-3": "year_built"}).text
    assert preview(owner, job)[0]["Erected"] == "year_built"


def test_choices_about_other_columns_are_refused(owner, job, stale):
    job.choose(heading_row=2)
    assert "Nothing was done" in stale.press(ANSWER, **{"column-2": "year_built"}).text

"""A preview that waited while the way of reading its file changed."""

import hashlib

import pytest

from evaluations.imports.models import Import
from evaluations.imports.services import compression
from tests.support.importing import Importing, register

LIST = "name,YR_BLT,area (sq ft)\nSample Hall,1950,41200\n"
# This is the text that release 0.1.0 hashed for a file with one new building in row 2, and no choices.
HASHED_BY_FIRST_RELEASE = (
    "(Choices(sheet=None, heading_row=None, mapping={}, keep_unmatched=False, area_unit=None, "
    "height_unit=None, dates=None, decimal_mark=None, exchanged_coordinates=None, lost_zeros=None), [2], [])"
)


def left_by_first_release(owner, year_target, year, area):
    job = Importing(owner, LIST)
    stored = Import.unscoped.get(pk=job.id)
    stored.report["columns"][1]["target"] = year_target
    creates = [[2, "Sample Hall", None, None, None, area, year, None]]
    Import.unscoped.filter(pk=job.id).update(
        report=stored.report,
        details=compression.pack({"problems": [], "creates": creates, "changes": []}),
        fingerprint=hashlib.sha256(HASHED_BY_FIRST_RELEASE.encode()).hexdigest(),
    )
    return job


def test_an_earlier_preview_that_is_still_true_is_committed(owner):
    assert left_by_first_release(owner, "year_built", 1950, 41200).commit().state["status"] == "done"


@pytest.mark.parametrize("shown", [("ignore", None, 41200), ("year_built", 1950, 41)])
def test_an_earlier_preview_with_other_columns_or_values_is_shown_again(owner, shown):
    job = left_by_first_release(owner, *shown).commit()
    assert (job.state["status"], register(owner)) == ("preview", [])
    job.commit()
    assert register(owner, "year_built", "area_sf") == [(1950, 41200)]


def test_a_column_that_was_remembered_meanwhile_is_previewed(owner):
    waiting = Importing(owner, "name,Keeper\nSample Hall,Physics\n")
    Importing(owner, "name,Keeper\nSample Annex,Music\n").choose(mapping={"Keeper": "use"}).commit()
    assert "read differently" in waiting.commit().state["notice"]
    assert register(owner, "name") == [("Sample Annex",)]

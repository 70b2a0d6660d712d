import re
from itertools import product
from typing import get_args

import pytest

from evaluations.calc.findings import FindingKey
from evaluations.checklists.catalog import entries
from evaluations.checklists.deficiencies import DEFICIENCIES
from evaluations.checklists.items import all_items
from evaluations.checklists.questions import CONFLICTS, QUESTIONS, questions_for
from evaluations.checklists.selection import EDITIONS, SEISMICITIES, select
from seismic.calc.building_types import BUILDING_TYPES


@pytest.fixture(scope="module")
def every_item():
    cases = product(EDITIONS, BUILDING_TYPES, ("CP", "IO"), SEISMICITIES)
    return {
        item
        for edition, name, level, seismicity in cases
        for item in all_items(select(edition, [name], level, seismicity, "PR" if level == "IO" else "LS"))
    }


@pytest.mark.parametrize(("edition", "level"), list(product(EDITIONS, ("CP", "IO"))))
def test_keys_are_unique_and_levels_cumulative(edition, level):
    below = set()
    for seismicity in SEISMICITIES:
        keys = [item.key for item in all_items(select(edition, [*BUILDING_TYPES], level, seismicity, "PR"))]
        assert len(keys) == len(set(keys))
        assert below - {"basic-wall-anchorage"} < set(keys)
        below = set(keys)


def test_items_are_filled_in(every_item):
    for item in every_item:
        assert re.fullmatch(r"[a-z0-9-]{1,60}", item.key)
        assert re.fullmatch(r"[A-Z][^{}]+\.", item.statement), item.key
        assert item.tier2 or item.key in ("basic-deep-foundations", "basic-sloping-sites")
        assert item.commentary.startswith("A.") or item.key.startswith("ns-")


def test_every_defined_item_is_on_a_list(every_item):
    used = {item.key.split("-", 1)[1] for item in every_item}
    assert used == {*entries("items"), *entries("nonstructural")}


def test_items_use_every_finding_deficiency_and_question_and_no_other(every_item):
    assert {item.finding for item in every_item} == {None, *get_args(FindingKey)}
    assert {item.deficiency for item in every_item} == {None, *DEFICIENCIES}
    assert {key for item in every_item for key in item.not_applicable_when} == set(QUESTIONS)
    assert {key for pair in CONFLICTS for key in pair} <= set(QUESTIONS)


def test_only_questions_that_matter_are_asked():
    asked = [question.key for question in questions_for(select("41-17", ["S3"], "CP", "low"))]
    assert asked == ["one-story", "no-adjacent", "no-mezzanines"]

from decimal import Decimal

import pytest

from retrofit.calc import starter
from retrofit.calc.hillside import takeoff
from retrofit.calc.hillside.design import calculate
from retrofit.calc.hillside.inputs import Hillside
from tests.support.hillside import DWELLING, design, said

SOUND_WALLS = dict.fromkeys(("sheathing", "sill_anchorage", "floor_connection"), "compliant")
SOUND_ANCHORS = {"anchorage": "compliant", "design_professional": "Sample Engineer"}


def work(**changes):
    hillside, prices = Hillside.read(DWELLING | changes), starter.prices()
    return {each.code: each for each in takeoff.work(hillside, calculate(hillside, prices), prices)}


@pytest.mark.parametrize(
    ("assessment", "anchors", "walls"),
    [
        ({}, True, True),
        (SOUND_WALLS, True, False),
        (SOUND_ANCHORS, False, True),
        (SOUND_ANCHORS | SOUND_WALLS | {"floor_connection": "deficient"}, False, True),
    ],
)
def test_the_assessment_decides_what_is_priced(assessment, anchors, walls):
    codes = " ".join(work(assessment=assessment))
    assert ("primary_anchors" in codes, "sheathing" in codes) == (anchors, walls)


@pytest.mark.parametrize("change", [{"slope": 0.1}, {"assessment": SOUND_ANCHORS | SOUND_WALLS}])
def test_an_ineligible_or_sound_dwelling_has_no_work(change):
    assert work(**change) == {}


def test_an_engineered_anchor_is_priced_only_by_its_allowance():
    assert "2 primary anchors" in said(design(sds=2), "not_priced")
    assert not [code for code in work(sds=2) if code.startswith("primary")]
    allowed = {"sds": 2, "allowances": {"primary_anchor": "$2,500.50"}}
    anchors = work(**allowed)["primary_anchors"]
    assert (anchors.quantity, anchors.item.material_cost) == (2, Decimal("2500.50"))
    assert "primary" not in said(design(**allowed), "not_priced")


def test_a_deficient_foundation_is_not_silently_free():
    assert "foundation work" in said(design(assessment={"foundation": "deficient"}), "not_priced")


def test_like_rows_make_one_line_and_nailing_is_priced_by_area():
    lines = work(left_wall={"height_ft": 5}, right_wall={"height_ft": 5})
    sheathing = lines["sheathing_nailing-8d-6"]
    assert (sheathing.quantity, sheathing.item.material_cost) == (400 + 2 * 150, Decimal("3.10"))
    assert lines["tie_downs_hdu2"].quantity == 6


def test_unconfirmed_capacities_are_never_chosen():
    prices = starter.prices()
    parts = tuple(part.model_copy(update={"confidence": "unconfirmed"}) for part in prices.parts)
    result = design(prices.model_copy(update={"parts": parts}))
    assert [each for each in result.schedule if each.hardware] == []
    assert "bracing" in said(result, "not_priced")

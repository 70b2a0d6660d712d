import pytest

from retrofit.calc.hillside.inputs import Hillside
from retrofit.methods.hillside.forms import HillsideForm
from tests.support.cast import AWKWARD_NAME, form_values
from tests.support.hillside import DWELLING, panels

ROUTE = "/api/v1/calc/hillside/"
pytestmark = pytest.mark.django_db

EVERYTHING = DWELLING | {
    "weight_lb": None,
    "weights": {"roof_psf": 21, "partition_psf": 0},
    "depth_ft": "30 ft 4 in",
    "center_of_mass_ft": 0,
    "criteria": {"1": True, "3": False, "12": True},
    "assessment": {
        "anchorage": "deficient",
        "method": "engineered",
        "design_professional": AWKWARD_NAME,
        "assessed_on": "2025-03-04",
    },
    "offsets": [{"at_ft": "20 ft 4 in", "offset_ft": "-4 ft 4 in"}, {"at_ft": 30, "offset_ft": 2}],
    "combined_anchors": True,
    "left_wall": {"panels": panels(("8 ft 4 in", 3), (8, 6.5)), "openings_ft": 2},
    "downhill_wall": {
        "proprietary": [{"length_ft": 2, "height_ft": 10, "capacity_lb": 9_000, "stiffness_lb_in": 25_000}]
    },
    "uphill_wall": {"height_ft": 2},
    "cross_wall": {"position_ft": 15, "concrete_length_ft": 40, "concrete_height_ft": 5},
    "slope_wall": {"position_ft": 12},
    "upper_walls": 0,
    "allowances": {"primary_anchor": 2500.5},
    "overturning_lb_ft": 0,
    "story_height_ft": 10,
}


def test_the_route_needs_no_account_and_makes_no_query(anyone, django_assert_num_queries):
    with django_assert_num_queries(0):
        reply = anyone.post(ROUTE, DWELLING).json()
    assert reply["secondary"] == {"count": 10, "spacing_in": 48, "force_lb": 4_800}
    assert any("overstrength" in step["formula"] and step["clause"] == "6.5.2.2" for step in reply["steps"])


@pytest.mark.parametrize(
    ("change", "field", "words"),
    [
        ({"weight_lb": None}, "weight_lb", "Give the seismic weight"),
        ({"weights": {}}, "weight_lb", "not both"),
        ({"center_of_mass_ft": 31}, "center_of_mass_ft", "30 ft"),
        ({"criteria": {"13": True}}, "criteria", "13"),
        ({"criteria": {"10": "maybe"}}, "criteria", "true or false"),
        ({"assessment": {"anchorage": "compliant"}}, "assessment", "design professional"),
        ({"offsets": [{"at_ft": 40, "offset_ft": 4}]}, "offsets", "between"),
        ({"offsets": [{"at_ft": 9, "offset_ft": 30}]}, "offsets", "downhill wall"),
        ({"left_wall": {"panels": panels((31, 4))}}, "left_wall", "30 ft long"),
        ({"left_wall": {"panels": panels((8, 17))}}, "left_wall", "tallest"),
        ({"right_wall": {"concrete_length_ft": 8}}, "right_wall", "both length and height"),
        ({"uphill_wall": {}}, "uphill_wall", "height"),
        ({"cross_wall": {"position_ft": 30}}, "cross_wall", "between"),
        ({"upper_walls": 2}, "upper_walls_ft", "total length"),
    ],
)
def test_bad_input_is_named(anyone, change, field, words):
    reply = anyone.post(ROUTE, DWELLING | change)
    assert (reply.status_code, list(reply.json())) == (400, [field])
    assert words in reply.json()[field][0]


@pytest.mark.parametrize("asked", [DWELLING, DWELLING | {"weight_lb": None, "weights": {}}, EVERYTHING])
def test_an_untouched_edit_loses_nothing(asked):
    hillside = Hillside.read(asked)
    shown = HillsideForm(None, initial=HillsideForm.as_text(hillside.model_dump(mode="json")))
    form = HillsideForm(form_values(shown))
    assert form.is_valid(), form.errors
    assert form.inputs == hillside


def test_the_page_shows_every_field_and_keeps_text_as_text(client):
    page = client.get("/hillside/", HillsideForm.as_text(Hillside.read(EVERYTHING).model_dump(mode="json")))
    assert page.context["result"].eligible
    assert [
        each.name for each in HillsideForm().visible_fields() if f'name="{each.name}"' not in page.text
    ] == []
    assert AWKWARD_NAME not in page.text


def test_a_fault_inside_a_wall_appears_at_its_own_field(client):
    page = client.get("/hillside/", DWELLING | {"left_wall_panels": "20 4\n20 6"})
    assert (page.status_code, list(page.context["form"].errors)) == (400, ["left_wall_panels"])


def test_an_ineligible_dwelling_gets_its_reason_and_no_offer(client):
    page = client.get("/hillside/", DWELLING | {"criteria_10": "no"}).text
    assert "A garage is attached" in page
    assert "14,400" not in page
    assert "Quote this dwelling" not in page

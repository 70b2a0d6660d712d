import pytest

from tests.support.cast import HOUSE
from tests.support.markup import compact

ROUTE = "/api/v1/calc/cripple-wall/"
pytestmark = pytest.mark.django_db


def test_the_route_needs_no_account_and_makes_no_query(anyone, django_assert_num_queries):
    with django_assert_num_queries(0):
        reply = anyone.post(ROUTE, HOUSE).json()
    assert reply["per_side"] == {"bolts": 7, "plywood_ft": 14, "ties": 14}
    assert reply["steps"][2] == {
        "label": "Base shear",
        "formula": "V = coefficient × W",
        "numbers": "0.2 × 80,000",
        "value": 16000,
        "unit": "lb",
        "clause": "All of V acts in each direction",
    }


@pytest.mark.parametrize("value", [0, -1, "NaN", "wide", 10**9, None, True, [25], 1e-300])
def test_a_bad_length_is_named(anyone, value):
    reply = anyone.post(ROUTE, HOUSE | {"width_ft": value})
    assert (reply.status_code, list(reply.json())) == (400, ["width_ft"])


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"stories": 3}, "weight_psf"),
        ({"stories": 4}, "stories"),
        ({"stories": 1.5}, "stories"),
        ({"preset": []}, "preset"),
    ],
)
def test_other_bad_inputs_are_named(anyone, change, field):
    assert list(anyone.post(ROUTE, HOUSE | change).json()) == [field]


def test_a_misspelt_field_gets_a_suggestion(anyone):
    reply = anyone.post(ROUTE, HOUSE | {"weigth_psf": 90})
    assert reply.json() == {"weigth_psf": ["Unknown field. Did you mean weight_psf?"]}


def test_the_page_opens_on_a_worked_example(client):
    page = client.get("/").text
    assert "16,000" in page
    assert "7 bolts · 14 ft plywood · 14 ties" in compact(page)
    for reminder in ("mudsill plates", "exceed plain code values", "top plate", "bolts under the plywood"):
        assert reminder in page


def test_a_link_holds_the_inputs(client):
    page = client.get("/", {"length_ft": "30'6\"", "width_ft": "20", "stories": "1"})
    assert page.context["result"].base_shear_lb == 6100


@pytest.mark.parametrize("query", [{"width_ft": "0"}, {"bolt_capacity_lb": ""}, {"wieght_psf": "100"}])
def test_bad_input_on_the_page_gives_no_number(client, query):
    page = client.get("/", HOUSE | query)
    assert page.status_code == 400
    assert "No answer yet" in page.text
    assert "16,000" not in page.text


def test_a_tracking_parameter_does_no_harm(client):
    assert client.get("/", {"utm_source": "mail"}).status_code == 200

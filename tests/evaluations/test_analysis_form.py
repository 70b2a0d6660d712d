import pytest
from django.template.loader import render_to_string

from evaluations.calc.inputs import Tier1Inputs
from evaluations.calc.presenting import analysis_context
from evaluations.calc.tier1 import calculate
from evaluations.forms.analysis import AnalysisForm
from evaluations.sample_analysis import LAB_BLOCK_C

pytestmark = pytest.mark.django_db

PAGE = "/base-shear/tier1/"
TYPED = {"building_type": "RM2", "sxs": "1", "sx1": "0.6", "levels": "12 700\n24 500"}
BASE = {"sxs": 1, "sx1": 0.6, "levels": [{"height_ft": 12 + 1 / 3, "weight_kip": 1000.5}]}
FRAME = {"direction": "EW", "story": 1, "columns": 8, "frames": 2}
ITEM = {"description": "Slab; <b>8 in</b>", "unit_weight": 100, "unit": "psf", "dimensions_ft": [50, 40.5]}
REQUESTS = [
    LAB_BLOCK_C,
    BASE
    | {
        "building_type": "W2",
        "levels": [
            {"height_ft": 12, "takeoff": [ITEM, {"unit_weight": 2, "unit": "kip", "count": -3}]},
            {"height_ft": 24, "weight_kip": 90},
        ],
        "walls": [
            {"direction": "NS", "net_length_in": [1200, 0], "material": "steel_sheet"},
            {"name": "2", "direction": "NS", "net_length_in": [1200, 900]},
        ],
        "count_light_roof": True,
        "adjacent_gap_in": 0,
    },
    BASE
    | {
        "building_type": "S1",
        "building_type_other": "S2",
        "eccentric_braces": True,
        "fy_ksi": 50,
        "drift": [FRAME | {"column_inertia_in4": 1000, "beam_inertia_in4": 2000, "beam_span_ft": 20}],
        "flexure": [FRAME | {"beam_modulus_in3": 1000, "column_modulus_in3": 2000}],
        "braces": [
            {
                "direction": "NS",
                "story": 1,
                "braces": 4,
                "length_ft": 20,
                "span_ft": 16,
                "area_in2": 5,
                "kind": "strap",
            }
        ],
        "column_axial": [
            {
                "direction": "NS",
                "frames": 2,
                "frame_length_ft": 40,
                "column_area_in2": 20,
                "material": "steel",
            }
        ],
        "overrides": [{"name": "story_limit", "value": 0}],
    },
    BASE
    | {
        "building_type": "PC2a",
        "building_type_other": "PC1",
        "edition": "41-23",
        "levels": [{"name": "Total", "height_ft": 12, "weight_kip": 90}],
        "fc_psi": 5000,
        "sds": 1,
        "sd1": 0.5,
        "column_shear": [FRAME | {"column_area_in2": 4000}],
        "precast_connections": [FRAME | {"capacity_kip_ft": 400}],
        "prestress": [{"strand_force_kip": 25, "strands": 8, "area_in2": 320}],
        "anchors": [{"name": "Roof, east", "wall_weight_psf": 100, "area_sf": 40, "capacity_lb": 5000}],
    },
]


@pytest.mark.parametrize("request_body", REQUESTS)
def test_a_request_survives_the_form_and_prints(request_body):
    inputs = Tier1Inputs.read(request_body)
    for request in (request_body, inputs.model_dump(mode="json")):
        form = AnalysisForm(AnalysisForm.as_text(request))
        assert form.errors == {}
        assert form.inputs == inputs
    html = render_to_string("evaluations/analysis/appendix.html", analysis_context(inputs, calculate(inputs)))
    assert "<b>" not in html


def test_every_input_has_a_field():
    assert Tier1Inputs.model_fields.keys() <= AnalysisForm.base_fields.keys()


def test_the_page_opens_on_an_example_that_the_api_answers_alike(client, anyone):
    page = client.get(PAGE).context
    reply = anyone.post("/api/v1/calc/tier1/", page["inputs"].model_dump(mode="json"))
    assert reply.json() == page["result"].model_dump(mode="json")


def test_the_live_answer_takes_a_post(client):
    reply = client.post(PAGE, AnalysisForm.as_text(LAB_BLOCK_C), headers={"HX-Request": "true"})
    assert "19,966" in reply.text
    assert "<form" not in reply.text


def test_checks_of_other_types_are_hidden_and_ignored():
    form = AnalysisForm(TYPED | {"braces": "junk"})
    assert form.is_valid()
    assert {"braces", "fy_ksi", "fc_psi", "ss"} <= form.unused
    assert "walls" not in form.unused


@pytest.mark.parametrize(
    "levels",
    [
        "2nd; 12; 700\nRoof; 24; 500",
        "Roof\t24\t500\n2\t12\t700\nTotal\t\t1,200",
        "1 12 700\n2 24 500",
        "Weight (kip)\tHeight (ft)\n700\t12\n500\t24",
        "12 ft; 700\n24'; 500",
    ],
)
def test_levels_are_read_as_pasted(levels):
    form = AnalysisForm(TYPED | {"levels": levels})
    assert form.errors == {}
    assert [(level.height_ft, level.kip) for level in form.inputs.levels] == [(12, 700), (24, 500)]


@pytest.mark.parametrize(
    "walls",
    [
        "A; N-S; 8; ; 100 ft; 900",
        "A NS 8 - 1,200 900",
        "Wall\tDirection\tThickness (in)\tStory 1\tStory 2\nA\tNS\t8\t1200\t900",
    ],
)
def test_walls_are_read_as_pasted(walls):
    form = AnalysisForm(TYPED | {"walls": walls})
    assert form.errors == {}
    assert (form.inputs.walls[0].share, form.inputs.walls[0].net_length_in) == (None, (1200, 900))


@pytest.mark.parametrize(
    ("field", "text"),
    [
        ("building_type", "C9"),
        ("levels", "Level\tStory height\tWeight\n2\t12\t700\nRoof\t14\t500"),
        ("levels", "2nd; 12\nRoof; 24; 500"),
        ("levels", "12 ft\n24 ft"),
        ("takeoff", "Attic; Slab; 100; psf; 1; 10; 10"),
        ("takeoff", "Roof; Slab; 100; psf; 10; 10"),
        ("walls", "A; NS; 8; ; 1200"),
        ("walls", "A; NS; 8; ; ; 900; 900"),
        ("walls", "A; NS; 8; 1200; 900"),
        ("walls", "Wall\tDirection\tThickness\tStory 2\tStory 1\nA\tNS\t8\t900\t1200"),
        ("walls", "Wall\tDirection\tThickness\tLength (ft)\nA\tNS\t8\t100\t75"),
        ("walls", "junk"),
    ],
)
def test_a_fault_is_shown_at_its_field(field, text):
    assert list(AnalysisForm(TYPED | {field: text}).errors) == [field]

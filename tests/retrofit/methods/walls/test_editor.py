from html import unescape

import pytest
from hypothesis import given, settings

from retrofit.calc import starter
from retrofit.calc.walls import outline, shapes
from retrofit.calc.walls.inputs import OutlinedHouse
from retrofit.methods.walls.forms.house import WallsForm
from retrofit.methods.walls.forms.shape import ShapeFields
from tests.retrofit.methods.walls.plans import houses

SIZES = {"length_ft": "50", "width_ft": "30"}


def form_for(link):
    return WallsForm.from_link(link, prices=starter.prices(), sites={})


@pytest.mark.parametrize(
    ("link", "area_sf", "lengths"),
    [
        ({"shape": "rectangle"}, 1500, [50, 30, 50, 30]),
        ({"shape": "L", "cut_across_ft": "20", "cut_deep_ft": "12"}, 1260, [50, 18, 20, 12, 30, 30]),
        (
            {"shape": "T", "stem_across_ft": "20", "stem_deep_ft": "12"},
            1140,
            [20, 12, 15, 18, 50, 18, 15, 12],
        ),
        (
            {"shape": "U", "cut_across_ft": "20", "cut_from_left_ft": "10"},
            1300,
            [50, 30, 20, 10, 20, 10, 10, 30],
        ),
        ({"shape": "walk", "walk": "E 20'6\"\nnorth 10; w20.5\n\nSouth: 10 ft"}, 205, [20.5, 10, 20.5, 10]),
    ],
)
def test_each_shape_gives_its_walls_and_is_recognized_again(link, area_sf, lengths):
    form = form_for(SIZES | link)
    assert form.is_valid(), form.errors
    assert (form.result.area_sf, [wall.length_ft for wall in form.result.walls]) == (area_sf, lengths)
    shape = "rectangle" if link["shape"] == "walk" else link["shape"]
    assert WallsForm.as_text(form.inputs.model_dump())["shape"] == shape


@settings(max_examples=25)
@given(houses())
def test_a_stored_house_passes_through_the_form_with_its_design_unchanged(house):
    made = {"roof": "shake", "siding": "stucco", "floor": "wood", "interior": "plaster"}
    request = {
        "outline_ft": house.pop("outline"),
        "sds": 1.2,
        "tie_capacity_lb": 700,
        "construction": made,
        **house,
    }
    form = form_for(WallsForm.as_text(request))
    assert form.is_valid(), form.errors
    stored = OutlinedHouse.read(request)
    assert [edge.length for edge in form.inputs.edges] == [edge.length for edge in stored.edges]
    aside = {"outline_ft", "r"}
    assert form.inputs.model_dump(exclude=aside) == stored.model_dump(exclude=aside)


@pytest.mark.parametrize(
    ("link", "words"),
    [
        (
            {"shape": "walk", "walk": "east 40\nnorth 20\nwest 37"},
            "wall 3 ends 3 ft east and 20 ft north of the start",
        ),
        ({"shape": "walk", "walk": "east 40\nleft 20"}, "Wall 2: begin with north"),
        ({"shape": "walk", "walk": "east 40\nnorth 25,5"}, "Wall 2: Enter a length"),
        ({"shape": "walk", "walk": "e 40;n 20;w 30;s 30;w 10;n 10"}, "Wall 4 crosses or touches wall 1"),
        ({"shape": "walk", "walk": "e 1;n 1;" * 31}, "at most 60 corners"),
        ({"shape": "L", "cut_across_ft": "50"}, "Must be less than the overall length"),
        ({"w2-b1-from_ft": "25", "w2-b1-to_ft": "31"}, "Wall 2: the stretch from 25 ft to 31 ft runs past"),
        ({"w2-b1-from_ft": "25"}, "Wall 2, to: Give both ends"),
        ({"w3-cripple_height_in": "tall"}, "Wall 3, cripple wall: Enter a length"),
        ({"center": "x", "wc-b1-from_ft": "0", "wc-b1-to_ft": "51"}, "Center line: the stretch"),
        ({"force": "sds", "sds": "1.5", "r": "6.5"}, "Must be from 1 to 4"),
    ],
)
def test_the_page_names_what_is_wrong_and_gives_no_answer(client, db, link, words):
    reply = client.get("/walls/", SIZES | link)
    assert reply.status_code == 400
    assert words in unescape(reply.text)
    assert "result" not in reply.context


def test_details_of_walls_that_the_shape_no_longer_has_are_ignored():
    assert form_for(SIZES | {"w7-cripple_height_in": "tall"}).is_valid()


@pytest.mark.parametrize(
    ("walk", "rest"),
    [
        ("e 40;n 20", "west 40\nsouth 20"),
        ("e 40;n 20;w 40", "south 20"),
        ("e 40", ""),
        ("e 9;n 9;w 9;s 9", ""),
    ],
)
def test_an_open_walk_is_offered_its_way_home(walk, rest):
    assert shapes.closing_walls(list(shapes.read_walk(walk))) == rest


def test_details_do_not_pass_to_another_wall_unseen():
    details = {"shape": "walk", "w3-cripple_height_in": "0", "w3-entered_for": "walk-enw"}
    assert form_for(details | {"walk": "e 44;n 30;w 44;s 30"}).is_valid()
    split = form_for(details | {"walk": "e 20;e 20;n 30;w 40;s 30"})
    assert "Wall 3 has details that were entered for another outline" in split.non_field_errors()[0]


@pytest.mark.parametrize(("left_ft", "typed"), [(14, None), (10, 10)])
def test_a_centered_stem_stays_centered_when_it_is_edited(left_ft, typed):
    sizes = {"length_ft": 44, "width_ft": 30, "across_ft": 16, "deep_ft": 10, "from_left_ft": left_ft}
    edges = outline.join_corners(shapes.corners("T", sizes))
    assert ShapeFields.shape_of(edges).get("stem_from_left_ft") == typed

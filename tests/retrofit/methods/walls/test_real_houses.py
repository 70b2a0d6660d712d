"""Houses that owners and contractors have written about. Sizes are assumed where the accounts give none."""

import pytest

from tests.retrofit.methods.walls.plans import RECTANGLE, U_SHAPE, blocked, codes, design

PLASTERED = {"roof": "asphalt", "siding": "stucco", "floor": "wood", "interior": "plaster"}
NO_CRIPPLE_WALL = {"cripple_height_in": 0}
NARROW = [[0, 0], [25, 0], [25, 50], [0, 50]]
STEPPED = [
    {"cripple_height_in": 96},
    {"cripple_height_in": 96, "cripple_height_end_in": 12},
    {"cripple_height_in": 12},
    {"cripple_height_in": 12, "cripple_height_end_in": 96},
]
GARAGE_DOOR = {"cripple_height_in": 96, "blocked": blocked((2, 23))}

REFERRED = {
    "1905 U on brick": ({"outline": U_SHAPE, "construction": PLASTERED, "foundation": "brick"}, "is brick"),
    "doubtful concrete, a garage in the way": (
        {
            "walls": [NO_CRIPPLE_WALL | {"blocked": blocked((0, 20))}] + [NO_CRIPPLE_WALL] * 3,
            "foundation_in_doubt": True,
        },
        "Have the concrete tested",
    ),
    "split-level on a steep slope": (
        {"walls": STEPPED, "split_level": True, "slope": "steep"},
        "Use the hillside method",
    ),
    "soft story at a garage door": (
        {"outline": NARROW, "first": GARAGE_DOOR},
        "Wall 1: only 0 ft of plywood fits",
    ),
    "room over a garage, between neighbors": (
        {"outline": NARROW, "living_over_garage": True},
        "over a garage",
    ),
    "block supports": ({"stories": 1, "foundation": "posts"}, "is posts and piers"),
    "stud wall on a masonry wall": ({"stories": 1, "foundation": "block"}, "is concrete block"),
}
DESIGNED = {
    "cabin with vents and a chimney": (
        {
            "outline": [[0, 0], [30, 0], [30, 20], [0, 20]],
            "stories": 1,
            "masonry_chimney": True,
            "walls": [{"blocked": blocked((2, 3.5), (12, 17), (26, 27.5)), "drill_fits": False}]
            + [{"blocked": blocked((3, 4.5))}] * 3,
        },
        {"chimney_not_covered"},
    ),
    "badly nailed panels, old bolts sound": ({"stories": 1, "walls": [{"existing_bolts": 6}] * 4}, set()),
    "two stories, wrong connectors and missing bolts": ({"walls": [{"existing_bolts": 2}] * 4}, set()),
    "full concrete basement": (
        {"walls": [NO_CRIPPLE_WALL | {"drill_fits": False}] * 4, "stories": 1},
        {"anchor_spacing"},
    ),
    "1927, 1,600 sq ft": (
        {"outline": [[0, 0], [50, 0], [50, 32], [0, 32]], "stories": 1, "construction": PLASTERED},
        set(),
    ),
    "1940, cracked chimney": (
        {"outline": RECTANGLE, "stories": 1, "masonry_chimney": True},
        {"chimney_not_covered"},
    ),
}


@pytest.mark.parametrize("name", REFERRED)
def test_a_house_beyond_the_method_is_told_why(name):
    house, reason = REFERRED[name]
    result = design(**house)
    assert "engineer_required" in codes(result)
    assert any(reason in notice.message for notice in result.warnings)


@pytest.mark.parametrize("name", DESIGNED)
def test_the_others_get_a_design_that_carries_the_load(name):
    house, cautions = DESIGNED[name]
    result = design(**house, both_ends=True)
    assert codes(result) == cautions
    links = [
        link for wall in result.walls for link in (wall.links.anchors, wall.links.plywood, wall.links.ties)
    ]
    assert min(link.ratio for link in links if link) >= 1

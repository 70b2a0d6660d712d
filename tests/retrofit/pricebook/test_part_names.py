"""A part's name reaches the crew's lists, and never contradicts its figures."""

import pytest

from retrofit.models import Estimate
from tests.support.catalog import by_wall, change_part, part, read
from tests.support.records import PART


def bought(person, name):
    code = person.create("parts", PART | {"kind": "bolt", "name": name, "rod_in": 0.5, "capacity": 1200})[
        "code"
    ]
    rows = read(person, by_wall(person, bolt=code), "crew/")["shopping_list"]
    return {row["item"]: row for row in rows}


@pytest.mark.parametrize(
    ("name", "has_nuts", "has_adhesive"),
    [
        ("Titen HD 1/2 × 6 in", False, False),
        ("Concrete screw anchor, no epoxy", False, False),
        ("Strong-Bolt 2 wedge anchor", False, False),
        ("Retrofit rod in SET-3G epoxy", True, True),
        ("Sample model 50600", False, False),
    ],
)
def test_a_named_anchor_is_bought_by_name_with_only_what_it_takes(owner, name, has_nuts, has_adhesive):
    rows = bought(owner, name)
    assert (rows[name]["net"], rows["Plate washers (3 × 3 in), 1/2 in"]["net"]) == (28, 28)
    assert "Anchor bolts, 1/2 in" not in rows
    assert ("Nuts, 1/2 in" in rows, "Anchoring adhesive, with nozzles" in rows) == (has_nuts, has_adhesive)


def test_a_plain_bolt_and_the_plywood_say_which_part_they_are(owner):
    rows = {row["item"]: row["part"] for row in read(owner, by_wall(owner), "crew/")["shopping_list"]}
    assert rows["Anchor bolts, 1/2 in"] == "1/2 in bolt with mudsill plate and plate washer"
    assert rows["Plywood, 15/32 in Structural I"] == "15/32 in Structural I, flush-cut"


@pytest.mark.parametrize(
    ("code", "change", "name"),
    [
        ("nailing-8d-4", {"edge_spacing_in": 3}, "15/32 in Structural I, 8d nails at 3 in"),
        (
            "nailing-8d-4",
            {"edge_spacing_in": 2.5, "nail": "10d"},
            "15/32 in Structural I, 10d nails at 2 1/2 in",
        ),
        ("bolt-half", {"rod_in": 0.625}, "5/8 in bolt with plate washer"),
    ],
)
def test_a_name_follows_the_figures_that_it_states(owner, code, change, name):
    assert change_part(owner, code, source="Sample table", **change)["name"] == name


def test_the_crew_reads_one_spacing(owner):
    change_part(owner, "nailing-8d-4", edge_spacing_in=3, source="Sample table")
    (wall, *_) = read(owner, by_wall(owner, nailing="nailing-8d-4"), "crew/")["wall_schedule"]
    assert wall["nailing"] == "15/32 in Structural I, 8d nails at 3 in"


def test_a_stored_design_whose_name_is_behind_gives_the_crew_one_spacing_too(owner):
    estimate = by_wall(owner, nailing="nailing-8d-4")
    estimate["result"]["hardware"]["nailing-8d-4"]["edge_spacing_in"] = 3
    with owner.acting():
        Estimate.objects.update(result=estimate["result"])
    assert "at 4 in" not in str(read(owner, estimate, "crew/"))


@pytest.mark.parametrize("name", ["Plywood, 8d at 6 in", 'Plywood, 8d @ 6"/12"', "Plywood, 10d nails"])
def test_a_new_name_that_contradicts_the_figures_is_refused(owner, name):
    nailing = PART | {"kind": "nailing", "nail": "8d", "edge_spacing_in": 4, "name": name}
    assert list(owner.api.post("/api/v1/parts/", nailing).json()) == ["name"]
    address = f"/api/v1/parts/{part(owner, 'nailing-8d-4')['id']}/"
    assert list(owner.api.patch(address, {"name": name}).json()) == ["name"]


@pytest.mark.parametrize(
    "name", ['3/8 in CDX, 8d @ 4" o.c., 12 in field', "Siding at 3/8 in, studs at 16 in"]
)
def test_other_figures_in_a_name_are_left_alone(owner, name):
    nailing = PART | {"kind": "nailing", "nail": "8d", "edge_spacing_in": 4, "name": name}
    assert owner.create("parts", nailing)["name"] == name

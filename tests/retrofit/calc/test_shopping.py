import pytest

from retrofit.calc.catalog import Hardware
from retrofit.calc.walls import buying, cutting, shopping
from tests.support.designs import PARTS, design, panel, wall


def items(*walls, extra=()):
    result = design(*walls, extra=extra)
    panels = cutting.braced_panels(result)
    return {each.item: each for each in shopping.items(result, panels, cutting.sheets(panels))}


def amounts(*walls):
    return {name: (each.net, each.buy) for name, each in items(*walls).items()}


def test_a_braced_wall_worked_by_hand():
    panels = [panel(0, 8, 24), panel(28, 12, 24)]
    assert amounts(wall(panels=panels, anchors=range(20), ties=range(10), splices=3)) == {
        # Two 96 × 24 pieces fill a sheet, and the 48 × 24 takes another.
        "Plywood, 15/32 in Structural I": (2, 3),
        # At 4 in: 2 × (60 on the edges + 5 in the field) + (36 + 2) = 168.
        "8d common nails, for plywood": (1.68, 2),
        "2x4 sill blocking": (2.5, 3),
        "10d common nails, for sill blocking": (0.92, 2),  # 240 ÷ 4 = 60, at 65 a pound
        "2x4 studs": (1, 1),
        "3x4 studs at plywood joints": (1, 1),
        "Anchor bolts, 1/2 in": (20, 21),
        "Plate washers (3 × 3 in), 1/2 in": (20, 21),
        "Nuts, 1/2 in": (20, 21),
        # 20 × 0.307 sq in × 7 in × 2/3 = 28.6 cu in, and a cartridge holds 39.7.
        "Anchoring adhesive, with nozzles": (0.72, 1),
        "L70 angle, in Douglas fir": (10, 11),
        "Top plate splice straps": (3, 4),
        "Connector nails, 1 1/2 in": (1.45, 2),  # 10 × 12 + 3 × 2 × 9 = 174, at 120 a pound
    }


def test_side_plates_take_the_place_of_bolts_and_need_no_wood():
    assert amounts(wall(anchor="side-plate", anchors=range(10))) == {
        "URFP side plate, at the UFP10's rating": (10, 10),
        "Side plate anchors, 1/2 in, with nuts and washers": (20, 21),
        "Side plate screws, 1/4 in": (50, 53),
        "Anchoring adhesive, with nozzles": (0.41, 1),  # 20 × 0.307 × 4 × 2/3 = 16.4 cu in
    }


def test_bolts_are_gathered_by_size_and_only_some_take_mudsill_plates():
    found = amounts(
        wall(1, anchor="bolt-half-plate", anchors=range(4)),
        wall(2, anchor="bolt-half", anchors=range(3)),
        wall(3, anchor="bolt-five-eighths", anchors=range(2)),
    )
    assert {name: net for name, (net, _) in found.items() if name.startswith(("Anchor b", "Mudsill"))} == {
        "Anchor bolts, 1/2 in": 7,
        "Mudsill plates, 1/2 in": 4,
        "Anchor bolts, 5/8 in": 2,
    }


def test_hold_downs_come_with_rods_and_posts_of_one_piece():
    found = items(wall(panels=[panel(0, 4, 60, "hdu2"), panel(8, 4, 100, "hdu8")], nailing="nailing-8d-6"))
    assert {name: (each.buy, each.unit) for name, each in found.items() if "old-down" in name} == {
        "HDU2 hold-down": (2, "each"),
        "Posts for HDU2 hold-down": (2, "8 ft board"),
        "HDU8 hold-down on a 3.5 in post": (2, "each"),
        "Posts for HDU8 hold-down on a 3.5 in post": (2, "10 ft board"),
        "Hold-down rods, 5/8 in, with nuts": (2, "each"),
        "Hold-down rods, 7/8 in, with nuts": (2, "each"),
    }
    assert found["2x4 joint blocking"].net == 0.5


def test_flush_cut_panels_need_no_sill_blocking():
    assert "2x4 sill blocking" not in items(wall(panels=[panel(0, 8, 24)], nailing="nailing-flush-cut"))


def test_only_the_lightest_nailing_may_join_on_a_2x():
    nailings = [part for part in PARTS.values() if part.kind == "nailing"]
    assert [part.code for part in nailings if not shopping.needs_3x(part)] == [
        "nailing-8d-6",
        "nailing-10d-6",
    ]


def test_what_a_typed_capacity_leaves_unsaid_is_marked_as_assumed():
    typed = [
        Hardware(code=kind, kind=kind, name="Typed", capacity=500, source="Typed", confidence="unconfirmed")
        for kind in ("bolt", "nailing")
    ]
    found = items(wall(panels=[panel(0, 4, 24)], anchors=[1], anchor="bolt", nailing="nailing"), extra=typed)
    assert {"Plywood, as specified", "Anchor bolts, size as specified"} <= found.keys()
    assert found["Plywood nails, as specified"].basis.startswith(
        "50 nails at 65 a pound. Assumed: 10d at 3 in"
    )
    assert "taken as 5/8 in" in found["Anchoring adhesive, with nozzles"].basis


@pytest.mark.parametrize(("net", "buy"), [(10, 11), (50, 55), (10.01, 12), (0.01, 1)])
def test_waste_rounds_up_and_no_further(net, buy):
    assert buying.item("Sheets", net, "each", 10, "").buy == buy

import pytest

from evaluations.checklists.items import all_items
from evaluations.checklists.selection import select


def slugs(checklist):
    return {item.key.removeprefix(f"{checklist.key}-") for item in checklist.items}


def references(checklist):
    return [f"{item.commentary} {item.tier2}" for item in checklist.items]


def test_basic_list_has_the_references_of_the_santa_cruz_report():
    basic, _ = select("41-17", ["C2"], "CP", "high")
    assert references(basic) == [
        *("A.2.1.1 5.4.1.1", "A.2.1.2 5.4.1.2", "A.2.1.3 5.4.1.3", "A.2.2.2 5.4.2.1", "A.2.2.3 5.4.2.2"),
        *("A.2.2.4 5.4.2.3", "A.2.2.5 5.4.2.4", "A.2.2.6 5.4.2.5", "A.2.2.7 5.4.2.6", "A.6.1.1 5.4.3.1"),
        *("A.6.1.2 5.4.3.1", "A.6.1.3 5.4.3.1", "A.6.2.1 5.4.3.3", "A.6.2.2 5.4.3.4"),
    ]
    assert [item.seismicity for item in basic.items] == ["low"] * 9 + ["moderate"] * 3 + ["high"] * 2
    assert basic.note == ""


def test_c2_list_has_the_references_of_the_santa_cruz_report():
    _, walls = select("41-17", ["C2"], "CP", "high")
    assert references(walls) == [
        *("A.3.1.6.1 5.5.2.5.1", "A.3.2.1.1 5.5.1.1", "A.3.2.2.1 5.5.3.1.1", "A.3.2.2.2 5.5.3.1.3"),
        *("A.5.1.1 5.7.1.1", "A.5.2.1 5.7.2", "A.5.3.5 5.7.3.4", "A.3.1.6.2 5.5.2.5.2"),
        *("A.3.1.6.3 5.5.2.5.3", "A.3.2.2.3 5.5.3.2.1", "A.4.1.1 5.6.1.1", "A.4.1.4 5.6.1.3"),
        *("A.4.1.2 5.6.1.2", "A.4.2.1 5.6.2", "A.4.2.2 5.6.2", "A.4.2.3 5.6.2", "A.4.7.1 5.6.5"),
        "A.5.3.8 5.7.3.5",
    ]
    assert [len(section.items) for section in walls.sections] == [4, 3, 3, 2, 5, 1]
    assert (walls.table, walls.note) == ("17-24", "")


def test_what_changed_between_editions():
    old_basic, old = map(slugs, select("41-17", ["C2"], "CP", "high"))
    new_basic, new = map(slugs, select("41-23", ["C2"], "CP", "high"))
    assert old_basic ^ new_basic == {"overturning"}
    assert old - new == {"complete-frames", "spans"}
    assert new - old == {"bearing-walls", "roof-chords", "blocked", "cantilevers", "bare-deck"}


@pytest.mark.parametrize(
    ("building_type", "level", "seismicity", "expected"),
    [
        ("PC1", "CP", "low", "wall-anchorage"),
        ("S3", "CP", "moderate", "brace-stress frame-transfer steel-columns"),
        ("S1a", "IO", "very_low", "drift steel-axial flexure steel-columns"),
        ("URM", "IO", "very_low", "redundancy urm-shear wall-anchorage ledgers wall-transfer girder-column"),
        (
            "C1",
            "CP",
            "moderate",
            "redundancy concrete-axial concrete-columns bays interfering-walls column-shear flat-slab-frames",
        ),
    ],
)
def test_short_lists(building_type, level, seismicity, expected):
    assert slugs(select("41-23", [building_type], level, seismicity)[1]) == set(expected.split())


@pytest.mark.parametrize(
    ("building_type", "collapse", "occupancy"),
    [
        ("W1", 18, 22),
        ("W2", 19, 21),
        ("S1", 19, 28),
        ("S2", 20, 28),
        ("S3", 8, 17),
        ("S4", 29, 45),
        ("S5", 17, 24),
        ("CFS1", 17, 21),
        ("CFS2", 16, 20),
        ("C1", 21, 26),
        ("C2", 21, 28),
        ("C3", 23, 28),
        ("PC1", 25, 28),
        ("PC2", 17, 24),
        ("PC2a", 16, 20),
        ("RM1", 22, 27),
        ("URM", 21, 23),
    ],
)
def test_length_of_each_list_at_high_seismicity(building_type, collapse, occupancy):
    lengths = [len(select("41-23", [building_type], level, "high")[1].items) for level in ("CP", "IO")]
    assert lengths == [collapse, occupancy]


@pytest.mark.parametrize(
    ("building_type", "level", "seismicity", "key", "limit"),
    [
        ("C2", "CP", "low", "basic-adjacent-buildings", "0.25%"),
        ("C2", "CP", "high", "basic-adjacent-buildings", "1.5%"),
        ("C2", "IO", "low", "basic-adjacent-buildings", "0.5%"),
        ("C2", "IO", "high", "basic-adjacent-buildings", "3.0%"),
        ("S1", "CP", "high", "s1-drift", "0.030"),
        ("S4", "CP", "high", "s4-drift", "0.025"),
        ("S4", "IO", "high", "s4-drift", "0.015"),
        ("S4", "CP", "high", "s4-openings-at-walls", "15%"),
        ("C1", "IO", "high", "c1-concrete-axial", "0.13"),
        ("PC2a", "IO", "high", "pc2a-concrete-axial", "0.10"),
        ("C3", "IO", "low", "c3-proportions", "under 13"),
        ("RM2", "IO", "low", "rm-proportions", "under 30"),
        ("W1", "CP", "moderate", "ns-urm-parapets", "2.5"),
        ("W1", "CP", "high", "ns-urm-parapets", "1.5"),
    ],
)
def test_statements_carry_the_limit_for_the_case(building_type, level, seismicity, key, limit):
    items = all_items(select("41-23", [building_type], level, seismicity, "LS"))
    assert limit in next(item.statement for item in items if item.key == key)


def test_very_low_seismicity_has_one_short_list():
    (basic,) = select("41-23", ["C2"], "CP", "very_low", "PR")
    assert slugs(basic) == {"load-path", "wall-anchorage"}


def test_types_that_share_a_list_give_it_once():
    assert [each.key for each in select("41-23", ["RM1", "RM2"], "CP", "high")] == ["basic", "rm"]
    assert [each.key for each in select("41-23", ["S1", "C2a"], "CP", "high")] == ["basic", "s1", "c2"]


def test_life_safety_borrows_the_collapse_prevention_lists():
    borrowed = select("41-23", ["C2"], "LS", "high")
    assert all_items(borrowed) == all_items(select("41-23", ["C2"], "CP", "high"))
    assert all("Collapse Prevention" in each.note for each in borrowed)


def test_unconfirmed_lists_say_so():
    def flags(*case):
        return ["unconfirmed for ASCE 41-17" in each.note for each in select(*case)]

    assert flags("41-17", ["C2", "S1"], "CP", "high", "LS") == [False, False, True, True]
    assert flags("41-17", ["C2"], "IO", "high") == [True, True]
    assert flags("41-17", ["C2"], "CP", "very_low") == [True]
    assert flags("41-23", ["S1"], "CP", "high", "LS") == [False, False, False]
    assert "no W1a list" in select("41-23", ["W1a"], "CP", "high")[1].note


def test_hazards_reduced_at_low_seismicity():
    assert slugs(select("41-23", ["W1"], "CP", "low", "HR")[-1]) == {
        *("hazmat-equipment", "hazmat-storage", "hazmat-couplings", "urm-partitions", "heavy-partitions"),
        *("veneer-backup", "urm-parapets", "chimney-height", "chimney-anchors", "storage-racks"),
    }


@pytest.mark.parametrize(
    "case",
    [
        ("41-13", ["C2"], "CP", "high"),
        ("41-17", ["C9"], "CP", "high"),
        ("41-17", ["C2"], "XX", "high"),
        ("41-17", ["C2"], "CP", "severe"),
        ("41-17", ["C2"], "CP", "high", "XX"),
    ],
)
def test_unknown_choices_are_refused(case):
    with pytest.raises(ValueError, match="Unknown"):
        select(*case)

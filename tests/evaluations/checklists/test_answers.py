import pytest

from evaluations.calc.findings import Finding
from evaluations.checklists.answers import Answer, proposed_deficiencies, resolve
from evaluations.checklists.selection import select

LISTS = select("41-17", ["C2"], "CP", "high")
GAP = "basic-adjacent-buildings"
PASSES = Finding(True, "12 in against 10.3 in")
FAILS = Finding(False, "2 in against 10.3 in")


@pytest.mark.parametrize(
    ("stored", "reason", "screened", "finding", "expected"),
    [
        ("", "", False, None, ("", "", "", False)),
        ("U", "", False, None, ("U", "evaluator", "", False)),
        ("C", "Left over", False, None, ("C", "evaluator", "", False)),
        ("", "", False, PASSES, ("C", "analysis", "C", False)),
        ("", "", False, FAILS, ("NC", "analysis", "NC", False)),
        ("NC", "Left over", False, FAILS, ("NC", "analysis", "NC", False)),
        ("C", "Floors align", False, FAILS, ("C", "override", "NC", False)),
        ("C", "", False, FAILS, ("C", "evaluator", "NC", True)),
        ("C", "  ", False, FAILS, ("C", "evaluator", "NC", True)),
        ("", "", True, None, ("N/A", "screening", "N/A", False)),
        ("NC", "", True, None, ("NC", "evaluator", "N/A", False)),
        ("", "", True, PASSES, ("N/A", "screening", "N/A", False)),
        ("N/A", "", True, PASSES, ("N/A", "evaluator", "N/A", False)),
        ("NC", "", True, PASSES, ("NC", "evaluator", "C", True)),
        ("", "", True, FAILS, ("NC", "analysis", "NC", False)),
        ("N/A", "", True, FAILS, ("N/A", "evaluator", "NC", True)),
    ],
)
def test_who_decides(stored, reason, screened, finding, expected):
    facts = ["no-adjacent"] if screened else []
    findings = {"adjacent_buildings": finding} if finding else {}
    gap = resolve(LISTS, {GAP: Answer(stored, "Seen on site", reason)}, facts, findings)[GAP]
    assert (gap.status, gap.basis, gap.computed_status, gap.contradicts) == expected
    assert gap.comment == "Seen on site"
    assert gap.override_reason == (reason if gap.basis == "override" else "")


def test_numbers_come_from_the_finding_or_the_screening_statement():
    resolved = resolve(LISTS, {}, ["no-piles"], {"adjacent_buildings": FAILS})
    assert {key: each.numbers for key, each in resolved.items() if each.numbers} == {
        GAP: "2 in against 10.3 in",
        "c2-pile-caps": "There are no piles or piers",
    }


def test_stiff_diaphragms_settle_the_six_items_that_the_santa_cruz_report_marks():
    resolved = resolve(LISTS, {}, ["stiff-diaphragms"], {})
    assert [key for key, each in resolved.items() if each.status == "N/A"] == [
        *("c2-wall-anchorage", "c2-crossties", "c2-straight-sheathing"),
        *("c2-spans", "c2-unblocked", "c2-other-diaphragms"),
    ]


def test_answers_to_items_outside_the_selection_are_left_out():
    resolved = resolve(LISTS, {"s1-drift": Answer("NC")}, [], {})
    assert list(resolved) == [item.key for checklist in LISTS for item in checklist.items]


def test_noncompliant_items_propose_deficiencies_in_the_order_of_the_table():
    answers = {"c2-complete-frames": Answer("NC"), "basic-torsion": Answer("U"), GAP: Answer("NC")}
    proposed = proposed_deficiencies(resolve(LISTS, answers, [], {"concrete_wall_shear": FAILS}))
    assert [(key, [item.key for item in items]) for key, items in proposed.items()] == [
        ("stress-check", ["c2-wall-shear"]),
        ("adjacent-buildings", [GAP]),
    ]

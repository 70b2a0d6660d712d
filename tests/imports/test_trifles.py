"""Unreadable cells, unknown words and repeated problems. Every building here is made up."""

import pytest

from evaluations.imports.models import Import
from evaluations.imports.reading import subtotals, unknown_words
from evaluations.imports.reading.choices import Problem
from evaluations.imports.services import causes
from seismic.core.jobs import runner
from tests.imports.test_reading_properties import read
from tests.support.importing import Importing, imported, register
from tests.support.tabs import Tab

WORDS = "CAAN,Name,Rating\n11,Ash,Bad\n25,Bay,BAD\n37,Elm,V\n41,Fir,V/VI\n"


def test_a_minor_cell_is_named_and_kept_and_erases_nothing(owner):
    imported(owner, "CAAN,Name,Year built\n11,Ash,1950\n")
    text = "CAAN,Name,Year built,Lat,Long\n11,Ash,mid-century,,\n25,Bay,1931/1960,up the hill,-122.5\n"
    assert imported(owner, text).places("warning") == [(2, "Year built"), (3, "Year built"), (3, "Lat")]
    assert register(owner, "year_built", "longitude", "extra") == [
        (1950, None, {"Year built": "mid-century"}),
        (None, None, {"Year built": "1931/1960", "Lat": "up the hill", "Long": "-122.5"}),
    ]
    assert Importing(owner, text).counts == (0, 0, 2, 0)


@pytest.mark.parametrize("heading", ["caan", "campus", "structure", "facility"])
def test_a_cell_that_identifies_its_building_keeps_its_row_out(heading):
    _, findings = read([["Name", heading], ["Ash", "A1"], ["Bay", "#REF!"]], mapping={heading: heading})
    assert findings.bad_rows == {3}


def test_each_unknown_word_is_one_question_and_answers_add_up(owner):
    preview = Importing(owner, WORDS)
    asked = [(each["name"], each["count"], each["answer"]) for each in preview.state["questions"]]
    assert asked == [("rating:bad", 2, "extra"), ("rating:v/vi", 1, "extra")]
    assert (preview.counts, [each["rows"] for each in preview.state["problems"]]) == (
        (4, 0, 0, 0),
        [[2, 3], [5]],
    )
    for refused in ({"rating:bad": "VIII"}, {"words": {"rating:odd": "V"}}, {"rating:odd": "V"}):
        assert owner.api.patch(preview.address, refused).status_code == 400
    seen = owner.api.get(preview.address)["ETag"]
    preview.choose(**{"rating:bad": "V"})
    assert owner.api.post(f"{preview.address}commit/", headers={"If-Match": seen}).status_code == 412
    preview.choose(words={"rating:v/vi": "VI"}).commit()
    assert register(owner, "rating", "extra") == [("V", {}), ("V", {}), ("V", {}), ("VI", {})]


def test_two_members_answer_different_words_on_the_page(owner):
    preview = Importing(owner, WORDS)
    tab = Tab.open(owner.pages, f"/imports/{preview.id}/")
    assert "What does “Bad” mean under Rating? It is in 2 rows." in tab.text
    preview.choose(words={"rating:v/vi": "VI"})
    tab.press("Use these answers", **{unknown_words.form_name("rating:bad"): "vacated"})
    runner.run(Import, preview.id)
    preview.commit()
    assert register(owner, "status", "rating") == [("vacated", None)] * 2 + [
        ("in_use", "V"),
        ("in_use", "VI"),
    ]


@pytest.mark.parametrize("field", unknown_words.ANSWERS)
def test_every_answer_that_is_offered_can_be_read(field):
    for answer in unknown_words.ANSWERS[field].keys() - {"extra"}:
        found, findings = read(
            [["Name", "X"], ["Ash", "odd"]], mapping={"X": field}, words={f"{field}:odd": answer}
        )
        assert (len(found.rows[0][1]), findings.kept_cells) == (2, {})


def test_one_cause_is_one_message_and_every_row_can_be_found(owner):
    text = "Name,Year built\n" + "".join(f"Hall {n},{1950 if n == 5 else f'{n}0s'}\n" for n in range(2, 10))
    preview = Importing(owner, text)
    [problem] = preview.state["problems"]
    assert (problem["row"], problem["count"], problem["rows"]) == (2, 7, [2, 3, 4, 6, 7, 8, 9])
    assert problem["message"].endswith("6 more rows: 3–4, 6–9.")
    assert [each["row"] for each in preview.listed("problems")] == problem["rows"]
    assert "“90s”" not in owner.pages.get(f"/imports/{preview.id}/").text
    assert "“90s”" in owner.pages.get(f"/imports/{preview.id}/?show=all-problems").text


def test_different_causes_stay_apart():
    messages = ["“1” is too low."] * 6 + ["“x” is odd."] * 6 + ["“y” is odd."] * 6
    problems = [Problem(row, "Area", message, "warning") for row, message in enumerate(messages, 1)]
    assert [each["count"] for each in causes.summarize(problems, (), ())] == [6, 12]
    assert [each["count"] for each in causes.summarize(problems, {"“y” is odd."}, ())] == [6, 6, 6]


def names_after_subtotals(*rows):
    found, findings = read([["CAAN", "Name", "GSF", "Year built"], *(row.split(",") for row in rows)])
    subtotals.drop(found, findings)
    kept = {number: values["name"] for number, values in found.rows}
    assert {each.row for each in findings.problems} == set(range(2, len(rows) + 2)) - kept.keys()
    return "".join(kept.values())


@pytest.mark.parametrize(
    ("rows", "names"),
    [
        ("71,A,10,1950 72,B,20,1950 2_bldgs,East,30, 73,C,40,1950 ,West,40, 3,Site_Total,70,", "ABC"),
        ("73,C,40,1950 ,West,40, 71,A,10,1950 72,B,20,1950 2,East,30,", "CAB"),
        ("73,C,40,1950 ,D,40, 71,A,10,1950", "CDA"),
        ("71,A,10, 72,B,20, 73,C,30,", "ABC"),
    ],
)
def test_subtotals_with_a_count_or_of_one_building_are_named(rows, names):
    assert names_after_subtotals(*(row.replace("_", " ") for row in rows.split())) == names


def test_an_exports_own_unknown_is_text(owner):
    for structure in ("", "N/A", "Unknown"):
        owner.api.post("/api/v1/buildings/", {"name": "Ash", "caan": "none", "structure": structure})
    export = b"".join(owner.pages.get("/buildings/export.csv").streaming_content)
    assert Importing(owner, export).counts == (0, 0, 3, 0)
    for (pk,) in register(owner, "id"):
        owner.api.delete(f"/api/v1/buildings/{pk}/")
    imported(owner, export)
    assert sorted(register(owner, "caan", "structure")) == [
        ("none", ""),
        ("none", "N/A"),
        ("none", "Unknown"),
    ]


def test_a_stray_line_or_a_sum_with_an_id_is_named():
    rows = ["CAAN,Name,GSF,Year built", "71,A,10,1950", "72,B,20,1950", "East,Arts,30,", "=====", "Draft"]
    found, findings = read([row.split(",") for row in rows])
    subtotals.drop(found, findings)
    assert [number for number, _ in found.rows] == [2, 3, 4, 6]
    assert sorted((each.row, each.column) for each in findings.problems) == [(4, "GSF"), (5, ""), (6, "CAAN")]

from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from seismic.spreadsheets.writing import write_xlsx
from tests.support.records import PART

NEW_PARTS = "Kind,Name,Capacity,Source,Rod diameter,Material cost,Labor hours\n"


def as_file(content):
    return SimpleUploadedFile("prices.csv", content.encode() if isinstance(content, str) else content)


def send(person, content, folder="price-book"):
    return person.api.post(f"/api/v1/{folder}/import/", {"file": as_file(content)}, format="multipart")


def preview(person, content, folder="price-book"):
    return send(person, content, folder).json()


def commit(person, found, folder="price-book"):
    return person.api.post(f"/api/v1/{folder}/import/commit/", {"token": found["token"]})


def item(person, code):
    return next(
        each for each in person.api.get("/api/v1/price-book/").json()["items"] if each["code"] == code
    )


def parts(person):
    return {each["code"]: each for each in person.api.get("/api/v1/parts/?page_size=100").json()["results"]}


def places(found):
    return [(problem["row"], problem["column"]) for problem in found["problems"]]


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_an_export_imports_again_as_no_change(owner, kind):
    awkward = '=SUM(A1)  "Søn", 5/8'
    owner.api.patch(
        "/api/v1/price-book/", {"items": [{"code": "tie", "description": awkward, "labor_hours": "1.125"}]}
    )
    for code in ("007", "na", "-x"):
        owner.create("parts", PART | {"code": code, "name": awkward + code, "capacity": 2000 / 3})
    for folder, count in (("price-book", 13), ("parts", 31)):
        found = preview(owner, owner.api.get(f"/api/v1/{folder}/export.{kind}").content, folder)
        assert found["counts"] == {"create": 0, "update": 0, "unchanged": count, "error": 0}
        assert (found["token"], found["notes"]) == (None, [])


def test_a_preview_writes_nothing_and_its_commit_leaves_estimates_alone(owner):
    estimate = owner.estimate()
    found = preview(
        owner, 'Our prices\n\nItem,Cost,Hrs,Aisle\nfoundation bolts,"$1,016.50",,7\nTotal,1016.5,\n'
    )
    assert found["rows"][0]["changes"] == [{"field": "material_cost", "before": "14.00", "after": "1016.50"}]
    assert len(found["notes"]) == 2
    assert item(owner, "bolt")["material_cost"] == "14.00"
    assert commit(owner, found).json() == {"counts": {"create": 0, "update": 1}}
    bolt = item(owner, "bolt")
    assert (bolt["material_cost"], bolt["labor_hours"], bolt["is_sample"]) == ("1016.50", "0.350", False)
    assert owner.api.get(f"/api/v1/estimates/{estimate['id']}/").json() == estimate
    assert "through the import of prices.csv" in owner.pages.get("/price-book/history/").text


def test_a_unit_may_be_abbreviated_but_not_changed(owner):
    found = preview(
        owner, "Code,Unit,Material cost\ntie,EA,6\ncollector,lin. ft.,8\nsetup,ea,70\nplywood_tall,SF,3"
    )
    assert ([row["code"] for row in found["rows"]], places(found)) == (
        ["tie", "collector"],
        [(4, "Unit"), (5, "Unit")],
    )


def test_every_problem_has_its_row_and_column(owner):
    rows = [
        "Code,Unit,Material cost,Labor hours",
        "bolt,each,15,0.4",
        "tie,each,5.005,$9",
        "nails,each,1,1",
        "plywood_low,sq ft,4,",
        "bolt,each,16,",
        "setup,job,-1,#REF!",
        "splice,each,1,200.00,1",
        "collector,ft,€7,",
    ]
    found = preview(owner, "\n".join(rows))
    assert places(found) == [
        (3, "Material cost"),
        (3, "Labor hours"),
        (4, "Code"),
        (5, "Unit"),
        (6, "Code"),
        (7, "Material cost"),
        (7, "Labor hours"),
        (8, ""),
        (9, "Material cost"),
    ]
    assert found["token"] is None


def test_money_is_exact_however_it_was_saved(owner):
    workbook = BytesIO()
    write_xlsx(["Code", "Cost"], [["bolt", 1200.1 + 0.2]], workbook, sheet_name="Prices")
    for content in (workbook.getvalue(), "Code;Cost\nbolt;1.200,30"):
        assert preview(owner, content)["rows"][0]["changes"][0]["after"] == "1200.30"
    assert "two ways" in preview(owner, "Code;Cost\nbolt;1.200")["problems"][0]["message"]
    assert places(preview(owner, "Code,Cost 2024,Cost 2025\nbolt,1,2")) == [(1, "Cost 2025")]


def test_a_file_that_cannot_be_used_says_why(owner):
    for content, cause in (
        (b"%PDF-1.7", "PDF"),
        ("Color,Size\nred,4", "headings"),
        ("Cost,Hours\n1,1", "Code or Description"),
        ("Code,Cost", "no rows"),
        ("Code,Cost\n" + "bolt,1\n" * 501, "500 rows"),
        ("x" * 500_001, "500 kB"),
    ):
        assert cause in send(owner, content).json()["file"][0]


def test_a_commit_is_refused_once_the_list_has_changed(owner, rival):
    book, catalog = preview(owner, "Code,Cost\nbolt,20"), preview(owner, "Code,Cost\nhdu2,20", "parts")
    assert commit(rival, book).status_code == commit(rival, catalog, "parts").status_code == 409
    assert commit(owner, book, "parts").status_code == 400
    owner.api.patch("/api/v1/price-book/", {"items": [{"code": "tie", "material_cost": "6"}]})
    owner.api.patch(f"/api/v1/parts/{parts(owner)['hdu4']['id']}/", {"material_cost": "6"})
    assert commit(owner, book).status_code == commit(owner, catalog, "parts").status_code == 409
    assert (item(owner, "bolt")["material_cost"], parts(owner)["hdu2"]["material_cost"]) == ("14.00", "38.00")


def test_the_catalogs_rules_hold(owner):
    rows = "Code,Kind,Capacity,Confidence,Source\nhdu2,,4000,,\ntie-a35,,,confirmed,"
    rows += "\nhdu4,tie,,,\nhdu5,,5000,,Sample table"
    found = preview(owner, rows, "parts")
    assert places(found) == [(2, "Source"), (3, "Source"), (4, "Kind")]
    assert [row["code"] for row in found["rows"]] == ["hdu5"]
    found = preview(owner, f"{NEW_PARTS}bolt,No rod,900,Sample,,1,1\ntie,No source,900,,,1,1", "parts")
    assert places(found) == [(2, "Rod diameter"), (3, "Source")]


def test_parts_are_added_unconfirmed_and_a_design_keeps_its_prices(owner):
    house = {"outline_ft": [[0, 0], [40, 0], [40, 25], [0, 25]], "stories": 1, "tie": "tie-l90"}
    estimate = owner.create(
        "estimates", {"customer_name": "Sample", "address": "Here", "method": "house", "house": house}
    )
    rows = f'{NEW_PARTS}Hold-down,Sample holder,"3,000",Sample table,5/8,40,1'
    rows += '\n,"L90 angle, in Douglas fir",,,,9.99,'
    assert commit(owner, preview(owner, rows, "parts"), "parts").json()["counts"] == {
        "create": 1,
        "update": 1,
    }
    added = parts(owner)["sample-holder"]
    assert (added["capacity"], added["rod_in"], added["confidence"]) == (3000, 0.625, "unconfirmed")
    assert parts(owner)["tie-l90"]["material_cost"] == "9.99"
    route = f"/api/v1/estimates/{estimate['id']}/"
    assert owner.api.get(route).json() == estimate
    assert owner.api.post(f"{route}reprice/").json()["total"] != estimate["total"]


def test_the_page_previews_then_imports_once(editor):
    page = editor.pages.post("/hardware/import/", {"file": as_file("Code,Name,Cost\nhdu2,<b>Mine</b>,41.5")})
    assert all(text in page.text for text in ("$38.00", "$41.50", "&lt;b&gt;Mine"))
    body = {"token": page.context["preview"].token}
    assert "Changed 1." in editor.pages.post("/hardware/import/", body, follow=True).text
    assert "has changed since the preview" in editor.pages.post("/hardware/import/", body, follow=True).text
    assert parts(editor)["hdu2"]["material_cost"] == "41.50"

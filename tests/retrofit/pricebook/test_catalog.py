from decimal import Decimal

import pytest

from retrofit.calc import starter
from retrofit.calc.catalog import selectable_parts
from retrofit.models import CatalogPart
from retrofit.pricebook.services import price_book
from tests.support.cast import AWKWARD_NAME, form_values
from tests.support.records import PART


def part(person, code):
    listed = person.api.get("/api/v1/parts/", {"search": code}).json()["results"]
    return next(each for each in listed if each["code"] == code)


def change(person, of, **changes):
    return person.api.patch(f"/api/v1/parts/{part(person, of)['id']}/", changes)


def prices(person):
    with person.acting():
        return price_book.current_prices()


def test_a_new_firm_has_the_starter_set_and_an_edit_keeps_its_order(owner, rival):
    change(owner, "bolt-half-plate", material_cost="99")
    assert prices(rival).model_copy(update={"grants": ()}) == starter.firm_prices()
    assert [each.code for each in prices(owner).parts] == [each.code for each in starter.prices().parts]
    assert prices(owner).parts[0].material_cost == Decimal(99)


def test_every_starter_part_can_be_sent_back_as_it_was_read(owner):
    for each in owner.api.get("/api/v1/parts/").json()["results"]:
        assert each["caution"] == ""
        assert owner.api.put(f"/api/v1/parts/{each['id']}/", each).json() == each


def test_a_code_is_made_from_the_name_and_is_unique_in_the_firm(owner, rival):
    names = ["3/4 in Søn angle", "3/4 in Søn angle", "耐震", "x" * 120]
    codes = [owner.create("parts", PART | {"name": name})["code"] for name in names]
    assert codes == ["3-4-in-sn-angle", "3-4-in-sn-angle-2", "tie", "x" * 35]
    assert list(owner.api.post("/api/v1/parts/", PART | {"code": "tie"}).json()) == ["code"]
    assert rival.create("parts", PART | {"code": "tie"})["code"] == "tie"


@pytest.mark.parametrize(
    ("changes", "fields"),
    [
        ({"source": " "}, ["source"]),
        ({"capacity": 0}, ["capacity"]),
        ({"capacity": "NaN"}, ["capacity"]),
        ({"kind": "glue"}, ["kind"]),
        ({"kind": "bolt"}, ["rod_in"]),
        ({"kind": "nailing"}, ["nail", "edge_spacing_in"]),
        ({"rod_in": 0.5}, ["rod_in"]),
        ({"material_cost": "-1"}, ["material_cost"]),
    ],
)
def test_a_bad_part_is_refused_at_its_field(owner, changes, fields):
    reply = owner.api.post("/api/v1/parts/", PART | changes)
    assert (reply.status_code, list(reply.json())) == (400, fields)


@pytest.mark.parametrize(
    ("code", "changes", "field"),
    [
        ("tie-l70", {"code": "other"}, "code"),
        ("tie-l70", {"kind": "side_plate"}, "kind"),
        ("tie-l70", {"capacity": 900}, "source"),
        ("tie-l70", {"capacity": 900, "confidence": "confirmed"}, "source"),
        ("nailing-8d-3", {"edge_spacing_in": 6}, "source"),
        ("tie-a35", {"confidence": "confirmed"}, "source"),
    ],
)
def test_an_edit_that_would_mislead_changes_nothing(owner, code, changes, field):
    before = part(owner, code)
    reply = change(owner, code, name="Renamed", **changes)
    assert (reply.status_code, list(reply.json())) == (400, [field])
    assert part(owner, code) == before


def test_confirming_a_capacity_offers_it_to_designs_and_records_who(owner, editor):
    def offered():
        return {each.code for each in selectable_parts(prices(owner).parts, "tie")}

    assert "tie-a35" not in offered()
    a35 = change(editor, "tie-a35", capacity=695, confidence="confirmed", source="Sample, page 3").json()
    assert "tie-a35" in offered()
    assert a35["is_sample"]
    change(owner, "tie-a35", material_cost="2.10")
    assert "editor@example.com, " in owner.pages.get(f"/hardware/{a35['id']}/").text
    confirming = owner.api.get(f"/api/v1/parts/{a35['id']}/history/").json()["results"][1]
    assert confirming["by"] == "editor@example.com"
    assert {"field": "confidence", "before": "unconfirmed", "after": "confirmed"} in confirming["changes"]


def test_a_price_is_a_sample_until_changed_or_confirmed(owner):
    before = part(owner, "hdu2")
    renamed = change(owner, "hdu2", name="Small hold-down").json()
    assert (renamed["is_sample"], renamed["priced_at"]) == (True, before["priced_at"])
    priced = change(owner, "hdu2", labor_hours="1.25").json()
    assert not priced["is_sample"]
    assert priced["priced_at"] > before["priced_at"]
    assert not change(owner, "hdu4", confirm_price=True).json()["is_sample"]

    owner.api.patch("/api/v1/price-book/", {"confirm_samples": True})
    assert not any(each.is_sample for each in prices(owner).parts)
    assert part(owner, "hdu2")["priced_at"] == priced["priced_at"]
    assert part(owner, "tie-a35")["confidence"] == "unconfirmed"


def test_an_implausible_capacity_is_kept_with_a_caution(owner):
    assert owner.create("parts", PART | {"capacity": 925})["caution"] == ""
    strong = owner.create("parts", PART | {"capacity": 2775})
    assert "2,775 lb is more than common hardware" in strong["caution"]
    assert strong["caution"] in owner.pages.get(f"/hardware/{strong['id']}/").text


def test_a_catalog_holds_200_parts(owner):
    with owner.acting():
        room = 200 - CatalogPart.objects.count()
        CatalogPart.objects.bulk_create(
            CatalogPart(organization=owner.organization, code=f"p{n}", **PART) for n in range(room - 1)
        )
    owner.create("parts", PART)
    refused = owner.api.post("/api/v1/parts/", PART)
    assert refused.status_code == 409
    assert "at most 200" in refused.json()["detail"]


def test_a_part_is_added_edited_and_deleted_on_its_pages(editor):
    typed = PART | {"name": AWKWARD_NAME, "rod_in": "3/4", "capacity": "1,500", "material_cost": "$18"}
    address = editor.pages.post("/hardware/new/?kind=bolt", typed).url
    added = editor.api.get(address.replace("hardware", "api/v1/parts")).json()
    assert (added["kind"], added["rod_in"], added["capacity"]) == ("bolt", 0.75, 1500)
    assert "&lt;b&gt;O&#x27;Neil" in editor.pages.get("/hardware/").text

    opened = form_values(editor.pages.get(f"{address}edit/").context["form"])
    refused = editor.pages.post(f"{address}edit/", opened | {"capacity": "1,400"})
    assert list(refused.context["form"].errors) == ["source"]
    assert editor.pages.post(f"{address}edit/", opened | {"labor_hours": "1"}).status_code == 302
    assert editor.pages.post(f"{address}edit/", opened | {"labor_hours": "2"}).status_code == 409

    editor.pages.post(f"{address}delete/", {"etag": f"{added['id']}.2"})
    assert added["code"] not in {each.code for each in prices(editor).parts}

from io import BytesIO

import pytest
from pypdf import PdfReader

from evaluations.calc.p154.inputs import TRIGGERS
from tests.support.cast import AWKWARD_NAME, form_values
from tests.support.documents import printed_pages
from tests.support.pictures import upload


def on_site(owner, level, **building):
    site = owner.create("sites", {"name": "Sample site", "site_class": "E", "liquefaction": "high"})["id"]
    typed = {"site_class": "E", "ss": 0.7, "s1": 0.1, "source": "Sample"}
    assert owner.api.put(f"/api/v1/sites/{site}/hazards/{level}/", typed).status_code == 200
    created = owner.create("buildings", {"name": "Sample Hall", "site": site, "stories_above": 4} | building)
    return f"/buildings/{created['id']}/screen/"


def test_the_page_starts_from_the_building_and_its_site(owner):
    address = on_site(owner, "asce7-16", type_north_south="C2a", type_east_west="C2")
    page = owner.pages.get(address)
    assert "Moderately high, from the site" in page.text
    assert owner.pages.post(address, form_values(page.context["form"])).status_code == 302
    (saved,) = owner.api.get("/api/v1/screenings/").json()["results"]
    # C2 on soil E at four stories: 2.1 − 0.8.
    assert (saved["score"], saved["screener"]) == (1.3, "owner@example.com")
    assert [each["code"] for each in saved["result"]["reasons"]] == ["below_cut_off", "geologic_hazard"]
    assert saved["result"]["warnings"][0]["code"] == "region_unconfirmed"


def test_neither_two_types_nor_a_lesser_earthquake_is_guessed_from(owner):
    address = on_site(owner, "bse-2e", type_north_south="C2", type_east_west="S1")
    page = owner.pages.get(address)
    assert "The building is recorded as C2 and S1" in page.text
    reply = owner.pages.post(address, form_values(page.context["form"]))
    assert (reply.status_code, set(reply.context["form"].errors)) == (400, {"building_type", "region"})


def test_an_edit_keeps_overrides_is_in_the_history_and_outlasts_a_stale_page(owner, screen):
    saved = screen(plan_irregularity=True, overrides={"plan": -0.8})
    address = f"/screenings/{saved['id']}/"
    form = form_values(owner.pages.get(address).context["form"])
    assert owner.pages.post(address, form | {"soil": "B"}).status_code == 302
    assert owner.api.get(f"/api/v1{address}").json()["score"] == 2.6
    latest = owner.api.get(f"/api/v1{address}history/").json()["results"][0]
    assert latest["changes"] == [{"field": "inputs.soil", "before": "D", "after": "B"}]
    owner.pages.post(address, form | {"notes": "Typed meanwhile"})
    merged = owner.api.get(f"/api/v1{address}").json()
    assert (merged["notes"], merged["score"]) == ("Typed meanwhile", 2.6)


@pytest.mark.parametrize(
    "change", [{"screened_on": "2999-01-01"}, {"inputs": {"soil": "D"}}, {"notes": "x" * 1001}]
)
def test_bad_input_is_refused_at_its_field(owner, screen, change):
    reply = owner.api.patch(f"/api/v1/screenings/{screen()['id']}/", change)
    assert (reply.status_code, reply.json().keys()) == (400, change.keys())


def test_a_screening_stays_with_its_building_and_holds_it(owner, building, screen):
    other = owner.create("buildings", {"name": "Sample Annex"})["id"]
    assert owner.api.patch(f"/api/v1/screenings/{screen()['id']}/", {"building": other}).status_code == 400
    assert "still has screenings" in owner.api.delete(f"/api/v1/buildings/{building}/").text


def test_the_fullest_sheet_is_one_page_with_the_photo(owner, building, screen):
    upload(owner, building)
    owner.api.patch(f"/api/v1/buildings/{building}/", {"name": "Sample Hall " * 16, "address": "Road " * 59})
    saved = screen(
        {"screener": AWKWARD_NAME, "notes": "Cracked.\n" * 111},
        **dict.fromkeys([*TRIGGERS, "plan_irregularity"], True),
        **{"region": None, "ss": 2, "s1": 0.8, "soil": "E", "era": "pre_code"},
        vertical_irregularity="moderate",
        overrides={"plan": -0.5},
    )
    document = owner.create(f"screenings/{saved['id']}/documents", {"kind": "screening-sheet"})
    (text,) = printed_pages(owner, document)
    sum_of_scores = "1.9 − 0.5 − 0.5 − 0.3 − 0.4"
    for words in (AWKWARD_NAME, sum_of_scores, "probably 1.8", "Table; unconfirmed", "Pounding"):
        assert words in text
    content = owner.api.get(f"/api/v1/documents/{document['id']}/file/").getvalue()
    assert len(PdfReader(BytesIO(content)).pages[0].images) == 1

"""The other forms that hold lists, and changes that depend on what the page showed."""

from django.core.files.uploadedfile import SimpleUploadedFile

from tests.support.evaluating import Evaluating
from tests.support.merging import choose, row, save_both
from tests.support.pictures import picture
from tests.support.records import PART
from tests.support.tabs import Tab

BOOK = "/api/v1/price-book/"


def test_a_tier_1_table_merges_line_by_line(owner, editor):
    work = Evaluating.start(owner)
    page = f"{work.page}analysis/"
    [table] = Tab.open(owner.pages, page).values("Save")["walls"]
    mine = table.replace("L8\tNS\t13.5", "L8\tNS\t12").replace("\t", "; ") + "\r\nLM; EW; 8; ; 90; 90; 90; 90"
    save_both(editor, owner, page, {"walls": table.replace("LL\tEW\t13.5", "LL\tEW\t14")}, {"walls": mine})
    walls = [(wall["name"], wall["thickness_in"]) for wall in work.get()["analysis"]["walls"]]
    assert walls == [("L8", 12), ("L1", 13.5), ("LL", 14), ("LM", 8)]


def test_a_wall_line_that_both_changed_is_asked_about_and_not_counted_twice(owner, editor):
    work = Evaluating.start(owner)
    page = f"{work.page}analysis/"
    [table] = Tab.open(owner.pages, page).values("Save")["walls"]
    theirs, mine = ({"walls": table.replace("L1\tNS\t13.5", f"L1\tNS\t{inches}")} for inches in (10, 11))
    asked = save_both(editor, owner, page, theirs, mine)
    assert "Wall lines “L1” Keep yours L1; NS; 11;" in asked.text
    choose(asked, "mine")
    assert [wall["thickness_in"] for wall in work.get()["analysis"]["walls"]] == [13.5, 11, 13.5]


def test_a_buildings_own_fields_merge_by_name(owner, editor):
    building = owner.create("buildings", {"name": "Sample Hall", "extra": {"Roof": "Tile"}})["id"]
    theirs = row("extra-1", name="Boiler", value="1970")
    mine = row("extra-0", value="Slate") | row("extra-1", name="Wing", value="East")
    save_both(editor, owner, f"/buildings/{building}/edit/", theirs, mine)
    saved = owner.api.get(f"/api/v1/buildings/{building}/").json()["extra"]
    assert saved == {"Boiler": "1970", "Roof": "Slate", "Wing": "East"}


def grant(number, name):
    return row(f"grant{number}", name=name, amount="500", as_of="2025-01-01")


def test_grants_and_terms_merge_row_by_row(owner, editor):
    owner.api.patch(BOOK, {"grants": [], "terms": "One.\nTwo."})
    theirs, mine = grant(1, "City") | {"terms": "One.\r\nTwo, at noon."}, grant(1, "County")
    save_both(editor, owner, "/price-book/", theirs, mine | {"terms": "First.\r\nOne.\r\nTwo."})
    book = owner.api.get(BOOK).json()
    assert [each["name"] for each in book["grants"]] == ["City", "County"]
    assert book["terms"].splitlines() == ["First.", "One.", "Two, at noon."]


def test_more_rows_than_the_form_holds_are_not_dropped_unasked(owner, editor):
    seven = [{"name": f"Sample {n}", "amount": "1", "as_of": "2025-01-01"} for n in range(7)]
    owner.api.patch(BOOK, {"grants": seven})
    asked = save_both(editor, owner, "/price-book/", grant(8, "City"), grant(8, "County"))
    assert "Grant (the whole list)" in asked.text
    choose(asked, "mine")
    assert owner.api.get(BOOK).json()["grants"][-1]["name"] == "County"


def test_a_logo_does_not_replace_one_that_the_page_never_showed(owner, editor):
    theirs, mine = ({"logo": SimpleUploadedFile(name, picture())} for name in ("theirs.jpg", "mine.jpg"))
    shown = save_both(editor, owner, "/price-book/", theirs, mine)
    assert (shown.status, "without seeing theirs (Logo: a new image)" in shown.text) == (409, True)


def test_a_capacity_is_not_confirmed_by_someone_who_has_not_seen_it(owner, editor):
    part = owner.create("parts", PART | {"confidence": "unconfirmed"})["id"]
    theirs = {"capacity": "900", "source": "Sample catalog, page 2"}
    shown = save_both(editor, owner, f"/hardware/{part}/edit/", theirs, {"confidence": "confirmed"})
    assert (shown.status, "without seeing theirs (Capacity: 900 lb)" in shown.text) == (409, True)
    assert owner.api.get(f"/api/v1/parts/{part}/").json()["confidence"] == "unconfirmed"


def test_a_choice_of_nonstructural_checklist_is_not_replaced_unseen(owner):
    work = Evaluating.start(owner)
    page = f"{work.page}checklists/"
    mine = Tab.open(owner.pages, page).values("Apply") | {"nonstructural_level": "PR"}
    work.patch(nonstructural_level="LS")
    shown = Tab(owner.pages, owner.pages.post(page, mine, follow=True))
    assert ("Not changed" in shown.text, work.get()["nonstructural_level"]) == (True, "LS")
    owner.pages.post(page, shown.values("Apply") | {"nonstructural_level": "PR"})
    assert work.get()["nonstructural_level"] == "PR"


def test_a_band_renamed_on_a_stale_page_carries_its_own_buildings(owner, editor):
    bands = [{"name": name, "low": low, "high": low + 50} for name, low in (("A", 0), ("B", 50), ("C", 100))]
    assert owner.api.patch("/api/v1/rating-policy/", {"cost_bands": bands}).status_code == 200
    ids = [owner.create("buildings", {"name": "Sample Hall", "cost_band": band})["id"] for band in "AB"]
    mine = row("band-0", name="") | row("band-1", name="Moderate", low="0")
    assert save_both(editor, owner, "/rating-policy/", row("band-2", high="200"), mine).status == 200
    assert [owner.api.get(f"/api/v1/buildings/{each}/").json()["cost_band"] for each in ids] == [
        "A",
        "Moderate",
    ]

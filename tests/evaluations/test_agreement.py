"""The form prints what the building, site and analysis say, and the review names where they differ."""

import pytest

from evaluations.sample_analysis import LAB_BLOCK_C
from seismic.documents.models import Document
from tests.support.cast import form_values
from tests.support.documents import render_here
from tests.support.evaluating import Evaluating, form_text, words_of
from tests.support.pictures import upload

SHAKING = {"site_class": "D", "ss": 1.283, "s1": 0.487, "source": "Sample report"}
SITE = {"name": "Quad", "address": "1 Campus Drive", "site_class": "D", "site_class_basis": "Borings"}


def site_with(owner, shaking=None, **fields):
    site = owner.create("sites", SITE | fields)["id"]
    if shaking:
        enter(owner, site, "bse-2e", shaking)
    return site


def enter(owner, site, level, values):
    assert owner.api.put(f"/api/v1/sites/{site}/hazards/{level}/", values).status_code == 200


def building(owner, **fields):
    return owner.create("buildings", {"name": "Sample Hall"} | fields)["id"]


def save_analysis(work, **typed):
    page = f"{work.page}analysis/"
    sent = form_values(work.person.pages.get(page).context["form"]) | typed
    assert work.person.pages.post(page, sent).status_code == 302


@pytest.fixture
def site(owner):
    return site_with(owner, SHAKING)


@pytest.fixture
def work(owner, site):
    return Evaluating.start(owner, building(owner, site=site, address="20 Library Walk"))


@pytest.mark.parametrize(("category", "level"), [("", "CP"), ("II", "CP"), ("III", "LtdS"), ("IV", "LS")])
def test_a_risk_category_starts_at_its_own_objective(owner, site, category, level):
    work = Evaluating.start(owner, building(owner, site=site, risk_category=category), analysis=None)
    save_analysis(work, building_type="C2", levels="12 700")
    assert work.get()["analysis"]["performance_level"] == level
    assert "performance_level_too_low" not in work.review()


def test_a_link_to_the_calculator_starts_at_its_risk_categorys_objective(client, db):
    link = {"building_type": "C2", "sxs": 1, "sx1": 0.6, "levels": "12 700", "risk_category": "III"}
    assert client.get("/base-shear/tier1/", link).context["inputs"].performance_level == "LtdS"


@pytest.mark.parametrize("stated", [{}, {"risk_category": "II"}])
def test_the_api_starts_at_collapse_prevention_and_the_review_flags_it(owner, stated):
    work = Evaluating.start(owner, building(owner, risk_category="III"), analysis=LAB_BLOCK_C | stated)
    save_analysis(work)
    assert work.get()["analysis"]["performance_level"] == "CP"
    assert "Limited Safety" in work.review()["performance_level_too_low"]
    assert "Structural objective Collapse Prevention Below Limited Safety" in form_text(work)


def test_the_form_prints_the_buildings_address_or_else_its_sites(owner, work):
    assert "Address 20 Library Walk" in form_text(work)
    assert "1 Campus Drive" not in form_text(work).partition("Rating summary")[0]
    owner.api.patch(f"/api/v1/buildings/{work.building['id']}/", {"address": ""})
    assert "Address 1 Campus Drive" in form_text(work)


def test_records_that_agree_raise_no_point(work):
    assert not [code for code in work.review() if "differ" in code or "hazard" in code]


def test_a_revision_after_the_sites_class_changed_says_so(owner, work, site):
    work.issue()
    owner.api.patch(f"/api/v1/sites/{site}/", {"site_class": "C", "site_class_basis": "New survey"})
    revision = Evaluating(owner, work.post("revise").json()["id"])
    assert {"site_class_differs", "hazard_out_of_date"} <= revision.review().keys()
    assert "Site class D As analyzed; the site's record has C" in form_text(revision)
    assert "Site class basis – The site's class C is based on: New survey" in form_text(revision)


def test_values_given_outright_keep_the_class_that_they_were_found_for(owner):
    site = site_with(owner, {"site_class": "D", "sxs": 1.2, "sx1": 0.7, "source": "Sample study"})
    work = Evaluating.start(owner, building(owner, site=site), analysis=None)
    save_analysis(work, building_type="C2", levels="12 700")
    owner.api.patch(f"/api/v1/sites/{site}/", {"site_class": "C"})
    assert "Site class D As analyzed" in form_text(work)


def test_the_form_prints_what_was_analyzed_beside_what_the_register_has(owner, work, site):
    record = {"type_east_west": "S1", "risk_category": "III", "stories_above": 3}
    owner.api.patch(f"/api/v1/buildings/{work.building['id']}/", record)
    enter(owner, site, "bse-2e", {"site_class": "D", "sxs": 1.5, "sx1": 1, "source": "Sample study"})
    form = form_text(work)
    assert "Type, east-west C2" in form
    for note in ("register has S1", "register has III", "analysis has 4 levels", "site's record has 1.5, 1"):
        assert note in form


def test_the_sites_design_values_are_set_against_the_level_of_seismicity(owner, work, site):
    enter(owner, site, "bse-1n", {"site_class": "D", "sxs": 1, "sx1": 0.6, "source": "Sample report"})
    assert "seismicity_differs" not in work.review()
    work.patch(analysis=LAB_BLOCK_C | {"seismicity": None, "sds": 0.2, "sd1": 0.1})
    assert "low in the analysis, and high" in work.review()["seismicity_differs"]


def test_damage_control_may_rest_on_the_sites_bse_1e(owner, work, site):
    lower = {"ss": 0.6, "s1": 0.2}
    enter(owner, site, "bse-1e", SHAKING | lower)
    for level, differs in (("DC", False), ("LtdS", True)):
        work.patch(analysis=LAB_BLOCK_C | lower | {"risk_category": "III", "performance_level": level})
        assert ("hazard_differs" in work.review()) is differs


def test_a_corrected_source_is_kept_and_the_review_sees_that_the_analysis_cites_the_old(owner, site):
    work = Evaluating.start(owner, building(owner, site=site), analysis=None)
    save_analysis(work, building_type="C2", levels="12 700")
    assert "hazard_source_differs" not in work.review()
    enter(owner, site, "bse-2e", SHAKING | {"source": "Corrected report"})
    assert "Corrected report" in work.review()["hazard_source_differs"]


@pytest.mark.parametrize(("latitude", "is_far"), [(37.01, False), (37.1, True)])
def test_a_building_far_from_its_site_is_named(owner, latitude, is_far):
    # A tenth of a degree of latitude is 6.9 miles.
    site = site_with(owner, latitude=37, longitude=-122)
    review = Evaluating.start(owner, building(owner, site=site, latitude=latitude, longitude=-122)).review()
    assert ("6.9 miles" in review.get("location_differs", "")) is is_far


def test_a_screening_of_another_type_or_height_is_named(owner, work):
    inputs = {"building_type": "C2", "region": "high", "stories": 4, "soil": "D"}
    screening = owner.create("screenings", {"building": work.building["id"], "inputs": inputs})["id"]
    assert "screening_differs" not in work.review()
    owner.api.patch(f"/api/v1/screenings/{screening}/", {"inputs": inputs | {"building_type": "W2"}})
    assert "W2" in work.review()["screening_differs"]


def test_one_story_cannot_be_claimed_beside_four_levels(owner, work):
    owner.api.put(f"{work.route}screening/one-story/")
    assert "4 levels" in work.review()["statement_differs"]


def test_a_fourth_title_block_picture_is_not_dropped_unsaid(owner, work):
    hall = work.building["id"]
    for caption in ("North", "South", "East", "West"):
        assert "cover_pictures_left_out" not in work.review()
        upload(owner, hall, caption=caption, on_cover=True)
    assert "West" in work.review()["cover_pictures_left_out"]
    assert "only the first 3" in owner.pages.get(f"/buildings/{hall}/photos/").text


def test_pages_and_form_use_words_for_keys(owner, work):
    overrides = [{"name": "concrete_limit_psi", "value": 150}, {"name": "brace_ms", "value": 6}]
    work.patch(analysis=LAB_BLOCK_C | {"overrides": overrides})
    work.answer("basic-load-path", status="C")
    owner.api.put(f"{work.route}screening/no-piles/")
    assert "concrete wall limit = 150 psi" in form_text(work)
    for part in ("preview/", "analysis/", "checklists/", "history/", ""):
        shown = words_of(owner.pages.get(work.page + part).text)
        for key in ("concrete_limit_psi", "brace_ms", "story_limit", "basic-load-path", "no-piles"):
            assert key not in shown, part
    save_analysis(work)
    assert work.get()["analysis"]["overrides"] == overrides


@pytest.mark.parametrize("typed", [{"walls": "A; NS; 8; ; 1200"}, {"levels": "2nd; 12\nRoof; 24; 500"}])
def test_the_analysis_pages_errors_name_columns_in_words(client, db, typed):
    link = {"building_type": "RM2", "sxs": 1, "sx1": 0.6, "levels": "12 700\n24 500"} | typed
    [[message]] = client.get("/base-shear/tier1/", link).context["form"].errors.values()
    assert "_" not in message


def copy(owner, source, **fields):
    body = {"building": building(owner, **fields), "copy_of": source.id}
    return Evaluating(owner, owner.create("evaluations", body)["id"])


def test_a_copy_takes_its_own_sites_hazard_and_no_falling_hazards(owner, work):
    work.patch(hazards={"chimneys": {"status": "present"}}, other_hazards=[{"description": "Glass"}])
    other = site_with(owner, SHAKING | {"site_class": "C", "ss": 0.5, "s1": 0.2}, site_class="C")
    made = copy(owner, work, site=other, risk_category="III").get()
    # Fa = 1.3 and Fv = 1.5 for class C.
    assert (made["result"]["sxs"], made["result"]["sx1"]) == pytest.approx((0.65, 0.3))
    assert (made["analysis"]["seismicity"], made["analysis"]["performance_level"]) == (None, "LtdS")
    assert (made["hazards"], made["other_hazards"], len(made["result"]["walls"])) == ({}, [], 3)


def test_a_copy_for_a_site_with_no_values_waits_for_them_and_keeps_the_rest(owner, work):
    bare = site_with(owner)
    made = copy(owner, work, site=bare)
    assert (made.get()["result"], made.get()["analysis"]["ss"]) == (None, None)
    assert "hazard values" in made.review()["no_analysis"]
    assert owner.pages.get(made.page).status_code == 200
    assert copy(owner, made, site=work.building["site"]).get()["result"]["sxs"] == 1.283
    enter(owner, bare, "bse-2e", SHAKING | {"ss": 1.5})
    save_analysis(made)
    assert (made.get()["result"]["sxs"], len(made.get()["result"]["walls"])) == (1.5, 3)


def test_a_copy_on_the_same_site_keeps_the_hazard_as_it_was_analyzed(owner, work, site):
    assert copy(owner, work, site=site).get()["analysis"]["hazard_source"] == LAB_BLOCK_C["hazard_source"]


def test_a_copy_between_buildings_with_no_sites_says_whose_hazard_it_has(owner):
    made = copy(owner, Evaluating.start(owner))
    assert "Sample Lab" in made.review()["hazard_copied"]
    save_analysis(made, hazard_source="Checked for this building")
    assert "hazard_copied" not in made.review()


def test_the_buildings_page_marks_a_pdf_whose_record_has_changed(owner, work):
    hall = work.building["id"]
    inputs = {"building_type": "C2", "region": "high", "stories": 4, "soil": "D"}
    screening = f"screenings/{owner.create('screenings', {'building': hall, 'inputs': inputs})['id']}"

    def marks():
        return owner.pages.get(f"/buildings/{hall}/").text.count(">out of date<")

    render_here(owner.create(f"{screening}/documents", {"kind": "screening-sheet"})["id"])
    assert marks() == 0
    owner.api.patch(f"/api/v1/{screening}/", {"inputs": inputs | {"soil": "E"}})
    assert marks() == 1
    render_here(owner.create(f"{screening}/documents", {"kind": "screening-sheet"})["id"])
    assert marks() == 1
    owner.create("screenings", {"building": hall, "inputs": inputs})
    assert marks() == 2


def sheet_text(owner, hall, **inputs):
    request = {"r": 5, "height_ft": 30, "weight_kip": 900} | inputs
    saved = owner.create("calculations", {"building": hall, "method": "asce7-elf", "inputs": request})
    document = owner.create(f"calculations/{saved['id']}/documents", {"kind": "calculation-sheet"})
    return words_of(Document.unscoped.get(pk=document["id"]).html)


@pytest.mark.parametrize("has_site", [True, False])
def test_the_calculation_sheet_prints_the_buildings_address(owner, site, has_site):
    hall = building(owner, address="20 Library Walk", site=site if has_site else None)
    sheet = sheet_text(owner, hall, sds=1, sd1=0.6)
    assert ("20 Library Walk" in sheet, "1 Campus Drive" in sheet) == (True, False)


def test_the_calculation_sheet_names_hazard_values_that_are_not_the_sites(owner, site):
    enter(owner, site, "asce7-16", SHAKING)
    hall = building(owner, site=site)
    assert "record has" not in sheet_text(owner, hall, ss=1.283, s1=0.487, site_class="D")
    assert "Ss as 1.5 g. The site's record has 1.283 g" in sheet_text(
        owner, hall, ss=1.5, s1=0.487, site_class="D"
    )

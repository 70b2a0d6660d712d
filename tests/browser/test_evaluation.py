from functools import partial

from playwright.sync_api import expect

from tests.support.browser import create_record
from tests.support.cast import pdf_pages


def start(page, name):
    """The same evaluation as the first test makes by hand, open at its checklists."""
    create = partial(create_record, page.context)

    levels = [{"height_ft": height, "weight_kip": 1000} for height in (12, 24)]
    analysis = {"building_type": "C2", "site_class": "D", "ss": 1.5, "s1": 0.6, "levels": levels}
    evaluation = create("evaluations", building=create("buildings", name=name), analysis=analysis)
    page.goto(f"/evaluations/{evaluation}/checklists/")


def test_a_building_goes_from_new_to_an_issued_pdf(page):
    page.goto("/buildings/new/")
    page.get_by_label("Name", exact=True).fill("Sample Library")
    page.get_by_label("Type, north-south").select_option("C2")
    page.get_by_role("button", name="Save").click()
    page.get_by_role("link", name="Start an evaluation").click()
    page.get_by_role("button", name="Start").click()
    page.get_by_label("Ss and S1").check()
    page.select_option("[name=site_class]", "D")
    page.fill("[name=ss]", "1.5")
    page.fill("[name=s1]", "0.6")
    page.fill("[name=levels]", "12\t1000\n24\t1000")
    # C = 1.2 for two stories of C2, and Sa = SXS = 1.5.
    expect(page.locator("dd.large")).to_have_text("3,600 kip")
    page.get_by_role("button", name="Save the analysis").click()
    page.wait_for_url("**/checklists/")

    page.get_by_role("button", name="The diaphragms are stiff").click()
    expect(page.locator("#answered")).to_have_text("7")
    page.get_by_role("button", name="Next unanswered").click()
    page.keyboard.type("cn")
    page.keyboard.press("k")
    page.keyboard.press("Enter")
    page.keyboard.type("Touches the annex")
    page.keyboard.press("Escape")
    expect(page.locator("#answered")).to_have_text("9")
    expect(page.locator("#saving")).to_have_text("Saved")

    page.get_by_role("link", name="Rating", exact=True).click()
    page.get_by_label("Seismic performance level").select_option("VI")
    expect(page.frame_locator("#preview").locator("tr.lead")).to_contain_text("VI (Very poor)")
    page.get_by_role("button", name="Fill the rest as proposed").click()
    expect(page.get_by_role("radiogroup", name="Adjacent buildings").get_by_label("Yes")).to_be_checked()
    page.get_by_role("button", name="Save").click()

    page.get_by_role("link", name="Review and issue").click()
    expect(page.get_by_text("23 unanswered")).to_be_visible()
    page.get_by_role("button", name="Send for review").click()
    page.get_by_label("I have read these points").check()
    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Issue").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download PDF").click()
    form = " ".join(pdf_pages(download.value.path().read_bytes()))
    for text in ("Sample Library", "VI (Very poor)", "3,600 kip", "Touches the annex"):
        assert text in form
    assert "DRAFT" not in form


def test_on_a_phone_an_answer_waits_for_signal_and_an_override_asks_why(page):
    page.set_viewport_size({"width": 375, "height": 800})
    start(page, "Sample Annex")
    torsion, mass = page.locator("#basic-torsion"), page.locator("#basic-mass")
    page.context.set_offline(True)
    torsion.get_by_label("U", exact=True).check()
    expect(torsion.get_by_role("alert")).to_contain_text("no signal")
    page.context.set_offline(False)
    expect(page.locator("#saving")).to_have_text("Saved")

    mass.get_by_label("NC", exact=True).check()
    expect(page.locator("#saving")).to_have_text("1 not saved")
    mass.get_by_label("Reason for the override").fill("A pool is planned")
    expect(page.locator("#saving")).to_have_text("Saved")
    page.reload()
    expect(torsion.get_by_label("U", exact=True)).to_be_checked()
    expect(mass.get_by_label("NC", exact=True)).to_be_checked()
    assert page.evaluate("document.documentElement.scrollWidth") <= 375


def test_typing_on_never_replaces_a_colleagues_answer(page):
    start(page, "Sample Shared Hall")
    colleague = page.context.new_page()
    colleague.goto(page.url)
    colleague.locator("#basic-torsion").get_by_label("NC", exact=True).check()
    expect(colleague.locator("#saving")).to_have_text("Saved")
    mine = page.locator("#basic-torsion")
    mine.get_by_label("Comment").fill("Looked")
    expect(mine.get_by_label("NC", exact=True)).to_be_checked()
    theirs = colleague.locator("#basic-torsion")
    for text in ("Measured", "Measured again"):
        with colleague.expect_response("**/answers/basic-torsion/") as reply:
            theirs.get_by_label("Comment on").fill(text)
        assert reply.value.status == 409
    theirs.get_by_label("Keep theirs").check()
    theirs.get_by_role("button", name="Save with these choices").click()
    expect(colleague.locator("#saving")).to_have_text("Saved")
    expect(theirs.get_by_label("Comment on")).to_have_value("Looked")


def test_a_key_against_the_analysis_asks_why_at_once(page):
    start(page, "Sample Keyed Hall")
    page.locator("#basic-mass").focus()
    page.keyboard.press("n")
    assert page.evaluate("document.activeElement.name") == "override_reason"


def test_a_narrative_saved_with_no_signal_stays_in_its_form(page):
    start(page, "Sample Offline Hall")
    page.get_by_role("link", name="Narrative").click()
    page.get_by_label("Scope of the work").fill("A long account")
    page.context.set_offline(True)
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("alert")).to_contain_text("still here")
    page.context.set_offline(False)
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("Saved.")).to_be_visible()
    expect(page.get_by_label("Scope of the work")).to_have_value("A long account")


def test_the_performance_level_follows_the_risk_category_until_one_is_chosen(page):
    page.goto("/base-shear/tier1/")
    level = page.get_by_label("Performance level")
    page.get_by_label("III", exact=True).check()
    expect(level).to_have_value("LtdS")
    expect(page.locator("#answer")).to_contain_text("Limited Safety, ASCE 41-17")
    level.select_option("IO")
    page.get_by_label("IV", exact=True).check()
    expect(page.locator("#answer")).to_contain_text("risk category IV")
    expect(level).to_have_value("IO")

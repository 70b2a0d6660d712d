from pathlib import Path

from playwright.sync_api import expect

from tests.support.accessibility import serious_faults
from tests.support.browser import create_record


def test_from_a_misspelled_search_to_a_bulk_edit_a_saved_view_and_a_file(page):
    page.goto("/buildings/")
    for name in ("Sample Observatory East", "Sample Observatory West"):
        create_record(page.context, "buildings", name=name)
    page.get_by_role("searchbox").fill("obsevatory")
    expect(page.locator("#answer .notice")).to_contain_text("observatory for “obsevatory”")
    page.get_by_label("Select all on this page").check()
    page.get_by_label("Select Sample Observatory West").uncheck()
    page.get_by_role("button", name="Edit selected 1").click()
    page.locator("[name=status]").select_option("vacated")
    page.get_by_role("button", name="Review the change").click()
    page.get_by_role("button", name="Change 1 building").click()
    expect(page.locator("tbody tr")).to_have_count(2)

    page.get_by_text("Filter and sort").click()
    page.get_by_label("Vacated").check()
    expect(page.locator("tbody tr")).to_have_count(1)
    assert serious_faults(page) == []
    page.get_by_role("link", name="Save this view").click()
    page.get_by_label("Name").fill("Empty domes")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("link", name="Empty domes")).to_have_attribute("aria-current", "true")

    page.get_by_text("Download").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="CSV").click()
    _, line = Path(download.value.path()).read_text().splitlines()
    assert "Sample Observatory East,vacated" in line


def test_ticks_last_through_paging_until_they_are_used(page):
    page.goto("/buildings/")
    for number in range(52):
        create_record(page.context, "buildings", name=f"Sample Stall {number:02}")
    page.goto("/buildings/?search=stall")
    page.get_by_label("Select Sample Stall 03").check()
    page.get_by_role("link", name="Next").click()
    page.get_by_label("Select Sample Stall 51").check()
    page.get_by_role("link", name="Previous").click()
    expect(page.get_by_label("Select Sample Stall 03")).to_be_checked()
    page.get_by_role("button", name="Edit selected 2").click()
    expect(page.locator("main")).to_contain_text("Sample Stall 03; Sample Stall 51.")
    page.locator("[name=status]").select_option("exempt")
    page.get_by_role("button", name="Review the change").click()
    page.get_by_role("button", name="Change 2 buildings").click()
    expect(page.locator("tbody tr")).to_have_count(50)
    expect(page.get_by_label("Select Sample Stall 03")).not_to_be_checked()

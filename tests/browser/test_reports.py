from playwright.sync_api import expect

from tests.support.reports import report_pdf
from tests.support.zips import zip_of

REPORTS = {
    "Ratings/hall.pdf": report_pdf(caan="9101", name="Reported Hall", rating="II", area_sf="12,345"),
    "Ratings/shed.pdf": report_pdf("lines", caan="9102", name="Reported Shed", rating="II", area_sf="1,000"),
    "Ratings/Scans/9101.pdf": report_pdf("scan"),
}


def test_a_zip_of_reports_goes_from_upload_through_its_preview_to_the_dashboard(page):
    page.goto("/imports/new/")
    page.get_by_label("Spreadsheet or reports").set_input_files(
        {"name": "ratings.zip", "mimeType": "application/zip", "buffer": zip_of(REPORTS)}
    )
    page.get_by_role("button", name="Upload and preview").click()
    expect(page.get_by_role("row", name="9101.pdf")).to_contain_text("attached to “Reported Hall”")

    page.get_by_role("link", name="Files (3)").click()
    page.get_by_role("link", name="hall.pdf").click()
    expect(page.get_by_role("row", name="occupiable area").first).to_contain_text("Page 1")
    page.get_by_role("link", name="ratings.zip").click()
    page.get_by_role("button", name="Import 2 buildings and attach 3 files").click()

    page.get_by_role("link", name="See the dashboard").click()
    expect(page.get_by_role("row", name="13,345").first).to_contain_text("II")
    page.go_back()
    page.once("dialog", lambda question: question.accept())
    page.get_by_role("button", name="Undo this import").click()
    expect(page.get_by_text("Undone by")).to_be_visible()

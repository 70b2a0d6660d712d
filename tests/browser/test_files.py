from playwright.sync_api import expect

from tests.support.attaching import PDF
from tests.support.browser import create_record


def test_files_are_attached_together_and_come_back_unchanged(page):
    building = create_record(page.context, "buildings", name="Sample Hall with files")
    page.goto(f"/buildings/{building}/")
    page.get_by_role("link", name="Attach files").click()
    contents = {"Not really.pdf": b"<html>", "Old report.pdf": PDF}
    page.get_by_label("Files to attach").set_input_files(
        [{"name": name, "mimeType": "application/pdf", "buffer": data} for name, data in contents.items()]
    )
    expect(page.get_by_text("Not really.pdf is not a PDF")).to_be_visible()
    with page.expect_download() as download:
        page.get_by_role("link", name="Old report", exact=True).click()
    assert download.value.path().read_bytes() == PDF
    expect(page.get_by_text("No files yet.")).to_be_hidden()

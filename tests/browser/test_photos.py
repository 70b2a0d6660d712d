from playwright.sync_api import expect

from tests.support.drawn_pdfs import drawn_pdf
from tests.support.pictures import picture


def open_photos(page, contents):
    page.goto("/buildings/new/")
    page.fill("[name=name]", "Photographed Hall")
    page.press("[name=name]", "Enter")
    page.get_by_role("heading", name="Photographed Hall").wait_for()
    page.goto(f"{page.url}photos/")
    files = [
        {"name": name, "mimeType": "image/jpeg", "buffer": content} for name, content in contents.items()
    ]
    page.get_by_label("Files to add").set_input_files(files)


def captions(page):
    return [field.input_value() for field in page.locator("[name=caption]").all()]


def test_photos_are_uploaded_captioned_and_moved_by_keyboard(page):
    open_photos(page, {"a.jpg": picture(), "<b>.jpg": b"Notes", "c.jpg": picture()})
    cards = page.locator("#photos > li")
    expect(cards).to_have_count(2)
    expect(page.locator("#uploads")).to_have_text("<b>.jpg is not a JPEG, PNG or HEIC image.")
    for card, caption in zip(cards.all(), ("North", "South"), strict=True):
        card.get_by_label("Caption").fill(caption)
        page.keyboard.press("Enter")
        expect(card.get_by_role("status")).to_have_text("Saved")
    button = page.get_by_role("button", name="Move South earlier")
    button.press("Enter")
    expect(cards.first.get_by_role("status")).to_have_text("Now 1 of 2")
    expect(button).to_be_focused()
    page.reload()
    assert captions(page) == ["South", "North"]


def test_only_a_choice_replaces_someone_elses_caption(page):
    open_photos(page, {"a.jpg": picture()})
    page.get_by_label("Caption").wait_for()
    other = page.context.new_page()
    other.goto(page.url)
    for tab, caption, outcome in ((other, "Theirs", "Saved"), (page, "Mine", "Not saved.")):
        tab.get_by_label("Caption").fill(caption)
        tab.keyboard.press("Enter")
        expect(tab.locator("#photos [role=status]")).to_have_text(outcome)
    page.get_by_label("Show in the title block").check()
    other.reload()
    assert captions(other) == ["Theirs"]
    page.get_by_label("Keep yours").check()
    page.get_by_role("button", name="Save with these choices").click()
    expect(page.locator("#photos [role=status]")).to_have_text("Saved")
    other.get_by_label("Kind").select_option(index=1)
    expect(other.get_by_label("Caption")).to_have_value("Mine")
    expect(other.get_by_label("Show in the title block")).to_be_checked()


def test_a_caption_is_saved_when_a_link_ends_the_typing(page):
    open_photos(page, {"a.jpg": picture()})
    page.get_by_label("Caption").fill("Parapet")
    page.get_by_role("link", name="History").click()
    expect(page.get_by_role("heading", name="History")).to_be_visible()
    expect(page.get_by_role("link", name="Parapet")).to_be_visible()


def test_an_uploaded_pdf_leads_to_choosing_its_pages(page):
    open_photos(page, {"Framing.pdf": drawn_pdf((3, 4), (3, 4))})
    page.get_by_role("link", name="Choose its pages").click()
    page.get_by_label("Pages").fill("2")
    page.get_by_role("button", name="Add the pages").click()
    expect(page.get_by_label("Caption")).to_have_value("Framing, page 2")

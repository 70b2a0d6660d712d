from playwright.sync_api import expect

from tests.support.browser import create_record


def test_the_opened_panel_keeps_its_filters_and_adds_one_on_an_extra_field(page):
    for name, use, seats in (
        ("Small", "Recitals", "90"),
        ("Large", "Recitals", "1,200"),
        ("Other", "", "900"),
    ):
        create_record(page.context, "buildings", name=f"{name} Odeon", use=use, extra={"Seats": seats})
    page.goto("/buildings/?use=Recitals")
    page.get_by_text("Filter and sort").click()
    expect(page.get_by_label("Recitals")).to_be_checked()
    page.get_by_label("Filter by an extra field").select_option("Seats")
    page.get_by_label("Seats, at least").fill("100")
    expect(page.get_by_role("link", name="Odeon")).to_have_text(["Large Odeon"])
    expect(page.get_by_role("cell", name="1,200")).to_be_visible()

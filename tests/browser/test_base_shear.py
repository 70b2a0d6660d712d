from playwright.sync_api import expect

from tests.support.cast import pdf_pages


def test_from_an_address_to_a_calculation_sheet(page):
    page.goto("/base-shear/")
    page.get_by_label("Site class").select_option("D")
    page.get_by_text("Look up by address").click()
    page.get_by_label("Address").fill("1 Sample St, Sampleton")
    page.get_by_role("button", name="Get values from the USGS").click()
    expect(page.get_by_label("Ss, g")).to_have_value("2.1")

    page.get_by_label("Height above the base").fill(
        "Level\tHeight (ft)\tWeight (kip)\nRoof\t24\t400\n2\t12\t1,200"
    )
    # SDS = 1.4 on the plateau, R = 8, W = 1,600 kip.
    expect(page.locator("dd.large")).to_have_text("280 kip")
    expect(page.get_by_text("SD1 is raised by half")).to_be_visible()

    page.get_by_role("link", name="Save to a building").click()
    page.get_by_label("Name of the new building").fill("Sample Hall")
    page.get_by_role("button", name="Save").click()
    page.get_by_role("button", name="Make the PDF sheet").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download PDF").click()
    sheet = " ".join(pdf_pages(download.value.path().read_bytes()))
    for text in ("Sample Hall", "280 kip", "1 SAMPLE ST", "ASCE 7-16 Eq. 12.8-1"):
        assert text in sheet


def test_a_failed_look_up_says_so_and_typed_values_still_work(page, outside):
    outside.script += [lambda reply: reply.answer(503, b"down")] * 2
    page.goto("/base-shear/site/")
    page.get_by_text("Look up by address").click()
    page.get_by_label("Latitude").fill("37.1")
    page.get_by_label("Longitude").fill("-122.1")
    page.get_by_role("button", name="Get values from the USGS").click()
    expect(page.get_by_text("Nothing was filled in")).to_be_visible()
    page.get_by_label("Ss, g").fill("2")
    expect(page.locator("dd.large").first).to_have_text("1.6 g")


def test_fields_follow_the_edition(page):
    page.goto("/base-shear/")
    expect(page.get_by_label("SDS, g")).to_be_hidden()
    page.get_by_label("7-22", exact=True).check()
    expect(page.get_by_label("SDS, g")).to_be_visible()
    expect(page.get_by_label("Ss, g")).to_be_hidden()


def test_choosing_from_the_table_of_systems_keeps_the_inputs(page):
    page.goto("/base-shear/")
    page.get_by_label("Ss, g").fill("1.25")
    page.get_by_role("link", name="Search the table of systems").click()
    page.get_by_role("searchbox").fill("bearing ordinary concrete")
    expect(page.locator("tbody tr")).to_have_count(2)
    page.get_by_role("link", name="Ordinary reinforced concrete walls").click()
    expect(page.get_by_label("Ss, g")).to_have_value("1.25")
    expect(page.get_by_text("not permitted in design category D")).to_be_visible()


def test_a_listed_value_fills_its_field(page):
    page.goto("/base-shear/boca/")
    page.get_by_label("Usual values of Av").select_option(label="Zone 2")
    # 2.5 × 0.2 × 1.5 × 1.2 / (15 √0.5) × 8,640 kip
    expect(page.locator("dd.large")).to_have_text("733.1 kip")

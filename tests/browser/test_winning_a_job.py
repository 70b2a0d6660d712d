from uuid import uuid4

from playwright.sync_api import expect

from tests.support.accessibility import serious_faults
from tests.support.cast import pdf_pages
from tests.support.offline import no_signal, save_for_later, wait_until_installed


def test_a_job_goes_from_an_empty_estimate_through_no_signal_to_an_acceptance(open_page, product, signed_in):
    name = f"Sample {uuid4().hex[:8]}"
    phone = open_page(product.url, width=375, storage_state=signed_in, service_workers="allow")
    phone.goto("/estimates/new/")
    wait_until_installed(phone)
    with no_signal(phone.context):
        for label, text in {
            "Tallest cripple wall": "24",
            "Length": "40",
            "Width": "25",
            "Name": name,
        }.items():
            phone.get_by_label(label).fill(text)
        phone.get_by_label("Address of the house").fill("1 Sample Street")
        for choice in ("Level", "Poured concrete", "2"):
            phone.get_by_role("radio", name=choice, exact=True).check()
        save_for_later(phone)

    phone.get_by_role("link", name="Price and options").click()
    phone.get_by_label("Also offer “bolt only”").check()
    phone.get_by_label("Strap the water heater").check()
    phone.get_by_role("button", name="Add a line").click()
    phone.get_by_label("Description").fill("Replace rotten sill")
    phone.get_by_label("Quantity").fill("-8")
    expect(phone.locator(".own-line .error").nth(1)).to_contain_text("Must be from 0.01")
    phone.get_by_label("Quantity").fill("8")
    phone.get_by_label("Cost of one").fill("25")
    # $5,678.98, and $200 with 15% and then 10% on it.
    expect(phone.locator("dd.large")).to_have_text("$5,931.98")
    phone.get_by_role("button", name="Save").click()
    phone.get_by_role("link", name="Send the quote").click()
    phone.get_by_role("button", name="Send quote").click()

    customer = open_page(product.url, width=375)
    customer.goto(phone.get_by_label("The customer's link").input_value())
    expect(customer.get_by_role("img", name="Plan of the foundation")).to_be_visible()
    customer.get_by_label("Strap the water heater").check()
    accept = customer.get_by_role("button", name="Accept for $6,058.48")
    expect(accept).to_be_visible()
    assert customer.evaluate("document.documentElement.scrollWidth") <= 375
    assert serious_faults(customer) == []
    customer.get_by_label("Your full name").fill("Sample Owner")
    accept.dblclick()
    expect(customer.get_by_text("Accepted by Sample Owner")).to_be_visible()

    phone.reload()
    with phone.expect_download() as download:
        phone.get_by_role("link", name="Download PDF").click()
    assert "Accepted by Sample Owner" in " ".join(pdf_pages(download.value.path().read_bytes()))
    phone.goto(f"/estimates/?search={name}")
    expect(phone.locator("tbody tr")).to_have_count(1)
    expect(phone.locator("tbody tr")).to_contain_text("$6,058.48")

"""The toy method, everywhere that a method appears. `test_registry.py` runs these under `toy_settings.py`."""

import json

from django.core.management import call_command

from retrofit.models import Estimate, PriceItem, Quote
from tests.support.cast import pdf_pages
from tests.support.documents import printed_pages, render_here
from tests.support.quoting import Job
from tests.support.schema import published
from tests.support.tabs import Tab

NO_CONDITIONS = {"cripple_height_in": None, "slope": "", "foundation": ""}
PORCH = {"method": "porch", "house": {"porch_length_ft": 20}, **NO_CONDITIONS}
# 20 ft takes 4 braces at $35 and one $65 hour: $400. Then 15% overhead, 10% profit, and the $600 permit.
TOTAL = "1106.00"


def test_it_has_a_calculator_with_a_tab_under_the_house_menu(owner):
    page = Tab.open(owner.pages, "/hillside/").follow("Porch")
    assert (page.path, "Fit 2 knee braces." in page.text) == ("/porch/", True)
    assert [each.label.strip() for each in page.links if "aria-current" in each.attributes] == [
        "House",
        "Porch",
    ]
    live = owner.pages.get("/porch/", {"porch_length_ft": "18'1\""}, headers={"HX-Request": "true"})
    assert live.text.strip() == "<p>Fit 4 knee braces.</p>"


def test_its_estimate_is_previewed_made_and_edited_in_the_pages(owner):
    preview = owner.pages.get("/estimates/preview/", {"method": "porch", "porch_length_ft": "7"})
    assert preview.text.strip() == "<p>Fit 2 knee braces.</p>"
    assert Tab.open(owner.pages, "/estimates/new/").offers("Porch")
    form = Tab.open(owner.pages, "/estimates/new/?method=porch&porch_length_ft=20")
    page = form.press("Price it", customer_name="Sample Customer", address="1 Sample Street")
    assert "Fit 4 knee braces." in page.text
    assert "$1,106.00" in page.text
    assert "bolt only" not in page.follow("Price and options").text
    assert "Fit 5 knee braces." in page.follow("Edit").press("Save", porch_length_ft="25").text


def test_it_is_in_the_api_and_its_guide(owner, anyone):
    schema = published()
    body = schema["paths"]["/api/v1/calc/porch/"]["post"]["requestBody"]["content"]["application/json"]
    assert anyone.post("/api/v1/calc/porch/", body["examples"]["sample"]["value"]).json()["braces"] == 4
    components = schema["components"]["schemas"]
    assert "porch" in components["Estimate"]["properties"]["method"]["enum"]
    assert "Porch" in json.dumps(components["EstimateHouse"])
    assert "`brace-list`" in json.dumps(components)
    assert owner.estimate(**PORCH)["total"] == TOTAL


def test_it_is_in_the_offline_list(client, db):
    site = json.loads(client.get("/service-worker.js").text.splitlines()[0].partition("=")[2].strip(" ;"))
    assert (site["methods"][-1], site["calculators"][-1]) == ("porch", "/porch/")
    assert Tab.open(client, "/offline/").offers("Porch")


def test_it_is_quoted_and_accepted(owner):
    job = Job(owner, **PORCH).send()
    document = Quote.unscoped.get().document_id
    render_here(document)
    printed = " ".join(pdf_pages(owner.api.get(f"/api/v1/documents/{document}/file/").getvalue()))
    for text in (printed, Tab.open(job.customer, job.link).text):
        assert "We will brace the porch at 4 posts." in text
        assert "$1,106.00" in text
    job.accept()
    assert job.estimate["status"] == "accepted"


def test_its_document_is_made_for_it_alone(owner):
    job = Job(owner, **PORCH)
    assert job.page().press("Make the brace list").status == 200
    assert printed_pages(owner, job.post("documents", kind="brace-list").json()) == [
        "Cut 4 braces. Page 1 of 1"
    ]
    assert Job(owner).post("documents", kind="brace-list").status_code == 400


def test_an_older_price_book_gains_its_items(owner):
    PriceItem.unscoped.filter(code="knee_brace").delete()
    assert "Porch work only" in Tab.open(owner.pages, "/price-book/").text
    assert owner.estimate(**PORCH)["total"] == TOTAL


def test_inputs_of_its_first_version_are_converted(owner):
    job, first_version = Job(owner, **PORCH).send(), {"house": {"length_in": 240}, "inputs_version": 1}
    assert Estimate.unscoped.values_list("inputs_version", flat=True).get() == 2
    Estimate.unscoped.update(**first_version)
    content = Quote.unscoped.get().content
    Quote.unscoped.update(content=content | {"estimate": content["estimate"] | first_version})

    assert job.estimate["house"] == {"porch_length_ft": 20}
    assert "A porch 20 ft long." in Tab.open(job.customer, job.link).text
    assert job.send().quote["reference"] == "Q-0001"


def test_it_needs_no_migration(db):
    call_command("makemigrations", "--check", "--dry-run")

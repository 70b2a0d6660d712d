"""What was sent or agreed stands apart from the working draft.

The article's house costs $5,678.98 at the starter prices, and $2,470.94 with its bolts alone.
"""

from decimal import Decimal
from importlib import import_module
from unittest import mock

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.db.migrations.loader import MigrationLoader

from retrofit.estimates.services import estimates
from retrofit.models import Estimate
from retrofit.quotes.services.content import FROZEN_FIELDS
from seismic.core.exceptions import Refused
from tests.support.cast import HOUSE
from tests.support.documents import render_here
from tests.support.pictures import picture
from tests.support.quoting import OPTIONS, SEND, SILL, Job, expire_all
from tests.support.tabs import Tab

SMALL_HOUSE = {"length_ft": 20, "width_ft": 20, "stories": 1}
TWO_PAYMENTS = [{"when": "Bolts are in", "percent": 40}, {"when": "Plywood is up", "percent": 40}]
AT_COST = {"profit_basis": "markup", "profit_percent": 0, "overhead_percent": 0}
VENT = {"description": "Screen a vent", "material_cost": 100, "is_optional": True}
CORRECTED = {
    "customer_name": "Sample Corrected",
    "address": "2 Corrected Street",
    "customer_phone": "510 555 0100",
    "customer_email": "corrected@example.com",
    "notes": "Mind the dog",
}


def own_lines(job):
    return [(line["description"], line["amount"]) for line in job.estimate["lines"] if "own-" in line["code"]]


def warnings(job):
    return [each["code"] for each in job.estimate["offer"]["warnings"]]


@pytest.fixture
def small_job(owner):
    """It is accepted at the minimum price, as a lump sum."""
    owner.api.patch("/api/v1/price-book/", {"minimum_price": 4500})
    job = Job(owner, house=SMALL_HOUSE, pricing=AT_COST | {"itemized": False}).send()
    job.accept()
    assert job.estimate["value"] == "4500.00"
    return job


@pytest.mark.parametrize(
    ("draft", "warning"),
    [
        ({"down_payment": 650, "payments": TWO_PAYMENTS}, "payments_exceed_price"),
        ({"down_payment": 3000}, "payments_exceed_price"),
        ({"discount_amount": 3000}, "discount_exceeds_price"),
    ],
)
def test_a_quote_is_accepted_whatever_the_draft_has_become(owner, draft, warning):
    job = Job(owner, pricing={"bolt_only": True}).send()
    job.change(pricing={"bolt_only": False} | draft)
    assert job.accept(alternative="bolt_only", total="2470.94").status_code == 302
    assert (job.estimate["status"], job.estimate["value"]) == ("accepted", "2470.94")
    assert job.quotes[0]["bill"]["payments"] == []
    assert all(job.estimate["pricing"][name] for name in draft)
    assert warning in warnings(job)


def test_a_quote_is_accepted_though_its_draft_can_no_longer_be_designed(owner):
    job = Job(owner, pricing=OPTIONS).send().change(pricing={"lines": [SILL]})
    Estimate.unscoped.update(house=HOUSE | {"stories": 99})
    assert job.on_quote("accept", name="Sample Owner").status_code == 200
    assert (job.estimate["value"], job.estimate["total"]) == ("5678.98", "5931.98")


def test_a_page_says_accepted_only_once_that_is_stored(owner):
    job = Job(owner).send()
    with mock.patch.object(Estimate, "save", side_effect=Refused("Not now.")):
        page = job.accept()
    assert (page.status_code, "Not now." in page.text, "Accepted by" in page.text) == (409, True, False)
    assert job.quotes[0]["status"] == "sent"


def test_putting_the_estimate_back_leaves_contact_details_and_notes(owner):
    job = Job(owner).send().change(house=SMALL_HOUSE, **CORRECTED)
    restored = job.on_quote("restore").json()
    assert restored["total"] == "5678.98"
    assert {name: restored[name] for name in CORRECTED} == CORRECTED


def test_a_change_order_adds_to_a_minimum_price(small_job):
    job = small_job.change(pricing={"lines": [{"description": "Repair a post", "material_cost": 600}]}).send()
    assert job.quote["bill"]["total"] == "5100.00"
    page = Tab.open(job.customer, job.link).text
    assert "These changes +$600.00" in page
    assert "minimum" not in page

    job.accept()
    assert job.change(pricing={"lines": []}).send().quote["bill"]["total"] == "4500.00"


def test_a_change_that_the_minimum_price_swallowed_is_charged_after_an_upgrade(owner, small_job):
    job = small_job.change(pricing={"lines": [{"description": "Repair a post", "material_cost": 600}]})
    with owner.acting():
        # Release 0.1.0 worked out the minimum afresh at every edit.
        stored = Estimate.objects.get()
        offer = estimates.offer_for(
            Estimate(**{name: getattr(stored, name) for name in FROZEN_FIELDS}), stored.deal
        )
        stored.offer, stored.total = offer.model_dump(mode="json"), offer.bill().total
        stored.lines = [line.model_dump(mode="json") for line in offer.bill().lines]
        stored.save()
    assert job.estimate["total"] == "4500.00"

    apps = MigrationLoader(connection).project_state().apps
    import_module("retrofit.migrations.0008_agreed_minimum").keep_the_agreed_minimum(apps, None)
    assert (job.estimate["value"], job.estimate["total"]) == ("4500.00", "5100.00")
    assert job.send().quote["bill"]["total"] == "5100.00"


def test_work_left_out_of_an_agreed_job_is_credited_in_full(owner):
    owner.api.patch("/api/v1/price-book/", {"minimum_price": 5800})
    job = Job(owner, pricing={"lines": [SILL]}).send()
    job.accept()
    assert job.change(pricing={"lines": []}).send().quote["bill"]["total"] == "5678.98"


def test_an_agreed_job_keeps_its_prices_through_a_change_of_method(owner):
    job = Job(owner).send()
    job.accept()
    owner.api.patch("/api/v1/price-book/", {"permit_fee": 900})
    job.change(method="house", house={"outline_ft": [[0, 0], [40, 0], [40, 25], [0, 25]], "stories": 2})
    assert [line["amount"] for line in job.estimate["lines"] if line["code"] == "permit"] == ["600.00"]


@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        ({"is_optional": False}, ("Screen a vent", "126.50")),
        ({"material_cost": 200}, ("Screen a vent", "253.00")),
        ({"description": "Screen one vent"}, ("Screen one vent", "126.50")),
        (
            {"description": "Screen a vent.", "quantity": 2, "is_optional": False},
            ("Screen a vent.", "253.00"),
        ),
    ],
)
def test_a_chosen_line_that_was_edited_after_sending_is_in_the_job_once(owner, edit, expected):
    job = Job(owner, pricing={"lines": [VENT]}).send().change(pricing={"lines": [VENT | edit]})
    job.accept(extras=["own-screen-a-vent"])
    assert (job.estimate["value"], own_lines(job)) == ("5805.48", [expected])


def test_a_chosen_line_that_was_removed_after_sending_is_back_in_the_job(owner):
    job = Job(owner, pricing={"lines": [VENT]}).send().change(pricing={"lines": []})
    job.accept(extras=["own-screen-a-vent"])
    assert (own_lines(job), job.post("complete").status_code) == ([("Screen a vent", "126.50")], 200)


def test_a_change_order_does_not_list_a_line_whose_twin_was_left(owner):
    job = Job(owner, pricing={"lines": [VENT | {"material_cost": 900}, VENT]}).send()
    job.accept(extras=["own-screen-a-vent-again"])
    job.change(pricing={"extras": ["water_heater_straps"]}).send()
    assert ": Screen a vent" not in Tab.open(job.customer, job.link).text


def test_contact_details_notes_and_photos_raise_no_change_order(owner):
    job = Job(owner).send()
    job.accept()
    job.change(**CORRECTED)
    photo = {"file": SimpleUploadedFile("a.jpg", picture())}
    assert owner.api.post(f"{job.address}photos/", photo, format="multipart").status_code == 201
    assert not job.page().offers("Send a change order")
    assert job.post("send").status_code == 409

    job.change(pricing={"lines": [SILL]}).send()
    assert "(was:" not in Tab.open(job.customer, job.link).text
    assert not job.change(customer_phone="510 555 0199").page().offers("Send a change order")


def test_an_expired_change_order_says_so_and_can_be_sent_again(owner):
    job = Job(owner).send()
    job.accept()
    job.change(pricing={"lines": [SILL]}).send()
    expire_all()
    assert "Change order Q-0001-C1 expired" in job.page().text
    job.page().follow("Send a change order").press(SEND)
    assert [each["status"] for each in job.quotes] == ["sent", "replaced", "accepted"]


def test_a_withdrawn_change_order_does_not_revive_the_one_that_it_replaced(owner):
    job = Job(owner).send()
    job.accept()
    job.change(pricing={"lines": [SILL]}).send().send(message="Again").on_quote("withdraw")
    assert job.page().offers("Send a change order")
    assert not job.change(pricing={"lines": []}).page().offers("Send a change order")


@pytest.mark.parametrize(
    "end",
    [lambda job: job.send(message="Again"), lambda job: job.post("void")],
    ids=["replaced", "void"],
)
def test_a_quote_that_no_longer_stands_gives_no_pdf_that_says_it_is_good(owner, end):
    job = Job(owner).send()
    link = job.link
    render_here(job.quote["document"])
    assert job.customer.get(f"{link}pdf/").status_code == 200
    end(job)
    assert job.customer.get(f"{link}pdf/").status_code == 410
    assert not Tab.open(job.customer, link).offers("Download PDF")


def test_a_customer_keeps_the_pdf_of_a_quote_that_they_declined(owner):
    job = Job(owner).send()
    render_here(job.quote["document"])
    job.decline()
    assert job.customer.get(f"{job.link}pdf/").status_code == 200


def test_a_house_can_be_made_smaller_than_its_payments(owner):
    job = Job(owner, pricing={"down_payment": 560, "payments": [{"when": "Plywood is up", "percent": 90}]})
    page = job.page("edit/").press("Save", **SMALL_HOUSE)
    assert "The payments come to more than the price" in page.text
    [bill] = job.estimate["offer"]["alternatives"]
    assert sum(Decimal(each["amount"]) for each in bill["payments"]) == Decimal(bill["total"]) < 5600
    assert job.post("duplicate").status_code == 201
    assert owner.api.patch(job.address, {"pricing": {"down_payment": 550}}).status_code == 400


def test_a_discount_that_has_outgrown_the_price_stops_only_the_sending(owner):
    job = Job(owner, pricing={"discount_amount": 5000}).change(house=SMALL_HOUSE)
    refused = job.post("send")
    assert (refused.status_code, "Price and options" in refused.json()["detail"]) == (409, True)
    job.change(pricing={"discount_amount": 50}).send()


@pytest.mark.parametrize(
    "design",
    [
        {"method": "house", "house": {"outline_ft": [[5, 5], [5, 30], [45, 30], [45, 5]], "stories": 1}},
        {"cripple_height_in": None, "slope": "", "foundation": ""},
    ],
    ids=["an outline that the form draws from another origin", "a quick count with no conditions"],
)
def test_a_phone_number_corrected_on_the_page_leaves_a_house_from_the_api_as_agreed(owner, design):
    job = Job(owner).change(**design).send()
    job.accept()
    house = job.estimate["house"]
    page = job.page("edit/").press("Save", customer_phone="555-0111")
    assert (job.estimate["customer_phone"], job.estimate["house"]) == ("555-0111", house)
    assert not page.offers("Send a change order")

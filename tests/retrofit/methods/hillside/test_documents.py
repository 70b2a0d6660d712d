from tests.support.cast import AWKWARD_NAME
from tests.support.documents import printed_pages, request_quote
from tests.support.hillside import DWELLING


def estimate_of(person):
    body = {"customer_name": AWKWARD_NAME, "address": "1 Sample Street", "method": "hillside"}
    return person.create("estimates", body | {"house": DWELLING | {"sds": 2}})


def test_every_page_of_the_package_is_marked_for_review(owner):
    document = owner.create(
        f"estimates/{estimate_of(owner)['id']}/documents", {"kind": "calculation-package"}
    )
    pages = printed_pages(owner, document)
    assert all("For a design professional's review. Not for construction." in page for page in pages)
    text = " ".join(pages)
    for words in (AWKWARD_NAME, "28,800", "0.7 × 28,800", "attached garage", "unconfirmed", "Reviewed by"):
        assert words in text


def test_the_quote_names_the_work_that_its_price_leaves_out(owner):
    text = " ".join(printed_pages(owner, request_quote(owner, estimate_of(owner))))
    assert "the price leaves out: 2 primary anchors" in text

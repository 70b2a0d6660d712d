from io import BytesIO
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from retrofit.models import Estimate, PriceBook, SitePhoto
from seismic.documents import pictures
from tests.photos.test_printing import request_pdf
from tests.retrofit.pricebook.test_price_book import ROUTE, untouched
from tests.support.pictures import encoded, picture

LOGO = f"{ROUTE}logo/"


@pytest.fixture
def estimate(owner):
    return owner.estimate()["id"]


@pytest.fixture
def stored(settings, owner):
    return lambda: {path.name for path in Path(settings.MEDIA_ROOT).glob(f"{owner.organization.pk}/photos/*")}


@pytest.fixture
def committing(django_capture_on_commit_callbacks):
    return lambda: django_capture_on_commit_callbacks(execute=True)


def jpeg(content=None):
    return SimpleUploadedFile("sill.jpg", content or picture())


def send(person, estimate, content=None, **fields):
    return person.api.post(
        f"/api/v1/estimates/{estimate}/photos/", {"file": jpeg(content), **fields}, format="multipart"
    )


def test_a_photo_is_scaled_captioned_and_deleted(owner, estimate, stored, committing):
    added = send(owner, estimate, picture(1600, 1200), caption="Sill")
    route = f"/api/v1/site-photos/{added.json()['id']}/"
    assert Image.open(BytesIO(owner.api.get(f"{route}file/").getvalue())).size == (1200, 900)
    assert owner.api.patch(route, {"caption": "Rotten <sill>"}).status_code == 200
    assert "Rotten &lt;sill&gt;" in owner.pages.get(f"/estimates/{estimate}/photos/").text
    assert owner.api.delete(route, headers={"If-Match": added["ETag"]}).status_code == 412
    assert len(stored()) == 2
    with committing():
        assert owner.api.delete(route).status_code == 204
    assert stored() == set()


def test_the_page_takes_twelve_and_says_why_not_the_rest(owner, estimate, stored):
    files = [jpeg(b"%PDF-1.7"), *(jpeg() for _ in range(13))]
    page = owner.pages.post(f"/estimates/{estimate}/photos/", {"file": files}, follow=True).text
    assert all(text in page for text in ("Added 12 of 14", "sill.jpg is a PDF", "at most 12 photos"))
    assert send(owner, estimate).status_code == 409
    assert len(stored()) == 24


def test_a_closed_job_keeps_its_photos_as_they_are(owner, estimate):
    route = f"/api/v1/site-photos/{send(owner, estimate).json()['id']}/"
    Estimate.unscoped.update(stage="void")
    replies = send(owner, estimate), owner.api.patch(route, {"caption": "Late"}), owner.api.delete(route)
    assert [reply.status_code for reply in replies] == [409] * 3
    assert "Take a photo" not in owner.pages.get(f"/estimates/{estimate}/photos/").text


def test_a_file_stays_while_a_record_or_a_document_names_it(owner, estimate, stored, committing):
    send(owner, estimate)
    owner.api.post(LOGO, {"file": jpeg()}, format="multipart")
    names = [str(SitePhoto.unscoped.get().file), str(PriceBook.unscoped.get().logo)]
    passing = [request_pdf(owner, pictures.url_for(name)) for name in names]
    with committing():
        for document in passing:
            document.delete()
    assert len(stored()) == 3
    lasting = [request_pdf(owner, pictures.url_for(name)) for name in names]
    with committing():
        assert owner.api.delete(f"/api/v1/estimates/{estimate}/").status_code == 204
        assert owner.api.delete(LOGO).status_code == 204
    assert stored() == {Path(name).name for name in names}
    with committing():
        for document in lasting:
            document.delete()
    assert stored() == set()


def test_a_transparent_logo_is_small_and_on_white_and_replaces_the_last(owner, rival, stored, committing):
    owner.api.post(LOGO, {"file": jpeg()}, format="multipart")
    clear = SimpleUploadedFile("logo.png", encoded(Image.new("RGBA", (1800, 600), (0, 0, 0, 0)), "PNG"))
    with committing():
        owner.pages.post("/price-book/", untouched(owner) | {"logo": clear})
    logo = Image.open(BytesIO(owner.api.get(LOGO).getvalue()))
    assert (logo.size, logo.getpixel((9, 9)), len(stored())) == ((600, 200), (255, 255, 255), 1)
    assert rival.api.get(LOGO).status_code == 404
    assert '"field":"logo","before":"","after":"picture ' in owner.api.get(f"{ROUTE}history/").text
    owner.pages.post("/price-book/", untouched(owner) | {"remove_logo": "on"})
    assert not owner.api.get(ROUTE).json()["has_logo"]


def test_a_refused_save_leaves_the_logo_and_no_stray_file(owner, stored, committing):
    owner.api.post(LOGO, {"file": jpeg()}, format="multipart")
    before = stored()
    with committing():
        page = owner.pages.post("/price-book/", untouched(owner) | {"logo": jpeg(), "tax_basis": "on_price"})
        reply = owner.api.post(LOGO, {"file": jpeg(b"<svg/>")}, format="multipart")
    assert "Choose the logo's file again" in page.text
    assert reply.json() == {"file": ["sill.jpg is not a JPEG, PNG or HEIC image."]}
    assert stored() == before

from io import BytesIO
from unittest.mock import Mock

import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image
from pypdf import PdfReader

from seismic import isolation
from seismic.attachments import services as attachments
from seismic.attachments.models import Attachment
from seismic.buildings.models import Building
from seismic.calc.inputs import BadInput
from seismic.photos.models import Photo
from seismic.sheets import imaging, limits, page_ranges
from tests.support.documents import render_here
from tests.support.drawn_pdfs import ARCH_D, LANDSCAPE, LETTER, drawn_pdf
from tests.support.evaluating import Evaluating, form_text
from tests.support.pictures import picture, send, upload

SMALL = (3, 4)


@pytest.fixture
def building(owner):
    return owner.create("buildings", {"name": "Sample Hall"})["id"]


def attach(person, building, content, name="Sample set.pdf"):
    with person.acting():
        return attachments.add(Building.objects.get(pk=building), SimpleUploadedFile(name, content))


def add_pages(person, building, pdf, pages="", kind="plan"):
    body = {"attachment": str(pdf.pk), "pages": pages, "kind": kind}
    return person.api.post(f"/api/v1/buildings/{building}/photos/from-pdf/", body)


def numbers(photos):
    return [photo["pdf_page"] for photo in photos]


@pytest.mark.parametrize(
    ("text", "pages"),
    [("2, 5-7", [2, 5, 6, 7]), ("7 1 \u2013 2;2,", [7, 1, 2]), ("3 to 4", [3, 4]), (" ", [])],
)
def test_pages_are_read_in_the_order_given(text, pages):
    assert page_ranges.parse(text, 4) == pages


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("0", "from 1"),
        ("7-5", "backward"),
        ("S1", "S1"),
        ("2-", "2-"),
        ("1.5", "1.5"),
        (",", "like 2, 5-7"),
        ("1-999999", "at most 4"),
        ("1-3, 8-9", "at most 4"),
    ],
)
def test_wrong_pages_are_refused_with_the_cause(text, cause):
    with pytest.raises(BadInput) as error:
        page_ranges.parse(text, 4)
    assert cause in error.value.errors["pages"][0]


def test_a_sheet_is_drawn_at_300_dpi_on_the_paper_that_suits_it_without_its_margins():
    letter, large = imaging.draw(drawn_pdf(LETTER, ARCH_D), [], "a.pdf")
    # The drawing is 6.5 by 9 inches. The large one is 34 by 22, reduced by 11/24. Each has 12 px around it.
    assert (letter.paper, large.paper) == ("letter", "tabloid")
    assert (letter.image.width, letter.image.height) == pytest.approx((1974, 2724), abs=3)
    assert (large.image.width, large.image.height) == pytest.approx((4699, 3049), abs=3)


def test_a_rotated_page_that_opens_without_a_password_is_drawn_as_a_viewer_shows_it():
    (page,) = imaging.draw(drawn_pdf(SMALL, rotate=90, password="", owner_password="x"), [1], "a.pdf")
    image = Image.open(BytesIO(page.image.content))
    assert image.width > image.height
    assert image.getpixel((image.width - 50, 50)) == pytest.approx((255, 0, 0), abs=10)


@pytest.mark.parametrize(
    ("content", "pages", "field", "cause"),
    [
        (drawn_pdf(SMALL, password="secret"), [1], "attachment", "needs a password."),
        (drawn_pdf(SMALL)[:200], [1], "attachment", "is damaged"),
        (drawn_pdf(SMALL, SMALL), [1, 3], "pages", "has 2 pages, so there is no page 3."),
        (drawn_pdf(*[SMALL] * 21), [], "pages", "has 21 pages. Choose at most 20"),
    ],
    ids=["encrypted", "damaged", "too few pages", "too many pages"],
)
def test_a_pdf_that_cannot_be_drawn_is_named_with_the_cause(content, pages, field, cause):
    with pytest.raises(BadInput) as error:
        imaging.draw(content, pages, "Old set.pdf")
    assert error.value.errors[field][0].startswith(f"Old set.pdf {cause}")


def test_a_page_is_added_once_however_often_it_is_asked_for(owner, building):
    pdf = attach(owner, building, drawn_pdf(SMALL, SMALL, SMALL))
    first = add_pages(owner, building, pdf, "3, 1")
    assert (first.status_code, numbers(first.json()["added"])) == (201, [3, 1])
    assert first.json()["added"][0]["caption"] == "Sample set, page 3"
    again = add_pages(owner, building, pdf, "3, 1")
    assert (again.status_code, again.json()) == (200, {"added": [], "already_added": first.json()["added"]})
    body = {"attachment": pdf.pk, "kind": "calculation"}
    page = owner.pages.post(f"/buildings/{building}/photos/from-pdf/", body, follow=True).text
    assert ("Added page 2." in page, "already had pages 1, 3 of" in page) == (True, True)
    assert numbers(owner.api.get(f"/api/v1/buildings/{building}/photos/").json()["results"]) == [3, 1, 2]


def test_a_request_that_is_overtaken_by_its_repeat_adds_nothing(
    owner, building, monkeypatch, django_capture_on_commit_callbacks
):
    pdf, draw = attach(owner, building, drawn_pdf(SMALL)), imaging.draw

    def draw_after_the_repeat(*arguments):
        monkeypatch.setattr(imaging, "draw", draw)
        assert add_pages(owner, building, pdf, "1").status_code == 201
        return draw(*arguments)

    monkeypatch.setattr(imaging, "draw", draw_after_the_repeat)
    with django_capture_on_commit_callbacks(execute=True):
        reply = add_pages(owner, building, pdf, "1").json()
    _, stored = default_storage.listdir(f"{owner.organization.pk}/photos")
    assert (reply["added"], numbers(reply["already_added"]), len(stored)) == ([], [1], 2)


def test_only_the_buildings_own_stored_pdf_is_read_and_the_form_has_a_limit(owner, building, monkeypatch):
    pdf = attach(owner, building, drawn_pdf(SMALL, SMALL))
    other = owner.create("buildings", {"name": "Other Hall"})["id"]
    assert set(add_pages(owner, other, pdf).json()) == {"attachment"}
    monkeypatch.setattr(limits, "MAX_PAGES_IN_FORM", 1)
    assert "at most 1 pages" in add_pages(owner, building, pdf).json()["detail"]
    default_storage.delete(pdf.file.name)
    assert "Sample set.pdf is missing" in add_pages(owner, building, pdf, "1").json()["detail"]


def test_pages_past_the_forms_size_are_refused_and_those_that_fit_are_named(owner, building, monkeypatch):
    pdf = attach(owner, building, drawn_pdf(*[SMALL] * 4))
    add_pages(owner, building, pdf, "1")
    first = Photo.unscoped.get().file
    monkeypatch.setattr(limits, "MAX_BYTES_IN_FORM", 3 * first.size)
    reply = add_pages(owner, building, pdf)
    assert (reply.status_code, "room for only pages 2-3." in reply.json()["detail"]) == (409, True)
    _, stored = default_storage.listdir(f"{owner.organization.pk}/photos")
    assert (Photo.unscoped.count(), len(stored)) == (1, 2)
    default_storage.delete(first.name)
    assert numbers(add_pages(owner, building, pdf, "2-4").json()["added"]) == [2, 3, 4]


@pytest.mark.parametrize(
    ("failure", "cause"),
    [
        (isolation.TimedOut, "took over 25 seconds"),
        (isolation.OutOfMemory, "needs too much memory"),
        (isolation.ChildFailed, "is damaged"),
    ],
)
def test_a_child_that_fails_is_a_refusal_that_leaves_the_server_free(
    owner, building, monkeypatch, failure, cause
):
    pdf = attach(owner, building, drawn_pdf(SMALL))
    monkeypatch.setattr(isolation, "run", Mock(side_effect=failure))
    monkeypatch.setattr(imaging, "MAX_WAIT_SECONDS", 0)
    for _ in range(2):
        assert add_pages(owner, building, pdf).json()["attachment"][0].startswith(f"Sample set.pdf {cause}")


def test_a_busy_server_asks_to_try_again_and_keeps_what_was_typed(owner, building, monkeypatch):
    pdf = attach(owner, building, drawn_pdf(SMALL))
    monkeypatch.setattr(imaging, "MAX_WAIT_SECONDS", 0)
    body = {"attachment": pdf.pk, "kind": "plan", "pages": "1-1"}
    with imaging._drawing:
        reply = add_pages(owner, building, pdf)
        page = owner.pages.post(f"/buildings/{building}/photos/from-pdf/", body).text
    assert (reply.status_code, "busy with another PDF" in reply.json()["detail"]) == (503, True)
    assert ("busy with another PDF" in page, 'value="1-1"' in page) == (True, True)
    assert add_pages(owner, building, pdf).status_code == 201


def test_a_page_keeps_its_resolution_as_either_kind_and_is_no_photo(owner, building):
    (page,) = add_pages(owner, building, attach(owner, building, drawn_pdf(LETTER))).json()["added"]
    path = f"/api/v1/photos/{page['id']}/"
    assert owner.api.patch(path, {"kind": "calculation"}).json()["height"] == page["height"] > 2400
    assert set(owner.api.patch(path, {"kind": "photo"}).json()) == {"kind"}


def test_a_pdf_uploaded_as_a_photo_leads_to_choosing_its_pages(owner, building):
    def post(path, content):
        body = {"kind": "calculation", "file": SimpleUploadedFile("Sums.pdf", content)}
        return owner.pages.post(f"/buildings/{building}/photos/{path}", body, follow=True).text

    replies = [post("pdf/", drawn_pdf(SMALL)) for _ in range(2)]
    pdf = Attachment.unscoped.get()
    link = f"/buildings/{building}/photos/from-pdf/?attachment={pdf.pk}"
    assert all(link in reply for reply in replies)
    assert owner.pages.get(link).context["form"].initial == {"attachment": pdf.pk, "kind": "calculation"}
    assert "Sums.pdf is not a PDF" in post("pdf/", picture())
    assert "Sums.pdf is a PDF. Attach it" in post("", drawn_pdf(SMALL))
    assert "photos/from-pdf/" in send(owner, building, drawn_pdf(SMALL)).json()["file"][0]


def test_an_issued_form_has_a_page_for_each_sheet_though_the_pdf_and_the_sheets_are_deleted(
    owner, building, caplog, django_capture_on_commit_callbacks
):
    pdf = attach(owner, building, drawn_pdf(ARCH_D, LETTER, LANDSCAPE))
    sheets = add_pages(owner, building, pdf, "1").json()["added"]
    sheets += add_pages(owner, building, pdf, "2-3", "calculation").json()["added"]
    document = Evaluating.start(owner, building).issue()["issued_form"]
    with django_capture_on_commit_callbacks(execute=True):
        for sheet in sheets:
            owner.api.delete(f"/api/v1/photos/{sheet['id']}/")
        with owner.acting():
            attachments.delete(pdf, None)
    render_here(document)
    pages = PdfReader(BytesIO(owner.api.get(f"/api/v1/documents/{document}/file/").getvalue())).pages
    texts = [page.extract_text() for page in pages]
    (plan,) = (number for number, text in enumerate(texts) if "Plans and drawings" in text)
    inches = [(page.mediabox.width / 72, page.mediabox.height / 72) for page in pages]
    assert [inches[plan], inches[plan + 1], *inches[-2:]] == [(17, 11), LETTER, LETTER, LANDSCAPE]
    assert all(text in texts[plan + 1] for text in ("Appendix A", "Appendix B"))
    assert all(text in texts[-2] for text in ("Appendix E: Calculation sheets", "Sample set, page 2"))
    assert all(text in texts[-1] for text in ("Sample set, page 3", f"Page {len(pages)} of {len(pages)}"))
    assert "rendered whole" not in caplog.text


@pytest.mark.parametrize(("fields", "letter"), [({}, "F"), ({"analysis": None}, "D")])
def test_calculation_sheets_follow_a_screenings_last_appendix(owner, building, fields, letter):
    upload(owner, building, kind="calculation")
    work = Evaluating.start(owner, building, rating_basis="p154", **fields)
    assert f"Appendix {letter}: Calculation sheets" in form_text(work)

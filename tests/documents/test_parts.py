"""A document that is joined from parts is compared with the same HTML rendered whole."""

import sys
from contextlib import closing
from dataclasses import replace
from io import BytesIO
from unittest.mock import Mock
from uuid import uuid4

import pypdfium2
import pytest
from celery.exceptions import SoftTimeLimitExceeded
from PIL import ImageChops
from pypdf import PdfReader, PdfWriter
from pypdf.errors import PdfReadError

from evaluations.models import Evaluation
from evaluations.services import rating_form
from seismic.core.scope import scope
from seismic.documents import parts, rendering
from seismic.documents.rendering import RenderFailed, render_pdf
from seismic.photos.models import Photo
from tests.support.cast import pdf_pages
from tests.support.evaluating import Evaluating
from tests.support.pictures import upload

PAGE_BREAK = '<p class="own-page">'


@pytest.fixture(autouse=True)
def laid_out(monkeypatch):
    """The HTML of each layout, starting with an empty cache."""
    seen, lay_out = [], rendering._lay_out
    parts.clear_cache()
    monkeypatch.setattr(rendering, "_lay_out", lambda html: seen.append(html) or lay_out(html))
    with scope(uuid4()):
        yield seen


@pytest.fixture(autouse=True)
def fallbacks(monkeypatch):
    """What was logged. A test must take out what it expects, or it could compare two whole renderings."""
    logged = []
    monkeypatch.setattr(rendering.logger, "exception", lambda message: logged.append(sys.exception()))
    yield logged
    assert logged == []


def document(first, *others, head="Head"):
    frame = f'<html lang="en"><title>Title</title><body><div class="running left">{head}</div>'
    return parts.MARK.join([frame, f"<p>{first}</p>", *(f"{PAGE_BREAK}{each}</p>" for each in others)])


def described(content):
    pdf = PdfReader(BytesIO(content), strict=True)

    def place(target):
        if isinstance(target, list):
            return [place(each) for each in target]
        return target.title, pdf.get_destination_page_number(target), rounded([target.left, target.top])

    def link(annotation):
        target = annotation["/A"]["/URI"] if "/A" in annotation else annotation["/Dest"]
        return target, rounded(annotation["/Rect"]), annotation["/BS"]

    return {
        "text": pdf_pages(content),
        "bookmarks": place(pdf.outline),
        "anchors": place(list(pdf.named_destinations.values())),
        "links": [[link(each.get_object()) for each in page.annotations or []] for page in pdf.pages],
        "metadata": (pdf.pdf_header, dict(pdf.metadata), pdf.root_object["/Lang"]),
    }


def rounded(points):
    return [round(float(each), 2) for each in points]


def page_images(content):
    with closing(pypdfium2.PdfDocument(content)) as pdf:
        return [page.render(scale=1.5).to_pil().convert("RGB") for page in pdf]


def assert_same_as_whole(joined, html):
    whole = render_pdf(html, in_parts=False)
    assert described(joined) == described(whole)
    pairs = zip(page_images(joined), page_images(whole), strict=True)
    changed = {number: ImageChops.difference(*pair).getbbox() for number, pair in enumerate(pairs, 1)}
    assert {number: box for number, box in changed.items() if box} == {}
    return whole


def test_a_form_is_the_same_as_whole_at_first_and_after_an_answer_that_redraws_one_part(owner, laid_out):
    work = Evaluating.start(owner)
    photos = [upload(owner, work.building["id"], kind=kind) for kind in ("photo", "plan")]
    with owner.acting():
        html = rating_form.html(Evaluation.objects.get())
        assert_same_as_whole(render_pdf(html), html)
    work.answer("basic-torsion", status="C", comment=f"Quay № 7 {parts.MARK}")
    laid_out.clear()
    with owner.acting():
        html = rating_form.html(Evaluation.objects.get())
        joined = render_pdf(html)
        assert ["Quay № 7" in each for each in laid_out] == [True]
        whole = assert_same_as_whole(joined, html)
    assert len(joined) < len(whole) + 20_000 * html.count(parts.MARK), "each part adds its own font subsets"
    assert joined.count(b"/DCTDecode") == len(photos), "though the cover shows each of them too"


def test_bookmarks_nest_across_parts():
    html = document("<h1>Form</h1><h2>A</h2>", "On</p><h3>A.1</h3><p>", "On</p><h2>Søn</h2><h4>B.1</h4><p>")
    joined = render_pdf(html)
    assert_same_as_whole(joined, html)
    [form, [first, [beneath_first], second, [beneath_second]]] = described(joined)["bookmarks"]
    assert [each[:2] for each in (form, first, beneath_first, second, beneath_second)] == [
        ("Form", 0),
        ("A", 0),
        ("A.1", 1),
        ("Søn", 2),
        ("B.1", 2),
    ]


def test_different_subsets_of_a_font_have_different_names():
    resources = PdfReader(BytesIO(render_pdf(document("One", "Two")))).pages[0]["/Resources"]
    tables = [
        resources["/Font"],
        *(resources["/XObject"][f"/Part{n}"]["/Resources"]["/Font"] for n in (0, 1)),
    ]
    names = [
        table[key]["/DescendantFonts"][0]["/FontDescriptor"]["/FontName"] for table in tables for key in table
    ]
    assert len(set(names)) == len(names) == 3


def test_cached_pages_are_renumbered_when_the_pages_before_them_grow(laid_out):
    render_pdf(document("One", "Last"))
    assert pdf_pages(render_pdf(document(f"One</p>{PAGE_BREAK}More", "Last"))) == [
        "One Page 1 of 3",
        "More Head Page 2 of 3",
        "Last Head Page 3 of 3",
    ]
    assert sum("Last" in each for each in laid_out) == 1


def test_a_new_head_reaches_every_page():
    render_pdf(document("One", "Two"))
    assert pdf_pages(render_pdf(document("One", "Two", head="Other")))[1] == "Two Other Page 2 of 2"


def test_links_lead_from_one_part_to_another():
    html = document('<a href="#end">On</a>', '<a id="end" href="https://example.com/">Out</a>')
    render_pdf(html)
    joined = render_pdf(html)
    assert_same_as_whole(joined, html)
    [[inward], [outward]] = described(joined)["links"]
    assert (inward[0], outward[0]) == ("end", "https://example.com/")
    assert described(joined)["anchors"][0][:2] == ("end", 1)


def test_a_pdf_is_the_same_whatever_was_made_from_its_parts_before():
    drawing = '<b style="opacity: 0.5; background: linear-gradient(red, transparent)">Two</b>'
    first = render_pdf(document("One", drawing))
    render_pdf(document("Jumpy fox", drawing))
    assert render_pdf(document("One", drawing)) == first
    assert_same_as_whole(first, document("One", drawing))


def test_an_organization_never_gets_anothers_part(owner, rival):
    building = owner.create("buildings", {"name": "Sample Lab"})
    address = Photo.unscoped.get(pk=upload(owner, building["id"])["id"]).print_url
    html = document("One", f'<img src="{address}">')
    with owner.acting():
        render_pdf(html)
    with rival.acting(), pytest.raises(RenderFailed):
        render_pdf(html)


def test_a_missing_character_is_reported_the_second_time_too():
    for _ in range(2):
        (warning,) = rendering.render(document("One", "\U0010fffd")).warnings
        assert "U+10FFFD" in warning.message


def test_the_parts_longest_unused_make_room(monkeypatch, laid_out):
    render_pdf(document("Draft 0", "Appendix"))
    room = int(1.5 * sum(len(part.pdf) for part in parts._cache.values()))
    monkeypatch.setattr(parts, "MAX_CACHE_BYTES", room)
    for number in range(1, 8):
        render_pdf(document(f"Draft {number}", "Appendix"))
        assert sum(len(part.pdf) for part in parts._cache.values()) <= room
    render_pdf(document("Draft 0", "Appendix"))
    assert [sum(text in each for each in laid_out) for text in ("Draft 0", "Appendix")] == [2, 1]


def test_a_part_too_large_to_keep_is_still_printed(monkeypatch):
    monkeypatch.setattr(parts, "MAX_CACHE_BYTES", 1)
    assert pdf_pages(render_pdf(document("One", "Two"))) == ["One Page 1 of 2", "Two Head Page 2 of 2"]
    assert not parts._cache


def test_html_that_was_stored_without_marks_is_drawn_whole():
    html = document("One", "Two").replace(parts.MARK, "")
    assert pdf_pages(render_pdf(html)) == ["One Page 1 of 2", "Two Head Page 2 of 2"]
    assert not parts._cache


def test_a_failure_to_join_is_logged_and_the_document_is_rendered_whole(monkeypatch, fallbacks):
    monkeypatch.setattr(PdfWriter, "write", Mock(side_effect=AttributeError("changed in a new release")))
    html = document("One", "Two")
    assert render_pdf(html) == render_pdf(html, in_parts=False)
    assert str(fallbacks.pop()) == "changed in a new release"


def test_so_is_a_failure_to_import_the_library(monkeypatch, fallbacks):
    monkeypatch.delattr("seismic.documents.assembly", raising=False)
    monkeypatch.delitem(sys.modules, "seismic.documents.assembly", raising=False)
    monkeypatch.setitem(sys.modules, "pypdf", None)
    html = document("One", "Two")
    assert render_pdf(html) == render_pdf(html, in_parts=False)
    assert isinstance(fallbacks.pop(), ImportError)


def test_a_damaged_part_in_the_cache_is_not_used_again(fallbacks):
    html = document("One", "Two")
    joined = render_pdf(html)
    key = next(iter(parts._cache))
    parts._cache[key] = replace(parts._cache[key], pdf=b"not a PDF")
    assert render_pdf(html) == render_pdf(html, in_parts=False)
    assert isinstance(fallbacks.pop(), PdfReadError)
    assert render_pdf(html) == joined


def test_a_page_of_another_size_gets_a_frame_of_that_size():
    wide = '<style>@page wide { size: Letter landscape }</style><p style="page: wide">Wide'
    html = document("One", f"Two</p>{wide}")
    joined = render_pdf(html)
    assert [page.mediabox.width for page in PdfReader(BytesIO(joined)).pages] == [612, 612, 792]
    assert "Page 3 of 3" in pdf_pages(joined)[2]


@pytest.mark.parametrize("content", ['<img src="/static/no.png">', '<a href="#nowhere">On</a>'])
def test_bad_content_fails_as_it_does_whole_and_leaves_the_cache_alone(content):
    render_pdf(document("One", "Two"))
    cached = set(parts._cache)
    with pytest.raises(RenderFailed):
        render_pdf(document("One", content))
    assert cached <= set(parts._cache)


def test_a_job_that_is_out_of_time_does_not_start_over(monkeypatch):
    monkeypatch.setattr(PdfWriter, "write", Mock(side_effect=SoftTimeLimitExceeded))
    with pytest.raises(SoftTimeLimitExceeded):
        render_pdf(document("One", "Two"))

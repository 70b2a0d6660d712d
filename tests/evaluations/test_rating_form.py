from io import BytesIO

from pypdf import PdfReader

from evaluations.models import Evaluation
from evaluations.services import review
from seismic.buildings.models import Building, Site
from tests.support.cast import AWKWARD_NAME
from tests.support.documents import printed_pages
from tests.support.evaluating import Evaluating
from tests.support.pictures import upload


def test_the_sample_gives_the_reports_figures_in_the_reports_order(owner):
    owner.api.post("/api/v1/sample-data/")
    document = {"id": Evaluation.unscoped.get().issued_form_id}
    form = " ".join(printed_pages(owner, document))
    for figure in (
        "19,966 kip",
        "2.04",
        "10.3 in",
        "V (Poor)",
        "Most recent rating Good",
        "Engineer's stamp",
    ):
        assert figure in form
    content = owner.api.get(f"/api/v1/documents/{document['id']}/file/").getvalue()
    [_, parts] = PdfReader(BytesIO(content)).outline
    bookmarks = [each.title for each in parts if not isinstance(each, list)]
    assert bookmarks[0] == "Rating summary"
    assert [title[:10] for title in bookmarks[-4:]] == [f"Appendix {letter}" for letter in "ABCD"]


def test_a_revision_of_the_sample_has_nothing_open_and_goes_with_the_samples(owner):
    for _ in range(2):
        owner.api.post("/api/v1/sample-data/")
    Evaluating(owner, Evaluation.unscoped.get().pk).post("revise")
    with owner.acting():
        assert review.find_points(Evaluation.objects.get(revision=2)) == []
    owner.api.delete("/api/v1/sample-data/")
    assert not Building.unscoped.exists()
    assert not Site.unscoped.exists()


def test_a_sample_building_with_the_users_own_work_stays(owner):
    owner.api.post("/api/v1/sample-data/")
    Evaluating.start(owner, str(Building.unscoped.get().pk))
    owner.api.delete("/api/v1/sample-data/")
    assert Evaluation.unscoped.filter(is_sample=False).count() == 1


def test_a_draft_is_marked_on_every_page_and_users_text_stays_text(owner, work):
    upload(owner, work.building["id"], caption=f"Caption {AWKWARD_NAME}")
    work.answer("basic-torsion", status="U", comment=f"Comment {AWKWARD_NAME}")
    pages = printed_pages(owner, work.post("documents", kind="rating-form").json())
    assert all("DRAFT" in page for page in pages)
    for text in ("Caption", "Comment"):
        assert f"{text} {AWKWARD_NAME}" in " ".join(pages)


def test_each_checklist_page_has_the_header_block(owner, work):
    work.patch(nonstructural_level="LS")
    pages = printed_pages(owner, work.post("documents", kind="rating-form").json())
    with_items = [page for page in pages if "Tier 2 " in page]
    assert len(with_items) >= 4
    assert all("Auxiliary CAAN" in page for page in with_items)
    assert sum("U Basic configuration" in page for page in pages) in (1, 2), "its statements fill the width"


def test_an_unconfirmed_list_says_so_on_page_and_form(owner, work):
    work.patch(
        analysis={
            "building_type": "S1",
            "sxs": 1,
            "sx1": 0.6,
            "levels": [{"height_ft": 12, "weight_kip": 90}],
        }
    )
    note = work.get("checklists/")["checklists"][1]["note"]
    assert "41-17" in note
    assert note[:40] in owner.pages.get(f"{work.page}checklists/").text
    assert note[:40] in " ".join(printed_pages(owner, work.post("documents", kind="rating-form").json()))


def test_asked_for_again_unchanged_it_is_the_same_document(work):
    first = work.post("documents", kind="rating-form").json()["id"]
    assert work.post("documents", kind="rating-form").json()["id"] == first
    work.answer("basic-torsion", status="C")
    assert work.post("documents", kind="rating-form").json()["id"] != first


def test_an_empty_evaluation_prints(owner):
    work = Evaluating.start(owner, analysis=None)
    assert "No analysis yet" in printed_pages(owner, work.post("documents", kind="rating-form").json())[-1]

import re

from django.core.files.uploadedfile import SimpleUploadedFile

from seismic.attachments.models import Attachment
from tests.support.attaching import PDF, attach
from tests.support.cast import AWKWARD_NAME, form_values


def test_several_files_are_added_at_once_and_a_form_sent_again_adds_none(owner, building):
    def send():
        contents = {"a.pdf": PDF, "b.pdf": b"<html>", "c.pdf": PDF}
        files = [SimpleUploadedFile(name, content) for name, content in contents.items()]
        return owner.pages.post(
            f"/buildings/{building}/files/", {"kind": "drawings", "file": files}, follow=True
        )

    first = send().text
    assert "Added 2 of 3." in first
    assert "b.pdf is not a PDF" in first
    assert "a.pdf is already attached" in send().text
    assert list(Attachment.unscoped.values_list("title", "kind")) == [("a", "drawings"), ("c", "drawings")]


def test_a_title_is_edited_and_stays_text(owner, viewer, building, rating):
    added = attach(owner, f"ratings/{rating}")
    address = f"/files/{added['id']}/edit/"
    typed = form_values(owner.pages.get(address).context["form"]) | {"title": AWKWARD_NAME}
    assert owner.pages.post(address, typed).url == f"/ratings/{rating}/files/"
    for path in (f"/buildings/{building}/", f"/ratings/{rating}/files/"):
        page = viewer.pages.get(path).text
        assert f'<a href="/files/{added["id"]}/file/">&lt;b&gt;O&#x27;Neil' in page
        assert AWKWARD_NAME not in page
        assert address not in page


def test_deleting_a_record_names_its_files_first_and_then_removes_them(
    owner, building, rating, stored, django_capture_on_commit_callbacks
):
    def confirm(page):
        hidden = re.findall(r'name="(etag|state|contents_seen)" value="(.*?)"', page.text)
        with django_capture_on_commit_callbacks(execute=True):
            typed = {name: value.replace("&amp;", "&") for name, value in hidden}
            return owner.pages.post(page.request["PATH_INFO"], typed, follow=True).text

    for subject in (f"ratings/{rating}", f"buildings/{building}", f"estimates/{owner.estimate()['id']}"):
        attach(owner, subject)
        stale = owner.pages.get(f"/{subject}/delete/")
        attach(owner, subject)
        assert "Not deleted." in confirm(stale)
        assert len(stored()) == 2
        page = owner.pages.get(f"/{subject}/delete/")
        assert "2 attached files" in page.text
        confirm(page)
        assert (stored(), Attachment.unscoped.count()) == ([], 0)

"""What the server does for a form that has waited on a phone."""

from django.contrib.staticfiles import finders
from PIL import Image

from retrofit.models import Estimate
from tests.support.cast import ESTIMATE_FORM

SCRIPT = {"X-Draft": "1"}


def send(person, path="/estimates/new/", headers=SCRIPT, **changes):
    own = {"draft_key": "key-1", "draft_owner": person.membership.draft_owner}
    return person.pages.post(path, ESTIMATE_FORM | own | changes, headers=headers)


def test_script_and_browser_sending_the_same_form_make_one_estimate(owner):
    saved = send(owner, notes="One\nTwo").json()["saved"]
    assert send(owner, headers={}, notes="One\r\nTwo").url == saved["address"]
    assert Estimate.unscoped.get().reference == saved["reference"]


def test_a_refusal_names_the_field_and_leaves_the_key_free(owner):
    assert send(owner, address="").json() == {"refused": "Address of the house: This field is required."}
    assert "saved" in send(owner).json()


def test_a_form_changed_after_it_was_saved_is_offered_as_an_edit(owner):
    address = send(owner).json()["saved"]["address"]
    page = send(owner, headers={}, notes="Later")
    assert (page.status_code, f'action="{address}edit/' in page.text) == (409, True)
    assert Estimate.unscoped.get().notes == ""


def test_an_edit_sent_twice_is_not_stale_but_another_from_that_version_is(owner):
    path = send(owner).json()["saved"]["address"] + "edit/"
    etag = Estimate.unscoped.get().etag
    assert [send(owner, path, etag=etag, notes="Mine").status_code for _ in range(2)] == [200, 200]
    assert "Someone changed" in send(owner, path, etag=etag, notes="Other").json()["refused"]
    assert Estimate.unscoped.get().notes == "Mine"


def test_a_draft_is_not_sent_as_anyone_else(owner, editor, rival):
    for other in (editor, rival):
        reply = send(other, draft_owner=owner.membership.draft_owner)
        assert (reply.status_code, "another account" in reply.text) == (403, True)
    assert not Estimate.unscoped.exists()


def test_the_manifest_names_icons_of_the_sizes_that_it_states(client):
    icons = client.get("/manifest.webmanifest").json()["icons"]
    assert {"192x192", "512x512"} <= {icon["sizes"] for icon in icons}
    for icon in icons:
        with Image.open(finders.find(icon["src"].removeprefix("/static/"))) as image:
            assert f"{image.width}x{image.height}" == icon["sizes"]

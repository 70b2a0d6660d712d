from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from tests.support.cast import AWKWARD_NAME
from tests.support.pictures import picture, send, upload


def listed(person, building, field="caption"):
    return [
        photo[field] for photo in person.api.get(f"/api/v1/buildings/{building}/photos/").json()["results"]
    ]


def test_one_bad_file_does_not_lose_the_others(owner, building):
    contents = {"a.jpg": picture(80, 60), "notes.txt": b"Notes", "b.png": picture(40, 30, "PNG")}
    files = [SimpleUploadedFile(name, content) for name, content in contents.items()]
    page = owner.pages.post(f"/buildings/{building}/photos/", {"kind": "plan", "file": files}, follow=True)
    assert "notes.txt is not a JPEG, PNG or HEIC image." in page.text
    assert (listed(owner, building, "width"), listed(owner, building, "kind")) == ([80, 40], ["plan", "plan"])


def test_the_api_takes_details_with_the_file_and_names_a_wrong_one(owner, building):
    photo = upload(owner, building, caption="Parapet", kind="falling_hazard", on_cover=True)
    assert (photo["caption"], photo["kind"], photo["on_cover"]) == ("Parapet", "falling_hazard", True)
    assert set(send(owner, building, kind="sketch", title="A").json()) == {"kind", "title"}


def test_a_photo_marked_as_a_plan_later_is_as_sharp_as_any_plan(
    owner, building, stored, django_capture_on_commit_callbacks
):
    path = f"/api/v1/photos/{upload(owner, building, file=picture(3000, 1500))['id']}/"
    for kind, width, files in (("plan", 2400, 2), ("photo", 1200, 3), ("plan", 2400, 2)):
        with django_capture_on_commit_callbacks(execute=True):
            assert owner.api.patch(path, {"kind": kind}).json()["width"] == width
        assert len(stored()) == files


def test_photos_move_one_place_and_stop_at_the_ends(owner, building):
    first, _, last = (upload(owner, building, caption=caption)["id"] for caption in "abc")
    for photo, to, order in ((first, "earlier", "abc"), (last, "later", "abc"), (first, "later", "bac")):
        owner.pages.post(f"/photos/{photo}/move/", {"to": to})
        assert listed(owner, building) == list(order)


def test_an_order_must_name_every_photo_once(owner, building):
    a, b = (upload(owner, building, caption=caption)["id"] for caption in "ab")
    path = f"/api/v1/buildings/{building}/photos/order/"
    for order in ([a], [a, a], [a, b, building]):
        assert set(owner.api.put(path, {"order": order}).json()) == {"order"}
    assert owner.api.put(path, {"order": [b, a]}).json() == {"order": [b, a]}
    assert listed(owner, building) == ["b", "a"]


def test_a_stale_edit_is_refused_and_a_move_makes_none_stale(owner, editor, building):
    photo, _ = (upload(owner, building)["id"] for _ in range(2))
    form = {"etag": f"{photo}.1", "kind": "photo"}
    editor.pages.post(f"/photos/{photo}/move/", {"to": "later"})
    assert editor.pages.post(f"/photos/{photo}/edit/", form | {"caption": "Theirs"}).status_code == 302
    page = owner.pages.post(f"/photos/{photo}/edit/", form | {"caption": "Mine"})
    assert (page.status_code, 'value="Mine"' in page.text) == (409, True)
    assert (
        owner.api.delete(f"/api/v1/photos/{photo}/", headers={"If-Match": f'"{photo}.1"'}).status_code == 412
    )
    latest = owner.api.get(f"/api/v1/photos/{photo}/history/").json()["results"][0]
    assert latest["by"] == "editor@example.com"
    assert latest["changes"] == [{"field": "caption", "before": "", "after": "Theirs"}]


def test_a_viewer_sees_captions_as_text_and_no_controls(owner, viewer, building):
    upload(owner, building, caption=AWKWARD_NAME)
    page = viewer.pages.get(f"/buildings/{building}/photos/").text
    assert "&lt;b&gt;O&#x27;Neil" in page
    assert not any(part in page for part in ("<b>", 'type="file"', "/move/", "/delete/", "/edit/"))


def test_files_are_served_to_members_only_and_always_as_jpeg(owner, viewer, rival, building):
    photo = upload(owner, building, file=picture(format="PNG"), name="page.html")["id"]
    for path in (f"/photos/{photo}/file/", f"/photos/{photo}/thumbnail/"):
        reply = viewer.pages.get(path)
        assert (reply["Content-Type"], reply["X-Content-Type-Options"]) == ("image/jpeg", "nosniff")
        clients = (viewer.pages, rival.pages, Client())
        again = [client.get(path, headers={"If-None-Match": reply["ETag"]}).status_code for client in clients]
        assert again == [304, 404, 302]


def test_photos_and_their_files_go_with_the_building(
    owner, building, stored, django_capture_on_commit_callbacks
):
    photo = upload(owner, building)["id"]
    assert len(stored()) == 3
    with django_capture_on_commit_callbacks(execute=True):
        assert owner.api.delete(f"/api/v1/buildings/{building}/").status_code == 204
    assert (owner.api.get(f"/api/v1/photos/{photo}/").status_code, stored()) == (404, [])

"""What must not destroy a file, or leave one behind."""

import zipfile
from io import BytesIO

import pytest
from django.core.management import call_command

from retrofit.models import Estimate
from seismic.attachments import services
from seismic.attachments.models import Attachment
from seismic.buildings.models import Building, Rating
from tests.support.attaching import PDF, attach, post_file
from tests.support.importing import imported, register
from tests.support.racing import racing


def test_removing_the_samples_keeps_those_with_a_file(owner):
    owner.api.post("/api/v1/sample-data/")
    estimate = Estimate.unscoped.first()
    attach(owner, f"estimates/{estimate.pk}")
    attach(owner, f"ratings/{Rating.unscoped.get(is_issued=True).pk}", kind="stamped_form")
    assert owner.api.delete("/api/v1/sample-data/").status_code == 204
    assert (Estimate.unscoped.get(), Building.unscoped.count(), Attachment.unscoped.count()) == (
        estimate,
        1,
        2,
    )


def test_undoing_an_import_keeps_a_building_or_rating_with_a_file_attached_by_hand(owner):
    imported(owner, "name,caan\nSample A,1")
    second = imported(owner, "name,caan,rating\nSample A,1,V\nSample B,2,V\nSample C,3,V")
    for rating in Rating.unscoped.filter(building__caan__in=["1", "2"]):
        attach(owner, f"ratings/{rating.pk}")
    assert "Sample A; Sample B." in second.undo().state["notice"]
    assert register(owner, "name", "rating") == [("Sample A", "V"), ("Sample B", "V")]
    assert Attachment.unscoped.count() == 2


def test_undoing_an_import_removes_its_own_files_unless_they_were_edited(owner, building):
    done = imported(owner, "name,caan\nSample A,1")
    with owner.acting(), services.storing() as store:
        file = store(BytesIO(PDF), "sample.pdf")
        for each in Building.objects.all():
            services.attach(each, file, import_id=done.id)
        edited = services.attach(Building.objects.get(pk=building), file, import_id=done.id)
        services.update(edited, {"title": "Edited"}, None)
    assert "Sample Hall." in done.undo().state["notice"]
    assert register(owner, "name") == [("Sample Hall",)]
    assert Attachment.unscoped.get().title == "Edited"


@pytest.mark.django_db(transaction=True)
def test_an_upload_that_races_with_a_delete_leaves_no_orphan(owner, editor, stored):
    def new_rating():
        return owner.create("ratings", {"building": new_building()["id"], "level": "V", "year": 2019})

    def new_building():
        return owner.create("buildings", {"name": "Sample Hall"})

    for route, new in {"buildings": new_building, "ratings": new_rating, "estimates": owner.estimate}.items():
        for moment, status in (("FOR NO KEY UPDATE", 404), ('INSERT INTO "attachments_', 201)):
            subject = f"{route}/{new()['id']}"
            with racing(lambda gone=subject: editor.api.delete(f"/api/v1/{gone}/"), moment) as race:
                reply = post_file(owner, subject)
            assert (reply.status_code, race.result.status_code) == (status, 204), subject
            assert (stored(), Attachment.unscoped.count()) == ([], 0), subject


@pytest.mark.django_db(transaction=True)
def test_a_backup_holds_the_files(owner, building, settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "uploads"
    attach(owner, f"buildings/{building}")
    call_command("backup", tmp_path / "backup.zip")
    with zipfile.ZipFile(tmp_path / "backup.zip") as backup:
        assert [backup.read(name) for name in backup.namelist() if "/attachments/" in name] == [PDF]

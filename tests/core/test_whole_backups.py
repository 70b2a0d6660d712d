"""A backup is complete, or reports that it is not."""

import json
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from zipfile import ZipFile

import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command
from django.db import connection

from seismic.core.backups import restoring
from seismic.launcher import preparation
from seismic.photos.models import Photo
from tests.support.evaluating import Evaluating
from tests.support.pictures import picture, upload

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture(autouse=True)
def store(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "uploads"


@pytest.fixture
def building(owner):
    return owner.create("buildings", {"name": "Sample Hall"})["id"]


def on_another_connection(work):
    """Runs `work` on another connection, as a request to the running server would."""

    def run():
        try:
            work()
        finally:
            connection.close()

    with ThreadPoolExecutor(1) as pool:
        pool.submit(run).result()


def files_of_photos(backup):
    columns = json.loads(backup.read("manifest.json"))["tables"]["photos_photo"]["columns"]
    rows = [line.split("\t") for line in backup.read("tables/photos_photo").decode().splitlines()]
    return {row[columns.index(name)] for row in rows for name in ("file", "master", "thumbnail")}


def test_a_backup_taken_while_photos_come_and_go_is_whole(owner, building, tmp_path, monkeypatch, settings):
    photos = [upload(owner, building)["id"] for _ in range(2)]
    opened, real_open = [], default_storage.open

    def replace_photos():
        while photos:
            assert owner.api.delete(f"/api/v1/photos/{photos.pop()}/").status_code == 204
        photos.append(upload(owner, building)["id"])

    def open_amid_changes(name):
        opened.append(name)
        # Photos are replaced once while the six original files are copied, and again while the new photo's
        # are.
        if len(opened) in (2, 8):
            on_another_connection(replace_photos)
        return real_open(name)

    monkeypatch.setattr(default_storage, "open", open_amid_changes)
    call_command("backup", tmp_path / "backup.zip")

    settings.MEDIA_ROOT = restored = tmp_path / "restored"
    with ZipFile(tmp_path / "backup.zip") as backup:
        named = files_of_photos(backup)
        assert len(named) == 3
        assert {f"files/{name}" for name in named} <= set(backup.namelist())
        restoring._restore_files(backup, json.loads(backup.read("manifest.json")))
    assert {str(path.relative_to(restored)) for path in restored.rglob("*.jpg")} == named


def test_a_backup_that_lacks_a_file_is_kept_and_fails_with_its_name(owner, building, tmp_path):
    photo = Photo.unscoped.get(pk=upload(owner, building)["id"])
    Path(photo.master.path).unlink()
    with pytest.raises(CommandError, match="incomplete") as error:
        call_command("backup", tmp_path / "backup.zip")
    assert f"{photo.master.name} (photo {photo.pk})" in str(error.value)
    with ZipFile(tmp_path / "backup.zip") as backup:
        assert f"files/{photo.file.name}" in backup.namelist()


def test_a_picture_that_only_an_issued_form_needs_is_missed_too(owner, building, tmp_path):
    photo = Photo.unscoped.get(pk=upload(owner, building)["id"])
    Evaluating.start(owner, building).issue()
    owner.api.delete(f"/api/v1/photos/{photo.pk}/")
    Path(photo.file.path).unlink()
    with pytest.raises(CommandError, match=photo.file.name):
        call_command("backup", tmp_path / "backup.zip")


def test_deleting_a_photo_whose_file_is_lost_makes_backups_whole_again(owner, building, tmp_path):
    photo = Photo.unscoped.get(pk=upload(owner, building)["id"])
    Evaluating.start(owner, building).issue()
    Path(photo.file.path).unlink()
    owner.api.delete(f"/api/v1/photos/{photo.pk}/")
    call_command("backup", tmp_path / "backup.zip")
    with ZipFile(tmp_path / "backup.zip") as backup:
        assert json.loads(backup.read("manifest.json"))["missing_files"] == {}


def test_a_replaced_logo_that_only_the_history_names_is_not_missed(owner, tmp_path):
    for _ in range(2):
        body = {"file": SimpleUploadedFile("a.jpg", picture())}
        assert owner.api.post("/api/v1/price-book/logo/", body, format="multipart").status_code == 200
    call_command("backup", tmp_path / "backup.zip")
    with ZipFile(tmp_path / "backup.zip") as backup:
        assert json.loads(backup.read("manifest.json"))["files"] == 1


def test_a_missing_file_is_reported_before_an_upgrade_and_does_not_stop_it(
    owner, building, tmp_path, monkeypatch, capsys
):
    monkeypatch.setenv("SHEARWORKS_DATA_DIR", str(tmp_path))
    photo = Photo.unscoped.get(pk=upload(owner, building)["id"])
    Path(photo.file.path).unlink()
    preparation._back_up_before_upgrading()
    assert photo.file.name in capsys.readouterr().err
    assert len(list((tmp_path / "backups").iterdir())) == 1

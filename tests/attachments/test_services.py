import hashlib
from io import BytesIO
from uuid import uuid4

import pytest
from django.core.files.base import ContentFile
from django.db import transaction

from seismic.attachments import services
from seismic.attachments.models import Attachment
from seismic.buildings.models import Building, Rating

PDF = b"%PDF-1.4\nsample"


def test_a_worker_attaches_a_stored_file_and_finds_it_again(
    owner, building, rating, stored, django_capture_on_commit_callbacks
):
    import_id = uuid4()
    with owner.acting(), django_capture_on_commit_callbacks(execute=True):
        with services.storing() as store, transaction.atomic():
            store(BytesIO(PDF + b" never attached"), "spare.pdf")
            file = store(BytesIO(PDF), "reports/Sample report.pdf")
            added = services.attach(Rating.objects.get(), file, kind="report", import_id=import_id)
        assert services.find(Building.objects.get(), hashlib.sha256(PDF).hexdigest()) == added
        assert services.find(Building.objects.get(), "0" * 64) is None
    assert (added.title, added.filename, added.size_bytes) == ("Sample report", "Sample report.pdf", 15)
    assert (added.added_by, added.import_id) == ("owner@example.com", import_id)
    assert [path.read_bytes() for path in stored()] == [PDF]


def test_a_worker_that_fails_leaves_no_file(owner, building, stored):
    def work():
        with services.storing() as store, transaction.atomic():
            services.attach(Building.objects.get(), store(BytesIO(PDF), "sample.pdf"))
            raise ZeroDivisionError

    with owner.acting():
        with pytest.raises(ZeroDivisionError):
            work()
        assert not Attachment.objects.exists()
    assert stored() == []


def test_a_title_is_one_visible_line(owner, building):
    with owner.acting():
        added = services.add(Building.objects.get(), ContentFile(PDF, "Sample.pdf"), title="\u200b")
    assert added.title == "Sample"
    path = f"/api/v1/files/{added.pk}/"
    assert owner.api.patch(path, {"title": "\u200b"}).json() == {"title": ["Enter a title."]}
    assert owner.api.patch(path, {"title": "Old\nreport"}).json()["title"] == "Old report"

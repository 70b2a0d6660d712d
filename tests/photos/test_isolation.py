"""Uploads are decoded in a child process, never in the web process."""

import subprocess
from pathlib import Path

import pillow_heif
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from seismic.photos import imaging
from tests.support.pictures import picture, png_claiming, send, upload

HEIC = (Path(__file__).parent / "sideways.heic").read_bytes()
FORMATS = {"jpeg": picture(), "png": picture(format="PNG"), "heic": HEIC}


@pytest.fixture
def no_decoding_here(monkeypatch):
    def fail(*args, **kwargs):
        pytest.fail("The web process opened a picture.")

    monkeypatch.setattr(Image, "open", fail)


@pytest.fixture
def children(monkeypatch):
    """The environment that each child process is given, or None where it inherits this one's."""
    environments = []

    class Recorded(subprocess.Popen):
        def __init__(self, *args, **options):
            environments.append(options.get("env"))
            super().__init__(*args, **options)

    monkeypatch.setattr(subprocess, "Popen", Recorded)
    return environments


def test_the_heic_library_has_the_fix_for_cve_2026_84383():
    assert tuple(map(int, pillow_heif.libheif_version().split("."))) >= (1, 23, 2)


@pytest.mark.parametrize("format", FORMATS)
def test_a_photo_is_read_by_one_child_that_gets_no_secret(
    owner, building, no_decoding_here, children, monkeypatch, format
):
    monkeypatch.setenv("AWS_SECRET_ACCESS_KEY", "sample")
    upload(owner, building, file=FORMATS[format])
    (environment,) = children
    assert environment is not None
    assert not {"SHEARWORKS_SECRET_KEY", "DATABASE_URL", "AWS_SECRET_ACCESS_KEY"} & environment.keys()


def test_changing_a_photos_kind_decodes_nothing_here(owner, building, no_decoding_here):
    photo = upload(owner, building, file=picture(3000, 2000), kind="plan")
    assert owner.api.patch(f"/api/v1/photos/{photo['id']}/", {"kind": "photo"}).json()["width"] == 1200


def test_site_photos_and_logos_are_not_decoded_here(owner, no_decoding_here):
    def body():
        return {"file": SimpleUploadedFile("a.png", FORMATS["png"])}

    house = {"length_ft": 40, "width_ft": 25, "stories": 1}
    estimate = owner.create(
        "estimates", {"customer_name": "Sample", "address": "1 Sample St", "house": house}
    )
    added = owner.api.post(f"/api/v1/estimates/{estimate['id']}/photos/", body(), format="multipart")
    logo = owner.api.post("/api/v1/price-book/logo/", body(), format="multipart")
    assert (added.status_code, logo.status_code) == (201, 200)


def test_a_picture_that_needs_too_much_memory_is_refused(owner, building, stored, monkeypatch):
    monkeypatch.setattr(imaging, "MAX_MEMORY_BYTES", 200 * 2**20)
    # Decoded, it takes 4 bytes a pixel, or 244 MiB. The header alone makes the decoder ask for that.
    reply = send(owner, building, png_claiming(8000, 8000), "plan.png")
    assert reply.json() == {"file": ["plan.png needs too much memory to read. Upload a smaller copy."]}
    assert stored() == []

from io import BytesIO
from pathlib import Path
from random import Random

import pillow_heif
import pytest
from PIL import ExifTags, Image, ImageCms, ImageDraw, ImageOps
from pytest import approx

from tests.support.pictures import BLUE, RED, encoded, marked, picture, png_claiming, send, upload

# Stored as `marked(128, 64)`, with a quarter turn clockwise to make, a maker's name and a location.
HEIC = (Path(__file__).parent / "sideways.heic").read_bytes()
WHITE = (255, 255, 255)


@pytest.fixture
def served(owner, building):
    def served(content, part="file", **fields):
        photo = upload(owner, building, file=content, **fields)
        return Image.open(BytesIO(owner.api.get(f"/api/v1/photos/{photo['id']}/{part}/").getvalue()))

    return served


def quarters(image):
    return [image.getpixel((image.width * x // 4, image.height * y // 4)) for y in (1, 3) for x in (1, 3)]


def like(*colors):
    return [approx(color, abs=12) for color in colors]


def exif(orientation=1):
    tags = Image.Exif()
    tags[ExifTags.Base.Orientation] = orientation
    tags[ExifTags.IFD.GPSInfo] = {ExifTags.GPS.GPSLatitude: (36, 59, 30)}
    return tags


@pytest.mark.parametrize("orientation", range(1, 9))
def test_a_photo_is_turned_upright(served, orientation):
    content = encoded(marked(80, 60), "JPEG", exif=exif(orientation))
    image, upright = served(content), ImageOps.exif_transpose(Image.open(BytesIO(content)))
    assert (image.size, quarters(image)) == (upright.size, like(*quarters(upright)))


def test_a_heic_is_turned_once_and_loses_its_location(served):
    image = served(HEIC)
    assert (image.format, image.size, quarters(image)) == ("JPEG", (64, 128), like(BLUE, RED, BLUE, BLUE))
    assert b"Sample Phone" in HEIC
    assert not image.getexif()


@pytest.mark.parametrize(("part", "kind"), [("file", "photo"), ("file", "plan"), ("thumbnail", "photo")])
def test_nothing_but_the_pixels_is_kept(served, part, kind):
    profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    content = encoded(
        marked(80, 60), "JPEG", exif=exif(), comment="Home", xmp=b"<Home/>", icc_profile=profile
    )
    assert [marker for marker, _ in served(content, part, kind=kind).applist] == ["APP0"]


def test_a_broken_profile_or_exif_block_does_not_refuse_the_photo(served):
    content = encoded(marked(80, 60), "JPEG", icc_profile=b"nonsense", exif=b"Exif\0\0nonsense")
    assert quarters(served(content)) == like(RED, BLUE, BLUE, BLUE)


def test_colors_are_read_through_the_profile(served):
    profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    red_for_blue = profile.replace(b"rXYZ", b"?XYZ").replace(b"bXYZ", b"rXYZ").replace(b"?XYZ", b"bXYZ")
    image = served(encoded(marked(80, 60), "PNG", icc_profile=red_for_blue))
    assert quarters(image) == like(BLUE, RED, RED, RED)


@pytest.mark.parametrize(
    ("image", "format", "options", "color"),
    [
        (Image.new("RGBA", (8, 8), (0, 0, 0, 0)), "PNG", {}, WHITE),
        (Image.new("LA", (8, 8), (0, 128)), "PNG", {}, (127, 127, 127)),
        (Image.new("P", (8, 8), 0), "PNG", {"transparency": 0}, WHITE),
        (Image.new("I;16", (8, 8), 16384), "PNG", {}, (64, 64, 64)),
        (Image.new("CMYK", (8, 8), (255, 0, 0, 0)), "JPEG", {}, (0, 255, 255)),
    ],
)
def test_each_color_mode_looks_as_it_would_on_white_paper(served, image, format, options, color):
    assert [served(encoded(image, format, **options)).getpixel((4, 4))] == like(color)


def test_each_kind_has_its_size_and_nothing_is_enlarged(served):
    assert served(picture(4000, 3000)).size == (1200, 900)
    assert served(picture(4000, 3000), kind="plan").size == (2400, 1800)
    assert served(picture(4000, 3000), "thumbnail").size == (480, 360)
    assert served(picture(5000, 1, "PNG")).size == (1200, 1)
    assert served(picture(80, 60)).size == (80, 60)


def test_every_hairline_of_a_scanned_drawing_survives(served):
    drawing = Image.new("1", (4800, 100), 1)
    columns = range(100, 4700, 101)
    for x in columns:
        ImageDraw.Draw(drawing).line((x, 0, x, 100), 0)
    image = served(encoded(drawing, "PNG"), kind="plan").convert("L")
    assert max(image.getpixel((x // 2, 25)) for x in columns) < 180


def test_forty_of_the_grainiest_photos_fit_in_ten_megabytes(owner, building):
    noise = Image.frombytes("RGB", (1200, 1200), Random(0).randbytes(1200 * 1200 * 3))
    photo = upload(owner, building, file=encoded(noise, "PNG"))
    assert 40 * len(owner.api.get(f"/api/v1/photos/{photo['id']}/file/").getvalue()) <= 8_000_000


DAMAGED = "is damaged or incomplete. Upload the original again."
REFUSED = {
    "empty": (b"", "is empty."),
    "svg": (b"<svg xmlns='http://www.w3.org/2000/svg'/>", "is not a JPEG, PNG or HEIC image."),
    "gif": (picture(format="GIF"), "is not a JPEG, PNG or HEIC image."),
    "jpeg's header": (picture()[:40], DAMAGED),
    "cut jpeg": (picture(800, 600)[:-2000], DAMAGED),
    "cut png": (picture(800, 600, "PNG")[:-500], DAMAGED),
    "cut heic": (HEIC[:-40], DAMAGED),
    "damaged heic": (HEIC.replace(b"hvcC", b"????"), DAMAGED),
    "many pixels": (png_claiming(8100, 8100), "is over the limit of 65 megapixels."),
    "far too many": (png_claiming(60_000, 60_000), "is over the limit of 65 megapixels."),
    "many bytes": (picture().ljust(30_000_001), "is over the limit of 30 MB."),
}


@pytest.mark.parametrize("case", REFUSED)
def test_a_bad_file_is_refused_with_its_name_and_the_cause(owner, building, stored, case):
    import seismic.documents.rendering  # noqa: F401  (WeasyPrint tells Pillow to accept cut files)

    content, cause = REFUSED[case]
    reply = send(owner, building, content, "east wall.jpg")
    assert (reply.status_code, reply.json()) == (400, {"file": [f"east wall.jpg {cause}"]})
    assert stored() == []


def test_a_pdf_is_refused_with_the_routes_that_take_its_pages(owner, building, stored):
    reply = send(owner, building, b"%PDF-1.7", "east wall.jpg")
    [message] = reply.json()["file"]
    assert (reply.status_code, stored()) == (400, [])
    assert message.startswith("east wall.jpg is a PDF. Attach it at buildings/")
    assert message.endswith("/photos/from-pdf/.")


def test_a_heic_that_lacks_its_last_tile_is_refused(owner, building, served, monkeypatch):
    monkeypatch.setattr(pillow_heif.options, "GRID_TILE_SIZE", 64)
    tiled = BytesIO()
    pillow_heif.from_pillow(marked(128, 128)).save(tiled)
    assert quarters(served(tiled.getvalue())) == like(RED, BLUE, BLUE, BLUE)
    assert send(owner, building, tiled.getvalue()[:-10], "a.heic").json() == {"file": [f"a.heic {DAMAGED}"]}

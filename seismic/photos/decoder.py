"""Decodes an uploaded image in the child process that `imaging.read` starts. Only child processes import it.

The file comes on standard input, and the requested sizes as arguments. The output is one line of JSON, with
either the reason for rejecting the file or each JPEG's length, width and height, and then the JPEGs.
"""

import json
import os
import sys
from contextlib import suppress
from io import BytesIO
from typing import IO

from PIL import ExifTags, Image, ImageCms, UnidentifiedImageError

from seismic.photos.limits import DAMAGED, MAX_PIXELS, TOO_MANY_PIXELS, Unreadable

HEIC_BRANDS = (b"heic", b"heix", b"heim", b"heis", b"hevc", b"hevx", b"mif1", b"msf1")
PLAN_PIXELS = 2400  # This is 320 dpi across a Letter page.
PHOTO_PIXELS = 1200
THUMBNAIL_PIXELS = 480
LOGO_PIXELS = 600  # This is 300 dpi across two inches.
PHOTO_BYTES = 200_000  # Forty photos leave 2 MB of a 10 MB PDF for its plans and text.
UPRIGHT = {
    2: Image.Transpose.FLIP_LEFT_RIGHT,
    3: Image.Transpose.ROTATE_180,
    4: Image.Transpose.FLIP_TOP_BOTTOM,
    5: Image.Transpose.TRANSPOSE,
    6: Image.Transpose.ROTATE_270,
    7: Image.Transpose.TRANSVERSE,
    8: Image.Transpose.ROTATE_90,
}

# A JPEG is its content, its width and its height.
Jpeg = tuple[bytes, int, int]


def main() -> None:
    try:
        image = decode(BytesIO(sys.stdin.buffer.read()))
    except Unreadable as cause:
        print(json.dumps({"refusal": str(cause)}))
        return
    encoders = {"plan": as_plan, "photo": as_photo, "thumbnail": as_thumbnail, "logo": as_logo}
    jpegs = [encoders[size](image) for size in sys.argv[1:]]
    header = json.dumps({"jpegs": [(len(content), width, height) for content, width, height in jpegs]})
    sys.stdout.buffer.writelines([header.encode(), b"\n", *(content for content, *_ in jpegs)])


def decode(file: IO[bytes]) -> Image.Image:
    """Returns the image at a plan's size. The pixel limit is checked before anything is decoded."""
    formats = ["JPEG", "PNG"]
    if _is_heic(file):
        if _is_truncated_heic(file):
            raise Unreadable(DAMAGED)
        # This library is slow to load, so it is imported only for HEIC files.
        from pillow_heif import register_heif_opener

        register_heif_opener(thumbnails=False, depth_images=False, aux_images=False)
        formats = ["HEIF"]
    file.seek(0)
    try:
        image = Image.open(file, formats=formats)
        if image.width * image.height > MAX_PIXELS:
            raise Unreadable(TOO_MANY_PIXELS)
        return _normalize(image)
    except Image.DecompressionBombError:
        raise Unreadable(TOO_MANY_PIXELS) from None
    except UnidentifiedImageError:
        raise Unreadable(_why_unreadable(file)) from None
    except (MemoryError, Unreadable):
        raise
    except Exception:  # Each decoder reports damage in its own way.
        raise Unreadable(DAMAGED) from None


def as_plan(image: Image.Image) -> Jpeg:
    # Color is kept at full resolution, or thin red and blue lines would smear.
    return _encode_jpeg(image, quality=88, subsampling="4:4:4")


def as_photo(image: Image.Image) -> Jpeg:
    """Lowers the quality, then the size, until the photo fits. Foliage and gravel compress poorly."""
    image = _shrink_to(image, PHOTO_PIXELS)
    while True:
        for quality in (80, 70, 60, 50):
            if len((jpeg := _encode_jpeg(image, quality))[0]) <= PHOTO_BYTES:
                return jpeg
        image = _shrink_to(image, int(max(image.size) * 0.85))


def as_logo(image: Image.Image) -> Jpeg:
    return as_plan(_shrink_to(image, LOGO_PIXELS))


def as_thumbnail(image: Image.Image) -> Jpeg:
    return _encode_jpeg(_shrink_to(image, THUMBNAIL_PIXELS), quality=75)


def _is_heic(file: IO[bytes]) -> bool:
    file.seek(4)
    return file.read(4) == b"ftyp" and file.read(4) in HEIC_BRANDS


def _is_truncated_heic(file: IO[bytes]) -> bool:
    """Detects a truncated file.

    Phones store images in tiles, and libheif silently paints missing ones green.
    """
    end, start = file.seek(0, os.SEEK_END), 0
    while start < end:
        # Each box of the file begins with its length and its type. A length of 1 is followed by a longer one.
        file.seek(start)
        length, kind = int.from_bytes(file.read(4)), file.read(4)
        if length == 1:
            length = int.from_bytes(file.read(8))
        start = start + length if length else end
        if kind == b"mdat" and start > end:
            return True
    return False


def _why_unreadable(file: IO[bytes]) -> str:
    file.seek(0)
    start = file.read(12)
    if start.startswith(b"%PDF"):
        return "is a PDF. Export the page as a PNG or JPEG image."
    if start.startswith((b"\xff\xd8", b"\x89PNG")) or _is_heic(file):
        return DAMAGED
    return "is not a JPEG, PNG or HEIC image."


def _normalize(image: Image.Image) -> Image.Image:
    image.draft(None, _size_within(image, PLAN_PIXELS))
    image.load()
    transpose, profile = _orientation_fix(image), image.info.get("icc_profile")
    image = _to_srgb(_flatten_on_white(_shrink_to(_to_eight_bit(image), PLAN_PIXELS)), profile)
    if transpose is not None:
        image = image.transpose(transpose)
    image.info = {}  # Otherwise Pillow would copy the original's comment into the JPEG.
    return image


def _orientation_fix(image: Image.Image) -> Image.Transpose | None:
    """Returns the transpose that makes the image upright. The HEIC decoder has already applied its own."""
    with suppress(Exception):  # Broken metadata is no reason to reject the image.
        return UPRIGHT.get(image.getexif().get(ExifTags.Base.Orientation, 1))
    return None


def _to_eight_bit(image: Image.Image) -> Image.Image:
    """Converts to a mode that scales smoothly, since palette and 1-bit images would lose their thin lines."""
    if image.mode.startswith("I"):
        # Converting alone clips at 255, which turns nearly everything white.
        return image.point(lambda value: value / 257).convert("L")
    if image.has_transparency_data and image.mode not in ("LA", "RGBA"):
        return image.convert("RGBA")
    if image.mode in ("1", "P"):
        return image.convert("L" if image.mode == "1" else "RGB")
    return image


def _flatten_on_white(image: Image.Image) -> Image.Image:
    if image.mode not in ("LA", "RGBA"):
        return image
    background = Image.new(image.mode.removesuffix("A"), image.size, "white")
    background.paste(image, mask=image.getchannel("A"))
    return background


def _to_srgb(image: Image.Image, profile: bytes | None) -> Image.Image:
    if profile:
        # A broken profile is no reason to reject the image.
        with suppress(ImageCms.PyCMSError):
            srgb = ImageCms.createProfile("sRGB")
            image = ImageCms.profileToProfile(image, BytesIO(profile), srgb, outputMode="RGB") or image
    return image.convert("RGB")


def _size_within(image: Image.Image, pixels: int) -> tuple[int, int]:
    scale = min(1, pixels / max(image.size))
    return max(1, round(image.width * scale)), max(1, round(image.height * scale))


def _shrink_to(image: Image.Image, pixels: int) -> Image.Image:
    return image.resize(_size_within(image, pixels), Image.Resampling.BICUBIC, reducing_gap=2)


def _encode_jpeg(image: Image.Image, quality: int, subsampling: str = "4:2:0") -> Jpeg:
    content = BytesIO()
    # Optimizing needs the whole result in one buffer, which a grainy image overflows at full color.
    image.save(content, "JPEG", quality=quality, subsampling=subsampling, optimize=subsampling == "4:2:0")
    return content.getvalue(), image.width, image.height


if __name__ == "__main__":
    main()

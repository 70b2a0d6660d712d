"""Draws pages of a PDF in the child process that `imaging.draw` starts. Nothing else may import it.

The file comes on standard input, and the page numbers as arguments; with none, every page is drawn. The
output is one line of JSON, with either the reason for rejecting the file or a description of each page, and
then each page's JPEG and thumbnail.
"""

import json
import sys
from io import BytesIO

import pypdfium2 as pdfium
from PIL import Image, ImageChops

from seismic.photos import decoder
from seismic.photos.limits import DAMAGED, Unreadable
from seismic.sheets.limits import MAX_PAGES_AT_ONCE

DOTS_PER_INCH = 300  # The rating form's stylesheet has the same number.
POINTS_PER_INCH = 72
# The short and long sides of each paper, in inches.
PAPERS = {"letter": (8.5, 11), "tabloid": (11, 17)}
# A4 and Legal pages are still legible on Letter paper.
MAX_INCHES_ON_LETTER = 14.5
MAX_BYTES = {"letter": 1_000_000, "tabloid": 2_500_000}
BORDER_PIXELS = 12
ENCRYPTED = "needs a password. Save a copy without one, and attach that."


class NoSuchPage(Exception):
    """The pages do not suit the file. The message completes a sentence that begins with its name."""


def main() -> None:
    pages, contents = [], []
    try:
        document = _open(sys.stdin.buffer.read())
        for number in _choose(len(document), [int(argument) for argument in sys.argv[1:]]):
            paper, image = _draw(document, number)
            jpegs = [_encode(image, MAX_BYTES[paper]), decoder.as_thumbnail(image)]
            sizes = [(len(content), width, height) for content, width, height in jpegs]
            pages.append({"number": number, "paper": paper, "jpegs": sizes})
            contents += [content for content, *_ in jpegs]
    except (Unreadable, NoSuchPage) as cause:
        print(json.dumps({"refusal": str(cause), "is_about_pages": isinstance(cause, NoSuchPage)}))
        return
    sys.stdout.buffer.writelines([json.dumps({"pages": pages}).encode(), b"\n", *contents])


def _open(content: bytes) -> pdfium.PdfDocument:
    try:
        document = pdfium.PdfDocument(content)
        document.init_forms()  # Otherwise what was typed in a form's fields would be left out.
    except pdfium.PdfiumError as error:
        if error.err_code == pdfium.raw.FPDF_ERR_PASSWORD:
            raise Unreadable(ENCRYPTED) from None
        if error.err_code == pdfium.raw.FPDF_ERR_SECURITY:
            raise Unreadable("is encrypted. Save a copy without encryption, and attach that.") from None
        raise Unreadable(DAMAGED) from None
    return document


def _choose(count: int, numbers: list[int]) -> list[int]:
    has = f"has {count:,} page{'s' * (count != 1)}"
    if beyond := [number for number in numbers if number > count]:
        raise NoSuchPage(f"{has}, so there is no page {beyond[0]}.")
    if not numbers and count > MAX_PAGES_AT_ONCE:
        raise NoSuchPage(f"{has}. Choose at most {MAX_PAGES_AT_ONCE} at a time.")
    return numbers or list(range(1, count + 1))


def _draw(document: pdfium.PdfDocument, number: int) -> tuple[str, Image.Image]:
    """Returns the paper that suits the page, and the page as a viewer shows it, reduced to fit that paper."""
    try:
        page = document[number - 1]
        short, long = sorted(side / POINTS_PER_INCH for side in page.get_size())
        paper = "letter" if long <= MAX_INCHES_ON_LETTER else "tabloid"
        reduction = min(1, PAPERS[paper][0] / short, PAPERS[paper][1] / long)
        image = page.render(scale=reduction * DOTS_PER_INCH / POINTS_PER_INCH).to_pil().convert("RGB")
        page.close()
    except (pdfium.PdfiumError, ValueError, ZeroDivisionError):
        raise Unreadable(f"is damaged at page {number}. Attach the original again.") from None
    if not (drawn := ImageChops.invert(image).getbbox()):
        return paper, image.convert("L")
    return paper, _without_unused_color(_trim(image, drawn))


def _trim(image: Image.Image, drawn: tuple[int, int, int, int]) -> Image.Image:
    """Cuts off the white margins, since the form has its own. The sheet stays portrait or landscape."""
    left, top = (max(0, edge - BORDER_PIXELS) for edge in drawn[:2])
    right, bottom = min(image.width, drawn[2] + BORDER_PIXELS), min(image.height, drawn[3] + BORDER_PIXELS)
    width, height = right - left, bottom - top
    size = (max(width, height + 1), height) if image.width > image.height else (width, max(width, height))
    trimmed = Image.new("RGB", size, "white")
    trimmed.paste(image.crop((left, top, right, bottom)))
    return trimmed


def _without_unused_color(image: Image.Image) -> Image.Image:
    red, green, blue = image.split()
    is_gray = not (ImageChops.difference(red, green).getbbox() or ImageChops.difference(red, blue).getbbox())
    return red if is_gray else image


def _encode(image: Image.Image, max_bytes: int) -> decoder.Jpeg:
    """Lowers the quality of a grainy scan, but never its resolution, which small print needs more."""
    for quality in (80, 55, 35):
        content = BytesIO()
        image.save(content, "JPEG", quality=quality, subsampling="4:4:4")
        if content.tell() <= max_bytes:
            break
    return content.getvalue(), image.width, image.height


if __name__ == "__main__":
    main()

"""Takes the words and their positions out of a PDF. Only the child process may import this module."""

import math
import re
import time
from collections import Counter
from collections.abc import Iterator
from ctypes import c_double, create_string_buffer

import pypdfium2
import pypdfium2.raw as pdfium

from evaluations.reports import labels, limits
from evaluations.reports.pages import Page, Word

# PDFium gives one of these for a hyphen at the end of a line, and puts no space after it.
_HYPHENS = "\x02\ufffe"
_WORD = re.compile(rf"[^\s{_HYPHENS}]+[{_HYPHENS}]?")
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\u200b-\u200f\u202a-\u202e\ufeff\uffff]")


class Unreadable(Exception):
    """The file is not a sound PDF. The message is for the user."""


def open_pages(content: bytes) -> tuple[int, Iterator[Page]]:
    """Returns the number of pages, and the pages that are to be read."""
    try:
        document = pypdfium2.PdfDocument(content)
    except pypdfium2.PdfiumError:
        is_locked = pdfium.FPDF_GetLastError() in (pdfium.FPDF_ERR_PASSWORD, pdfium.FPDF_ERR_SECURITY)
        raise Unreadable(limits.ENCRYPTED if is_locked else limits.DAMAGED) from None
    if len(document) > limits.MAX_PAGES:
        raise Unreadable(limits.TOO_MANY_PAGES)
    return len(document), _pages(document)


def _pages(document: pypdfium2.PdfDocument) -> Iterator[Page]:
    deadline = time.process_time() + limits.MAX_CPU_SECONDS / 2
    for index in range(min(len(document), limits.MAX_PAGES_READ)):
        yield _page(document, index)
        # The entries come first, and are worth keeping even if the drawings after them are slow to open.
        if time.process_time() > deadline:
            return


def _page(document: pypdfium2.PdfDocument, index: int) -> Page:
    try:
        page = document[index]
        # What was typed into a fillable form becomes text only when the page is flattened and loaded again.
        if document.get_formtype() and pdfium.FPDFPage_Flatten(page, 0) == pdfium.FLATTEN_SUCCESS:
            page.close()
            page = document[index]
        characters = page.get_textpage()
    except pypdfium2.PdfiumError:
        raise Unreadable(limits.DAMAGED) from None
    count = characters.count_chars()
    text = _text(characters, count) if 0 < count <= limits.MAX_PAGE_CHARACTERS else ""
    # Positions cost far more than text, and most pages are prose, photos or calculations.
    words = _upright(_words(characters.raw, text)) if index == 0 or labels.may_have_label(text) else []
    page.close()
    return Page(index + 1, text, words)


def _text(characters: pypdfium2.PdfTextPage, count: int) -> str:
    """Returns the text with exactly one character for each of PDFium's, so that their indexes agree."""
    text: str = characters.get_text_range(errors="replace")
    if len(text) == count:
        return text
    codes = (pdfium.FPDFText_GetUnicode(characters.raw, at) for at in range(count))
    return "".join(chr(code) if code < 0x110000 else "?" for code in codes)


def _words(handle: object, text: str) -> Iterator[tuple[int, Word]]:
    """Yields each word with its angle in degrees. Its position is measured along its own direction."""
    matrix, box, font = pdfium.FS_MATRIX(), pdfium.FS_RECTF(), create_string_buffer(128)
    x, y = c_double(), c_double()

    def origin(at: int) -> tuple[float, float]:
        pdfium.FPDFText_GetCharOrigin(handle, at, x, y)
        return x.value * cos + y.value * sin, x.value * sin - y.value * cos

    for match in _WORD.finditer(text):
        start, end = match.span()
        while start < end:
            pdfium.FPDFText_GetMatrix(handle, start, matrix)
            angle = math.atan2(matrix.b, matrix.a)
            cos, sin = math.cos(angle), math.sin(angle)
            size = abs(pdfium.FPDFText_GetFontSize(handle, start) * (matrix.d * cos - matrix.c * sin))
            left, baseline = origin(start)
            stop = end
            # A footnote mark is raised, and may follow its word with no space.
            if end - start > 1 and abs(origin(end - 1)[1] - baseline) > size / 8:
                stop = next(at for at in range(start + 1, end) if abs(origin(at)[1] - baseline) > size / 8)
            pdfium.FPDFText_GetLooseCharBox(handle, stop - 1, box)
            right = max(box.left * cos, box.right * cos) + max(box.top * sin, box.bottom * sin)
            pdfium.FPDFText_GetFontInfo(handle, start, font, len(font), None)
            written = text[start:stop]
            if not (written.isascii() and written.isprintable()):
                written = _UNPRINTABLE.sub("", re.sub(f"[{_HYPHENS}]", "-", written))
            if written and size > 1 and math.isfinite(left + right + baseline + size):
                yield round(math.degrees(angle)) % 360, Word(written, left, right, baseline, size, font.value)
            start = stop


def _upright(found: Iterator[tuple[int, Word]]) -> list[Word]:
    """Keeps the words that run in the page's main direction, which leaves out watermarks."""
    words = list(found)
    angles = Counter(angle for angle, _ in words).most_common(1)
    return [word for angle, word in words if (angle - angles[0][0] + 2) % 360 <= 4]

"""A long document is rendered in parts, so that a part that has not changed is not rendered again.

A template puts `MARK` between children of `body`: once after its frame (the running headers, and whatever
else every page shows), and then before any element that forces a page break. Each part becomes a PDF of its
own, and the frame is laid over the joined pages, with their numbers. So no part may refer to a page number,
or continue a counter from another part. A page may have its own size, but not its own margins.
"""

import gc
from collections import OrderedDict
from collections.abc import Callable
from dataclasses import dataclass
from hashlib import sha256
from typing import Any
from uuid import UUID

from weasyprint import Document

from seismic.core.scope import organization_in_scope
from seismic.documents import fonts

MARK = "<!-- part -->"
MAX_CACHE_BYTES = 32_000_000
LARGE_DOCUMENT_BYTES = 16_000_000
HIDE_FRAME = """<style>
  .running, .draft { display: none; }
  @page { @bottom-right { content: none; } }
</style>"""
BLANK_PAGE = '<div style="height: 1px; break-after: page"></div>'

LayOut = Callable[[str], Document]


@dataclass(frozen=True)
class Navigation:
    """One page's bookmarks, anchors and links, as WeasyPrint's `Page` lists them."""

    bookmarks: list[tuple[int, str, tuple[float, float], str]]
    anchors: dict[str, tuple[float, ...]]
    links: list[tuple[str, str, Any]]


@dataclass(frozen=True)
class Part:
    pdf: bytes
    pages: list[Navigation]
    sizes: list[tuple[float, float]]
    missing_characters: list[str]


_cache: OrderedDict[tuple[UUID, bytes], Part] = OrderedDict()


def render(html: str, lay_out: LayOut) -> tuple[bytes, list[str]]:
    """Returns the PDF, and the characters that it shows as a box because no font has them."""
    # Imported here so that a worker that prints no such document never loads pypdf.
    from seismic.documents import assembly

    frame_html, first, *others = html.split(MARK)
    parts = [_part(frame_html + HIDE_FRAME + first, lay_out)]
    # A first page has other margins, so each later part is laid out after a blank page that is then dropped.
    parts += [_part(frame_html + HIDE_FRAME + BLANK_PAGE + each, lay_out, skip_pages=1) for each in others]
    frame = _part(frame_html + _blank_pages([size for part in parts for size in part.sizes]), lay_out)
    missing = dict.fromkeys(each for part in (*parts, frame) for each in part.missing_characters)
    if sum(len(part.pdf) for part in parts) > LARGE_DOCUMENT_BYTES:
        gc.collect()  # The finished layouts are cycles of references, which still hold their images.
    return assembly.assemble(frame, parts), list(missing)


def clear_cache() -> None:
    _cache.clear()


def _blank_pages(sizes: list[tuple[float, float]]) -> str:
    """Returns a blank page of each size, in CSS pixels. Sizes other than the first need named pages."""
    names = {size: f"size{number}" for number, size in enumerate(dict.fromkeys(sizes)) if number}
    rules = "".join(f"@page {name} {{ size: {size[0]}px {size[1]}px; }}" for size, name in names.items())
    pages = (
        f'<div style="page: {names[size]}">{BLANK_PAGE}</div>' if size in names else BLANK_PAGE
        for size in sizes
    )
    return f"<style>{rules}</style>{''.join(pages)}"


def _part(html: str, lay_out: LayOut, skip_pages: int = 0) -> Part:
    # The organization is in the key because the HTML names photos that only it may read.
    key = organization_in_scope(), sha256(f"{skip_pages} {html}".encode()).digest()
    if key in _cache:
        _cache.move_to_end(key)
        return _cache[key]
    document = lay_out(html)
    part = _write(document.copy(document.pages[skip_pages:]))
    if len(part.pdf) <= MAX_CACHE_BYTES:
        _cache[key] = part
    while sum(len(each.pdf) for each in _cache.values()) > MAX_CACHE_BYTES:
        _cache.popitem(last=False)
    return part


def _write(document: Document) -> Part:
    navigation = []
    for page in document.pages:
        # A link's last member is its box, which would keep the whole layout in memory.
        navigation.append(Navigation(page.bookmarks, page.anchors, [link[:3] for link in page.links]))
        # These may refer to other parts, so they are written only when the parts are joined.
        page.bookmarks, page.anchors, page.links = [], {}, []
    pdf = document.write_pdf()
    sizes = [(page.width, page.height) for page in document.pages]
    return Part(pdf, navigation, sizes, fonts.missing_characters(document))

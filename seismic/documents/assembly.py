"""Joins the PDFs of a document's parts into one file, under its frame. See `parts.py`."""

from hashlib import sha256
from io import BytesIO
from string import ascii_uppercase
from typing import TYPE_CHECKING, Any

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.generic import Destination, DictionaryObject, Fit, IndirectObject, NameObject, TextStringObject

if TYPE_CHECKING:
    from seismic.documents.parts import Navigation, Part

POINTS_PER_PIXEL = 0.75
SUBSET_TAG_LENGTH = 6


def assemble(frame: "Part", parts: list["Part"]) -> bytes:
    """The frame has a page for each page of the parts, and it supplies the file's metadata."""
    writer = PdfWriter(clone_from=BytesIO(frame.pdf), keep_initial_header=True)
    readers = [PdfReader(BytesIO(part.pdf)) for part in parts]
    for number, reader in enumerate(readers):
        _rename_font_subsets(reader, number)
    contents = [page for reader in readers for page in reader.pages]
    for number, (page, content) in enumerate(zip(writer.pages, contents, strict=True)):
        _draw_beneath(writer, page, content, f"/Part{number}")

    navigation = [page for part in parts for page in part.pages]
    _add_bookmarks(writer, navigation)
    anchors = _add_anchors(writer, navigation)
    for page, in_part, in_frame in zip(writer.pages, navigation, frame.pages, strict=True):
        for link in (*in_part.links, *in_frame.links):
            _add_link(writer, page, link, anchors)

    # A photo that two parts show would otherwise be stored twice.
    writer.compress_identical_objects()
    output = BytesIO()
    writer.write(output)
    return output.getvalue()


def _rename_font_subsets(reader: PdfReader, part_number: int) -> None:
    """WeasyPrint gives every subset of a font the same name, and a printer may then take one for another."""
    resources: Any = reader.pages[0]["/Resources"]  # WeasyPrint's pages all share one table of fonts.
    for reference in resources["/Font"].values():
        font = reference.get_object()
        if "/DescendantFonts" not in font:
            continue
        digest = sha256(f"{part_number} {font['/BaseFont']}".encode()).digest()
        tag = "".join(ascii_uppercase[byte % 26] for byte in digest[:SUBSET_TAG_LENGTH])
        name = NameObject(f"/{tag}+{font['/BaseFont'].partition('+')[2]}")
        descendant = font["/DescendantFonts"][0].get_object()
        font[NameObject("/BaseFont")] = descendant[NameObject("/BaseFont")] = name
        descendant["/FontDescriptor"][NameObject("/FontName")] = name


def _draw_beneath(writer: PdfWriter, page: Any, content: Any, name: str) -> None:
    """Uses a form XObject, since `merge_page` would parse every drawing operator, which is slow."""
    if content.mediabox != page.mediabox:
        raise ValueError("A part's page is not the size of the frame's page.")
    form = content["/Contents"]
    form[NameObject("/Type")] = NameObject("/XObject")
    form[NameObject("/Subtype")] = NameObject("/Form")
    form[NameObject("/BBox")] = content.mediabox
    form[NameObject("/Resources")] = content.raw_get("/Resources")
    forms = page["/Resources"].setdefault(NameObject("/XObject"), DictionaryObject()).get_object()
    forms[NameObject(name)] = form.clone(writer).indirect_reference
    page["/Contents"].set_data(f"{name} Do\n".encode() + page["/Contents"].get_data())


def _add_bookmarks(writer: PdfWriter, navigation: list["Navigation"]) -> None:
    ancestors: list[tuple[int, IndirectObject]] = []
    for page, each in zip(writer.pages, navigation, strict=True):
        for level, title, (x, y), state in each.bookmarks:
            while ancestors and ancestors[-1][0] >= level:
                ancestors.pop()
            bookmark = writer.add_outline_item(
                title=title,
                page_number=page,
                parent=ancestors[-1][1] if ancestors else None,
                fit=Fit.xyz(*_to_points(page, x, y), zoom=0),
                is_open=state != "closed",
            )
            ancestors.append((level, bookmark))


def _add_anchors(writer: PdfWriter, navigation: list["Navigation"]) -> set[str]:
    """Returns their names. Where a name is used twice, the first counts."""
    names = set()
    for page, each in zip(writer.pages, navigation, strict=True):
        for name, (x, y, *_) in each.anchors.items():
            if name not in names and page.indirect_reference:
                names.add(name)
                fit = Fit.xyz(*_to_points(page, x, y), zoom=0)
                writer.add_named_destination_object(Destination(name, page.indirect_reference, fit))
    return names


def _add_link(writer: PdfWriter, page: PageObject, link: tuple[str, str, Any], anchors: set[str]) -> None:
    kind, target, (left, top, right, bottom) = link
    annotation: dict[str, Any] = {
        "/Type": "/Annot",
        "/Subtype": "/Link",
        "/Rect": [*_to_points(page, left, top), *_to_points(page, right, bottom)],
        "/BS": {"/W": 0},
    }
    if kind == "external":
        annotation["/A"] = {"/Type": "/Action", "/S": "/URI", "/URI": target}
    elif kind == "internal" and target in anchors:
        annotation["/Dest"] = TextStringObject(target)
    else:
        raise ValueError(f"The {kind} link to {target} leads to nothing in the parts.")
    writer.add_annotation(page, annotation)


def _to_points(page: PageObject, x: float, y: float) -> tuple[float, float]:
    """CSS pixels are measured down from the top of the page, and PDF points up from the bottom."""
    return x * POINTS_PER_PIXEL, page.mediabox.top - y * POINTS_PER_PIXEL

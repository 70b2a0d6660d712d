"""What a PDF shows in place of a missing character or photo, and the warnings that say so."""

import unicodedata
from collections.abc import Collection

from django.core.files.storage import default_storage

from seismic.calc.results import Notice
from seismic.core.scope import organization_in_scope
from seismic.documents import pictures

MISSING_PICTURE_URL = f"{pictures.BASE_URL}static/missing-picture.svg"
MAX_CHARACTERS_NAMED = 10


def missing_pictures(html: str) -> set[str]:
    """Returns the names of the photos that the HTML shows and that are no longer in storage."""
    if pictures.PICTURES_URL not in html:
        return set()
    return {
        name
        for name in pictures.names_in_html(html, organization_in_scope())
        if not default_storage.exists(name)
    }


def without_pictures(html: str, names: Collection[str]) -> str:
    for name in names:
        html = html.replace(pictures.url_for(name), MISSING_PICTURE_URL)
    return html


def picture_warning(count: int) -> Notice:
    lost = "One image is" if count == 1 else f"{count} images are"
    return Notice(
        "pictures_missing", f"{lost} no longer stored, so the PDF shows “Picture not available” instead."
    )


def character_warning(characters: list[str], replacement: str) -> Notice:
    named = ", ".join(map(_describe, characters[:MAX_CHARACTERS_NAMED]))
    if (more := len(characters) - MAX_CHARACTERS_NAMED) > 0:
        named += f" and {more:,} more"
    return Notice(
        "characters_replaced",
        f"The PDF shows {replacement} in place of characters that no font on the server has: {named}. "
        "To fix this in the next PDF, retype them or ask your administrator to install more fonts.",
    )


def _describe(character: str) -> str:
    """Shows the character, which the reader's device may have, or its code if it is private or unassigned."""
    return f"U+{ord(character):04X}" if unicodedata.category(character).startswith("C") else character

"""The fonts that PDFs fall back on for other writing systems, and the characters that no font has."""

import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from weasyprint import Document

# `scripts/start` writes this file, and unpacks the fonts beside it.
CONFIGURATION = Path(sys.prefix) / "share/fonts/fonts.conf"


def register() -> None:
    """Adds the unpacked fonts to the system's. Call it before Fontconfig reads its settings."""
    if CONFIGURATION.exists():
        os.environ.setdefault("FONTCONFIG_FILE", str(CONFIGURATION))


def missing_characters(document: "Document") -> list[str]:
    """Lists the characters that were drawn as a box. The document's PDF must have been written already."""
    # `Document.fonts` is public, but a font's `missing` is not documented. No public call gives this list.
    return list({chr(code): None for font in document.fonts.values() for code in font.missing})

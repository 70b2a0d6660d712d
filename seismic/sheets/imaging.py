"""Converts pages of a PDF to JPEGs.

A child process does all the drawing, in `renderer`. This process never parses the file.
"""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from io import BytesIO
from threading import Lock

from seismic import isolation
from seismic.calc.inputs import BadInput
from seismic.core.exceptions import Unavailable
from seismic.photos.imaging import MAX_MEMORY_BYTES, Jpeg
from seismic.photos.limits import DAMAGED

MAX_SECONDS = 25
MAX_WAIT_SECONDS = 10

# A large sheet takes hundreds of megabytes, so each process runs one child at a time.
_drawing = Lock()


@dataclass(frozen=True)
class DrawnPage:
    number: int
    paper: str
    image: Jpeg
    thumbnail: Jpeg


def draw(content: bytes, numbers: Sequence[int], name: str) -> list[DrawnPage]:
    """Draws the pages, or every page if none is given. Raises BadInput with the file's name and the cause."""
    output = BytesIO(_run_renderer(content, numbers, name))
    result = json.loads(output.readline())
    if "refusal" in result:
        raise BadInput.at(
            "pages" if result["is_about_pages"] else "attachment", f"{name} {result['refusal']}"
        )
    pages = []
    for page in result["pages"]:
        image, thumbnail = (Jpeg(output.read(length), *size) for length, *size in page["jpegs"])
        pages.append(DrawnPage(page["number"], page["paper"], image, thumbnail))
    return pages


def _run_renderer(content: bytes, numbers: Sequence[int], name: str) -> bytes:
    # Requests give up rather than queue, or a few slow files could occupy every web thread.
    if not _drawing.acquire(timeout=MAX_WAIT_SECONDS):
        raise Unavailable("The server is busy with another PDF. Try again in a moment.")
    try:
        return isolation.run(
            "seismic.sheets.renderer",
            *map(str, numbers),
            content=content,
            seconds=MAX_SECONDS,
            memory_bytes=MAX_MEMORY_BYTES,
        )
    except isolation.TimedOut:
        cause = f"took over {MAX_SECONDS} seconds to draw. Choose fewer pages, or upload them as images."
    except isolation.OutOfMemory:
        cause = "needs too much memory to draw. Upload its pages as images."
    except isolation.ChildFailed:
        cause = DAMAGED
    finally:
        _drawing.release()
    raise BadInput.at("attachment", f"{name} {cause}")

"""Converts an uploaded file to upright sRGB JPEGs with no metadata.

A child process does all the decoding, in `decoder`. This process never parses the file.
"""

import json
import os
from dataclasses import dataclass
from threading import Lock
from typing import IO

from seismic import isolation
from seismic.photos.limits import DAMAGED, MAX_FILE_BYTES, TOO_LARGE, Size, Unreadable

MAX_SECONDS = 30
MAX_MEMORY_BYTES = 1536 * 2**20

# Decoding the largest image takes hundreds of megabytes, so each process runs one child at a time.
_decoding = Lock()


@dataclass(frozen=True)
class Jpeg:
    content: bytes
    width: int
    height: int


def read(file: IO[bytes], *sizes: Size) -> dict[Size, Jpeg]:
    """Returns the image at each size, all from one child process. Raises Unreadable with the cause."""
    length = file.seek(0, os.SEEK_END)
    if length > MAX_FILE_BYTES:
        raise Unreadable(TOO_LARGE)
    if not length:
        raise Unreadable("is empty.")
    sizes = tuple(dict.fromkeys(sizes))
    header, _, contents = _run_decoder(file, sizes).partition(b"\n")
    result = json.loads(header)
    if "refusal" in result:
        raise Unreadable(result["refusal"])
    jpegs = {}
    for size, (length, width, height) in zip(sizes, result["jpegs"], strict=True):
        jpegs[size], contents = Jpeg(contents[:length], width, height), contents[length:]
    return jpegs


def _run_decoder(file: IO[bytes], sizes: tuple[Size, ...]) -> bytes:
    file.seek(0)
    try:
        with _decoding:
            return isolation.run(
                "seismic.photos.decoder",
                *sizes,
                content=file.read(),
                seconds=MAX_SECONDS,
                memory_bytes=MAX_MEMORY_BYTES,
            )
    except isolation.TimedOut:
        raise Unreadable(f"took over {MAX_SECONDS} seconds to read. Upload a smaller copy.") from None
    except isolation.OutOfMemory:
        raise Unreadable("needs too much memory to read. Upload a smaller copy.") from None
    except isolation.ChildFailed:
        raise Unreadable(DAMAGED) from None

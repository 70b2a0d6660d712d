"""Compresses long lists into one column, so that they are saved in the same transaction as their import."""

import json
import zlib
from typing import Any


def pack(value: Any) -> bytes:
    return zlib.compress(json.dumps(value, default=str, separators=(",", ":")).encode(), 1)


def unpack(packed: bytes | memoryview) -> Any:
    return json.loads(zlib.decompress(packed)) if packed else {}

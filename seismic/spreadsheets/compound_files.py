"""Reads one stream of a compound file, the container of an XLS workbook, as [MS-CFB] describes it."""

import struct
from collections.abc import Iterator, Sequence

SIGNATURE = bytes.fromhex("d0cf11e0a1b11ae1")
_MAX_SECTOR = 0xFFFFFFFA
_MINI_SECTOR_BYTES = 64
_MINI_STREAM_CUTOFF = 4096


def stream(content: bytes, name: str) -> bytes:
    """Returns the named stream, or nothing if there is none. A damaged file may raise `struct.error`."""
    size = 4096 if content[30] == 12 else 512
    directory_start, mini_table_start, more_tables = struct.unpack_from("<I8xI4xI", content, 48)

    def sector(number: int) -> bytes:
        return content[(number + 1) * size : (number + 2) * size]

    table_sectors = _integers(content[76:512])
    for _ in range(len(content) // size**2 + 1):
        if more := _integers(sector(more_tables)):
            table_sectors += more[:-1]
            more_tables = more[-1]
    table = _integers(b"".join(map(sector, table_sectors)))

    def read(start: int) -> bytes:
        return b"".join(map(sector, _chain(table, start)))

    entries = list(struct.iter_unpack("<64s52xII4x", read(directory_start)))
    for entry_name, start, length in entries:
        if entry_name.decode("utf-16-le", "replace").split("\0")[0].lower() != name.lower():
            continue
        if length >= _MINI_STREAM_CUTOFF:
            return read(start)[:length]
        small_streams, step = read(entries[0][1]), _MINI_SECTOR_BYTES
        numbers = _chain(_integers(read(mini_table_start)), start)
        return b"".join(small_streams[each * step : (each + 1) * step] for each in numbers)[:length]
    return b""


def _chain(table: Sequence[int], number: int) -> Iterator[int]:
    # No chain is longer than the table, so this also ends one that loops.
    for _ in table:
        if number >= min(len(table), _MAX_SECTOR):
            return
        yield number
        number = table[number]


def _integers(packed: bytes) -> list[int]:
    return list(struct.unpack_from(f"<{len(packed) // 4}I", packed))

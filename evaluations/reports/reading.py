"""Reads the values in rating reports. The PDFs are opened only in a child process."""

import json
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from evaluations.reports import limits
from evaluations.reports.results import Entry, Report
from seismic import isolation

__all__ = ["Entry", "Report", "caan_from_name", "read_reports"]

# Starting Python costs more than reading a report, so one child process takes several files.
BATCH_FILES = 25
BATCH_BYTES = 32 * 2**20

_LABELED_CAAN = re.compile(r"(?<![a-z])caan[\W_]*(?:no[\W_]*)?([a-z]?\d+(?:\.\d\b|[a-z](?![a-z]))?)", re.I)
_DATE = re.compile(
    r"(?<!\d)(?:(?:19|20)\d\d([-_. ]?)[01]\d\1[0-3]\d|\d\d?([-_.])\d\d?\2(?:19|20)?\d\d)(?!\d)"
)
_OTHER_NUMBER = re.compile(r"(?<![a-z])(?:p|fema|asce|rev|v|scan|img|job|page)[-_ .]?\d+|\(\d+\)", re.I)
_TWO_NUMBERS = re.compile(r"\d{3}[ _-]*(?:and|&|\+|,)[ _-]*(?!19|20)\d{3}", re.I)
_NUMBER = re.compile(r"(?<![a-z\d])\d{3,6}(?:\.\d\b|[a-z])?(?![a-z\d])", re.I)


def read_reports(files: Iterable[tuple[str, bytes]]) -> Iterator[Report]:
    """Yields a report for each file name and content, in order. A bad file gives a report with a problem."""
    batch: list[tuple[str, bytes]] = []
    for file in files:
        batch.append(file)
        if len(batch) == BATCH_FILES or sum(len(content) for _, content in batch) >= BATCH_BYTES:
            yield from _read_batch(batch)
            batch = []
    yield from _read_batch(batch)


def caan_from_name(name: str) -> str:
    """Returns the CAAN in a file's name, or "" unless there is clearly just one."""
    stem = re.sub(r"\.pdf$", "", re.split(r"[/\\]", name)[-1], flags=re.I)
    stem = _DATE.sub(" ", stem)
    if _TWO_NUMBERS.search(stem):
        return ""
    # A number such as 2019 is more likely a year, unless the name calls it a CAAN.
    found = set(_LABELED_CAAN.findall(stem)) or {
        number
        for number in _NUMBER.findall(_OTHER_NUMBER.sub(" ", stem))
        if not re.fullmatch(r"(19[5-9]|20[0-4])\d", number)
    }
    return found.pop() if len(found) == 1 else ""


def _read_batch(batch: list[tuple[str, bytes]]) -> Iterator[Report]:
    results = iter(_run_child([content for _, content in batch if not _refusal(content)]))
    for name, content in batch:
        report = _unusable(problem) if (problem := _refusal(content)) else next(results)
        yield replace(report, name=name, caan_from_name=caan_from_name(name))


def _refusal(content: bytes) -> str:
    if not content:
        return limits.EMPTY
    if len(content) > limits.MAX_BYTES:
        return limits.TOO_LARGE
    return "" if b"%PDF-" in content[:1024] else limits.NOT_A_PDF


def _run_child(contents: list[bytes]) -> list[Report]:
    if not contents:
        return []
    try:
        lines = isolation.run(
            "evaluations.reports.process",
            str(limits.MAX_CPU_SECONDS),
            *(str(len(content)) for content in contents),
            content=b"".join(contents),
            seconds=limits.MAX_WAIT_SECONDS * (len(contents) + 1),
            memory_bytes=limits.MAX_MEMORY_BYTES,
        ).splitlines()
    except isolation.ChildFailed:
        lines = []
    if len(lines) == len(contents):
        return [_parse(line) for line in lines]
    if len(contents) == 1:
        return [_unusable(limits.CRASHED)]
    return [report for content in contents for report in _run_child([content])]


def _parse(line: bytes) -> Report:
    """Reads the child's output as data only, because a hostile file may have written it."""
    try:
        sent = json.loads(line)
        return Report(
            name="",
            pages=int(sent["pages"]),
            entries={
                key: Entry(str(entry["text"]), int(entry["page"]), str(entry["context"]))
                for key, entry in sent["entries"].items()
            },
            problem=str(sent["problem"]),
            notes=tuple(map(str, sent["notes"])),
            is_usable_file=bool(sent["is_usable_file"]),
        )
    except (ValueError, TypeError, KeyError, AttributeError, OverflowError, RecursionError):
        return _unusable(limits.CRASHED)


def _unusable(problem: str) -> Report:
    return Report(name="", problem=problem, is_usable_file=False)

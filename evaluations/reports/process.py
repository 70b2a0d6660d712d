"""The child process that reads PDFs. Its arguments are the seconds allowed for a file, and each file's size.

It forks for each file, which is cheap, so that a file that hangs or crashes fails alone.
"""

import gc
import json
import os
import resource
import signal
import sys
from collections import deque
from dataclasses import asdict

from evaluations.reports import limits, pdf_text
from evaluations.reports.deciding import read_pages
from evaluations.reports.results import Report

FILES_AT_ONCE = 2
# Reading this first loads the fonts and the patterns once, instead of in every fork.
_WARM_UP = b"""%PDF-1.4
1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
2 0 obj <</Type/Pages/Count 1/Kids[3 0 R]>> endobj
3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 612 792]/Contents 4 0 R
/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>>> endobj
4 0 obj <<>> stream
BT /F 10 Tf 14 TL 50 700 Td (CAAN: 1)' (Rating: V)' (Basis: Tier 1)' (Date rated: 2019-01-01)' (Priority: A)'
(Area: 1,000)' (Stories: 1)' (Built: 1950)' (Building type: C2)' (Latitude: 1.5)' ET
endstream endobj
trailer <</Root 1 0 R>>
"""


def read(content: bytes) -> Report:
    try:
        count, pages = pdf_text.open_pages(content)
        return read_pages(pages, count)
    except pdf_text.Unreadable as error:
        return Report(name="", problem=str(error), is_usable_file=False)


def _start(content: bytes, seconds: int) -> tuple[int, int]:
    """Returns the id of a fork that reads the file, and the pipe to which it writes the result."""
    receiving, sending = os.pipe()
    if pid := os.fork():
        os.close(sending)
        return pid, receiving
    try:
        # The fork must not read another file, nor read or write that file's result.
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(sending, 1)
        os.closerange(3, 64)
        resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds + 1))
        signal.alarm(limits.MAX_WAIT_SECONDS)
        with os.fdopen(1, "wb") as pipe:
            pipe.write(_encode(read(content)))
        os._exit(0)
    finally:
        os._exit(1)


def _finish(pid: int, receiving: int) -> None:
    with os.fdopen(receiving, "rb") as pipe:
        result = pipe.read()
    if status := os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]):
        problem = limits.TOO_SLOW if -status in (signal.SIGXCPU, signal.SIGALRM) else limits.CRASHED
        result = _encode(Report(name="", problem=problem, is_usable_file=False))
    sys.stdout.buffer.write(result.replace(b"\n", b"") + b"\n")
    sys.stdout.buffer.flush()


def _encode(report: Report) -> bytes:
    return json.dumps(asdict(report)).encode()


def main() -> None:
    seconds, *sizes = map(int, sys.argv[1:])
    read(_WARM_UP)
    gc.freeze()
    forks: deque[tuple[int, int]] = deque()
    for size in sizes:
        forks.append(_start(sys.stdin.buffer.read(size), seconds))
        if len(forks) == FILES_AT_ONCE:
            _finish(*forks.popleft())
    for fork in forks:
        _finish(*fork)


if __name__ == "__main__":
    main()

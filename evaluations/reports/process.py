"""The child process that reads PDFs. Its arguments are the seconds allowed for a file, and each file's size.

It forks for each file, which is cheap, so that a file that hangs or crashes fails alone.
"""

import json
import os
import resource
import signal
import sys
from dataclasses import asdict

from evaluations.reports import limits, pdf_text
from evaluations.reports.deciding import read_pages
from evaluations.reports.results import Report


def read(content: bytes) -> Report:
    try:
        count, pages = pdf_text.open_pages(content)
        return read_pages(pages, count)
    except pdf_text.Unreadable as error:
        return Report(name="", problem=str(error), is_usable_file=False)


def _read_in_fork(content: bytes, seconds: int) -> bytes:
    receiving, sending = os.pipe()
    if not (pid := os.fork()):
        try:
            os.close(receiving)
            # The fork must not read the next file, nor write that file's result.
            os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
            os.dup2(2, 1)
            resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds + 1))
            signal.alarm(limits.MAX_WAIT_SECONDS)
            with os.fdopen(sending, "wb") as pipe:
                pipe.write(_encode(read(content)))
            os._exit(0)
        finally:
            os._exit(1)
    os.close(sending)
    with os.fdopen(receiving, "rb") as pipe:
        result = pipe.read()
    status = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
    if status == 0:
        return result
    problem = limits.TOO_SLOW if -status in (signal.SIGXCPU, signal.SIGALRM) else limits.CRASHED
    return _encode(Report(name="", problem=problem, is_usable_file=False))


def _encode(report: Report) -> bytes:
    return json.dumps(asdict(report)).encode()


def main() -> None:
    seconds, *sizes = map(int, sys.argv[1:])
    for size in sizes:
        sys.stdout.buffer.write(_read_in_fork(sys.stdin.buffer.read(size), seconds) + b"\n")
        sys.stdout.buffer.flush()


if __name__ == "__main__":
    main()

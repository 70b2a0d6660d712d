"""Turns stop signals into an exception, so that every `finally` and `with` block runs."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType

STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


class StopRequested(SystemExit):
    """Exits with the status that a shell gives a process ended by the signal."""


def raise_on(*numbers: signal.Signals) -> None:
    for number in numbers:
        under_nohup = number == signal.SIGHUP and signal.getsignal(number) == signal.SIG_IGN
        if not under_nohup:
            signal.signal(number, _request_stop)


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Lets a cleanup finish however often Ctrl-C is pressed."""
    previous = {number: signal.signal(number, signal.SIG_IGN) for number in STOP_SIGNALS}
    try:
        yield
    finally:
        for number, handler in previous.items():
            signal.signal(number, handler)


def _request_stop(number: int, frame: FrameType | None) -> None:
    for each in STOP_SIGNALS:
        signal.signal(each, signal.SIG_IGN)
    raise StopRequested(128 + number)

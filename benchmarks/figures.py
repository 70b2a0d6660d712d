import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil


@dataclass(frozen=True)
class Figure:
    """A measurement as a ratio to a budget, or to a baseline from the same run."""

    name: str
    value: float
    against: float
    unit: str
    at_most: float | None = None
    at_least: float | None = None

    def __str__(self) -> str:
        ratio = self.value / self.against
        line = f"{self.name:<58} {self.value:7.2f} / {self.against:7.2f} {self.unit:<4} = {ratio:4.2f}"
        if self.at_most is not None:
            return f"{line}  at most {self.at_most}: {'met' if ratio <= self.at_most else 'MISSED'}"
        if self.at_least is not None:
            return f"{line}  at least {self.at_least}: {'met' if ratio >= self.at_least else 'MISSED'}"
        return line


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def workers_peak_mb(launcher_pid: int) -> float:
    """Returns the highest peak memory among the workers' current processes."""
    peaks = [0.0]
    for process in psutil.Process(launcher_pid).children(recursive=True):
        with suppress(psutil.Error, OSError, IndexError):
            if "celery" in process.cmdline():
                status = Path(f"/proc/{process.pid}/status").read_text()
                peaks.append(int(status.partition("VmHWM:")[2].split()[0]) * 1024 / 1e6)
    return max(peaks)

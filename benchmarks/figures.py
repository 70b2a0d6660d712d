import time
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    """A measurement as a ratio to what it is held against, in the same run."""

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

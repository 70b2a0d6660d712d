"""Counting requests by the minute, in this process. The stock throttles cost more than a calculation."""

import time
from collections import Counter
from functools import lru_cache


@lru_cache(maxsize=1)
def counts_in(minute: int) -> Counter[str]:
    """A new minute drops the last one's counts."""
    return Counter()


def allows(who: str, per_minute: int) -> bool:
    counts = counts_in(int(time.time() // 60))
    counts[who] += 1
    return counts[who] <= per_minute


def seconds_to_wait() -> int:
    return 60 - int(time.time()) % 60

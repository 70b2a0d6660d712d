"""Counts requests per minute in this process's memory. DRF's own throttles cost more than a calculation."""

import time
from collections import Counter
from functools import lru_cache


@lru_cache(maxsize=1)
def counts_in(minute: int) -> Counter[str]:
    """Returns the minute's counter. The cache holds one entry, so a new minute discards the last one's."""
    return Counter()


def allows(client: str, per_minute: int) -> bool:
    counts = counts_in(int(time.time() // 60))
    counts[client] += 1
    return counts[client] <= per_minute


def seconds_to_wait() -> int:
    return 60 - int(time.time()) % 60

"""Counting requests by the minute. The stock throttles copy a list of all recent ones each time."""

import time

from django.core.cache import cache


def allows(who: str, per_minute: int) -> bool:
    key = f"rate.{who}.{int(time.time() // 60)}"
    try:
        return cache.incr(key) <= per_minute
    except ValueError:
        cache.add(key, 0, timeout=120)
        return cache.incr(key) <= per_minute


def seconds_to_wait() -> float:
    return 60 - time.time() % 60

"""Requests a minute, counted for each member and for each address without an account."""

import time
from typing import Any

from django.conf import settings
from django.core.cache import cache
from rest_framework.request import Request
from rest_framework.throttling import BaseThrottle


class PerMinute(BaseThrottle):
    """One counter a minute. The stock throttles copy a list of every recent request, on each request."""

    def allow_request(self, request: Request, view: Any) -> bool:
        if request.user.is_authenticated:
            who, limit = f"user.{request.user.pk}", settings.MEMBER_REQUESTS_PER_MINUTE
        else:
            who, limit = self.get_ident(request), settings.ANONYMOUS_REQUESTS_PER_MINUTE
        key = f"rate.{who}.{int(time.time() // 60)}"
        try:
            return cache.incr(key) <= limit
        except ValueError:
            cache.add(key, 0, timeout=120)
            return cache.incr(key) <= limit

    def wait(self) -> float:
        return 60 - time.time() % 60

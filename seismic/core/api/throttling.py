"""Limits requests per minute, for each signed-in user and for each anonymous IP address."""

from typing import Any

from django.conf import settings
from rest_framework.request import Request
from rest_framework.throttling import BaseThrottle

from seismic.core.http import rate_limits


def client_ip(request: Any) -> str:
    return BaseThrottle().get_ident(request)


def client_key(request: Any) -> str:
    return f"user.{request.user.pk}" if request.user.is_authenticated else client_ip(request)


class PerMinuteThrottle(BaseThrottle):
    def allow_request(self, request: Request, view: Any) -> bool:
        is_member = request.user.is_authenticated
        limit = settings.MEMBER_REQUESTS_PER_MINUTE if is_member else settings.ANONYMOUS_REQUESTS_PER_MINUTE
        return rate_limits.allows(client_key(request), limit)

    def wait(self) -> float:
        return rate_limits.seconds_to_wait()

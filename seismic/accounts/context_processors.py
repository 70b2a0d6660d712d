from typing import Any

from django.conf import settings
from django.http import HttpRequest
from django.utils.functional import SimpleLazyObject

from seismic.accounts import landing
from seismic.accounts.access import memberships_of
from seismic.accounts.models import Organization


def account(request: HttpRequest) -> dict[str, Any]:
    """Adds the user's memberships to templates. They are lazy, so a fragment without them makes no query."""
    return {
        "memberships": SimpleLazyObject(lambda: memberships_of(request)),
        "membership": SimpleLazyObject(lambda: next(iter(memberships_of(request)), "")),
        "home": lambda: landing.home_url(request),
        "is_set_up": Organization.objects.exists,
        "mail_is_set_up": settings.MAIL_IS_SET_UP,
        "oidc_name": settings.OIDC.name if settings.OIDC else "",
    }

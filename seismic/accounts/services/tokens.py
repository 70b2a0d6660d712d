"""API tokens. Each acts for one member in one organization."""

from datetime import timedelta

from django.db.models import QuerySet
from django.utils import timezone

from seismic.accounts.models import ApiToken, Membership
from seismic.accounts.services.secrets import digest_of, new_secret

LAST_USE_PRECISION = timedelta(minutes=5)


def issue(membership: Membership, name: str, *, read_only: bool = False) -> tuple[ApiToken, str]:
    """Returns a new token and its secret, which is not stored."""
    secret = new_secret("sw_")
    token = ApiToken.unscoped.create(
        organization=membership.organization,
        membership=membership,
        name=name,
        read_only=read_only or not membership.can_edit,
        prefix=secret[:9],
        digest=digest_of(secret),
    )
    return token, secret


def visible_to(membership: Membership) -> QuerySet[ApiToken]:
    """Owners see and revoke everyone's tokens; others only their own."""
    tokens = ApiToken.objects.select_related("membership__user")
    return tokens if membership.is_owner else tokens.filter(membership=membership)


def authenticate(secret: str) -> ApiToken | None:
    tokens = ApiToken.unscoped.select_related("membership__user", "membership__organization")
    try:
        token = tokens.get(digest=digest_of(secret), membership__user__is_active=True)
    except ApiToken.DoesNotExist:
        return None
    now = timezone.now()
    if token.last_used_at is None or now - token.last_used_at > LAST_USE_PRECISION:
        ApiToken.unscoped.filter(pk=token.pk).update(last_used_at=now)
    return token

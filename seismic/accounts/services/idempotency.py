"""Runs an operation once, however often it is requested with the same key."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from django.db import connection, transaction
from django.utils import timezone

from seismic.accounts.models import UsedKey
from seismic.accounts.services.secrets import digest_of
from seismic.core.scope import organization_in_scope


class KeyReused(Exception):
    def __init__(self, reply: Any) -> None:
        super().__init__("This key was already used for a different request.")
        self.reply = reply


@dataclass(frozen=True)
class Claim:
    digest: str
    fingerprint: str
    earlier_reply: Any

    def use(self, reply: Any, lifetime: timedelta) -> None:
        UsedKey.objects.update_or_create(
            digest=self.digest,
            defaults={
                "fingerprint": self.fingerprint,
                "reply": json.dumps(reply),
                "expires_at": timezone.now() + lifetime,
            },
        )


def fingerprint_of(*parts: Any) -> str:
    return digest_of(json.dumps(parts, sort_keys=True))


@contextmanager
def claimed(key: str, fingerprint: str) -> Iterator[Claim]:
    """Opens one transaction for the work and its key. The key stays unused unless `Claim.use` is called.

    Concurrent requests with the same key wait here, and then get the first one's reply.
    """
    digest = digest_of(key)
    with transaction.atomic():
        with connection.cursor() as cursor:
            name = f"key {organization_in_scope()} {digest}"
            cursor.execute("SELECT pg_advisory_xact_lock(hashtextextended(%s, 0))", [name])
        used = UsedKey.objects.filter(digest=digest, expires_at__gt=timezone.now()).first()
        reply = json.loads(used.reply) if used else None
        if used and used.fingerprint != fingerprint:
            raise KeyReused(reply)
        yield Claim(digest, fingerprint, reply)


def delete_expired() -> None:
    UsedKey.unscoped.filter(expires_at__lte=timezone.now()).delete()

"""Invitations. Each is a link that lets one email address join, once."""

from datetime import timedelta

import pghistory
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest
from django.urls import reverse
from django.utils import timezone

from seismic.accounts.models import Invitation, Membership, User
from seismic.accounts.services.organizations import find_or_create_user
from seismic.accounts.services.secrets import digest_of, new_secret
from seismic.calc.inputs import BadInput
from seismic.core.exceptions import Refused
from seismic.core.http.links import public_link
from seismic.core.scope import scope

LIFETIME = timedelta(days=7)
NOT_OPEN = "This invitation was already used, was withdrawn or has expired. Ask an owner for a new link."


@transaction.atomic
def invite(sender: Membership, email: str, role: str) -> tuple[Invitation, str]:
    """Returns a new invitation and its secret, which is not stored.

    It replaces any earlier one to `email`.
    """
    email = email.lower()
    if Membership.objects.filter(user__email=email).exists():
        raise BadInput.at("email", "That person is already a member.")
    Invitation.objects.filter(email=email).delete()
    secret = new_secret()
    invitation = Invitation.objects.create(
        email=email,
        role=role,
        digest=digest_of(secret),
        invited_by=sender,
        expires_at=timezone.now() + LIFETIME,
    )
    return invitation, secret


def link(request: HttpRequest, secret: str) -> str:
    return public_link(request, reverse("accounts:join", args=[secret]))


def open_invitations() -> QuerySet[Invitation]:
    return Invitation.unscoped.filter(expires_at__gt=timezone.now()).select_related("organization")


def find(secret: str) -> Invitation | None:
    return open_invitations().filter(digest=digest_of(secret)).first()


def existing_user(invitation: Invitation) -> User | None:
    return User.objects.filter(email=invitation.email).first()


def accept(invitation: Invitation, *, user: User | None = None, password: str | None = None) -> Membership:
    """Accepts the invitation for a signed-in `user`, or for a new user with `password`.

    The sender has seen the link, so the link alone never gives access to an existing account.
    """
    with transaction.atomic(), scope(invitation.organization_id), pghistory.context(user=invitation.email):
        if user != existing_user(invitation):
            raise Refused(f"Sign in as {invitation.email}, then open the link again.")
        if not Invitation.objects.filter(pk=invitation.pk).delete()[0]:
            raise Refused(NOT_OPEN)
        member = user or find_or_create_user(invitation.email, password)
        return Membership.objects.get_or_create(user=member, defaults={"role": invitation.role})[0]

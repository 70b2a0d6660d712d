"""Decides who may use campus sign-in: members and invitees whose email address the provider verified."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

import pghistory
from django.db import transaction

from seismic.accounts.models import ApiToken, Invitation, Membership, User
from seismic.accounts.services import invitations
from seismic.core.exceptions import Refused


@dataclass(frozen=True)
class Admission:
    membership: Membership
    has_lost_credentials: bool


def verified_email(claims: dict[str, Any], trusted_domains: Collection[str]) -> str:
    email = claims.get("email")
    # Outside ASCII, lowercasing can turn one person's email address into another's.
    if not (isinstance(email, str) and email.isascii() and email.isprintable() and "@" in email):
        raise Refused("The sign-in service gave no usable email address. Contact your administrator.")
    email, verified = email.lower(), claims.get("email_verified")
    # Some providers send the claim as text. A trusted domain makes up for a missing claim, not a false one.
    if (
        verified is True
        or verified == "true"
        or (verified is None and email.rpartition("@")[2] in trusted_domains)
    ):
        return email
    raise Refused(f"The sign-in service does not say that {email} is verified. Contact your administrator.")


@transaction.atomic
def admit(email: str, invitation_id: str = "") -> Admission:
    """Returns the membership to sign in with, accepting invitations where needed.

    An existing member's invitations are accepted only by id, so nobody joins an organization unknowingly.
    """
    user = User.objects.select_for_update().filter(email=email).first()
    if user and not user.is_active:
        raise Refused("This account is deactivated. Contact your administrator.")
    memberships = list(Membership.unscoped.filter(user__email=email))
    if invitation_id:
        accepted = [_named_invitation(invitation_id, email)]
    else:
        accepted = [] if memberships else list(invitations.open_invitations().filter(email=email))
    if not (memberships or accepted):
        raise Refused(f"{email} is not a member and has no open invitation. Ask an owner for an invitation.")
    joined = [invitations.accept(each, user=invitations.existing_user(each)) for each in accepted]
    membership = (joined or memberships)[0]
    with pghistory.context(user=email):
        return Admission(membership, _vouch_for(membership.user))


def _named_invitation(invitation_id: str, email: str) -> Invitation:
    if not (invitation := invitations.open_invitations().filter(pk=invitation_id).first()):
        raise Refused(invitations.NOT_OPEN)
    if invitation.email != email:
        raise Refused(f"You signed in as {email}, and this invitation is for {invitation.email}.")
    return invitation


def _vouch_for(user: User) -> bool:
    """Marks the user's email address as confirmed, and returns whether a password was removed.

    The sender of an invitation could have opened it and chosen the password, so the password and API tokens
    are removed when the real owner of the address first signs in. This also ends every session.
    """
    if user.is_vouched_for:
        return False
    had_password = user.has_usable_password()
    user.set_unusable_password()
    user.is_vouched_for = True
    user.save()
    ApiToken.unscoped.filter(membership__user=user).delete()
    return had_password

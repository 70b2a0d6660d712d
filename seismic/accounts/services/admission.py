"""Whom campus sign-in lets in: a member, or someone invited, by an address that the provider vouches for."""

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
    # Beyond ASCII, lowering the case can turn one person's address into another's.
    if not (isinstance(email, str) and email.isascii() and email.isprintable() and "@" in email):
        raise Refused("The sign-in service gave no usable email address. Tell whoever runs this server.")
    email, said = email.lower(), claims.get("email_verified")
    # Some providers send it as text. Trust in a domain covers silence, never a denial.
    if said is True or said == "true" or (said is None and email.rpartition("@")[2] in trusted_domains):
        return email
    raise Refused(
        f"The sign-in service does not say that {email} is verified. Tell whoever runs this server."
    )


@transaction.atomic
def admit(email: str, invitation_id: str = "") -> Admission:
    """With no invitation named, a member's other invitations wait: nobody is drawn in unawares."""
    user = User.objects.select_for_update().filter(email=email).first()
    if user and not user.is_active:
        raise Refused("This account is switched off. Ask whoever runs this server.")
    memberships = list(Membership.unscoped.filter(user__email=email))
    if invitation_id:
        accepted = [_named_invitation(invitation_id, email)]
    else:
        accepted = [] if memberships else list(invitations.still_open().filter(email=email))
    if not (memberships or accepted):
        raise Refused(f"{email} is not a member and has no open invitation. Ask an owner to invite it.")
    joined = [invitations.accept(each, user=invitations.existing_user(each)) for each in accepted]
    membership = (joined or memberships)[0]
    with pghistory.context(user=email):
        return Admission(membership, _vouch_for(membership.user))


def _named_invitation(invitation_id: str, email: str) -> Invitation:
    if not (invitation := invitations.still_open().filter(pk=invitation_id).first()):
        raise Refused(invitations.NOT_OPEN)
    if invitation.email != email:
        raise Refused(f"You signed in as {email}, and this invitation is for {invitation.email}.")
    return invitation


def _vouch_for(user: User) -> bool:
    """Whether a password was removed.

    The sender of an invitation could have opened it and chosen the password, so the address's true holder
    starts clean. Replacing the password also ends every session.
    """
    if user.is_vouched_for:
        return False
    had_password = user.has_usable_password()
    user.set_unusable_password()
    user.is_vouched_for = True
    user.save()
    ApiToken.unscoped.filter(membership__user=user).delete()
    return had_password

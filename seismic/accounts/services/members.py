"""Changes and removes members. An organization always keeps at least one owner."""

from collections.abc import Iterator
from contextlib import contextmanager

from seismic.accounts.models import Membership, Role
from seismic.core import editing
from seismic.core.editing import Seen
from seismic.core.exceptions import Refused


def change_role(membership: Membership, role: str, seen: Seen) -> Membership:
    with _keeping_an_owner(membership):
        current = editing.update(membership, {"role": role}, seen)
        if not current.is_owner:
            current.invitation_set.all().delete()
    return current


def remove(membership: Membership, seen: Seen) -> None:
    """Removes the member, along with their API tokens and the open invitations that they sent."""
    with _keeping_an_owner(membership), editing.locked(membership, seen) as current:
        current.delete()


@contextmanager
def _keeping_an_owner(membership: Membership) -> Iterator[None]:
    # The lock stops two owners from demoting each other at the same moment.
    with editing.locked(membership.organization, None):
        yield
        if not Membership.objects.filter(role=Role.OWNER).exists():
            raise Refused("An organization needs an owner. Make someone else an owner first.")

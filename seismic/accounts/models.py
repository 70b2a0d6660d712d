"""Users, organizations, memberships, invitations and API tokens."""

from functools import cache
from typing import Any, ClassVar
from zoneinfo import available_timezones

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.core.exceptions import ValidationError
from django.db import models
from django.db.models.functions import Lower
from django.utils import timezone

from seismic.core.history import tracked
from seismic.core.models import Owned, Record, Versioned


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(email=(username or "").lower())


class User(AbstractBaseUser):
    email = models.EmailField(unique=True)
    is_active = models.BooleanField(default=True)
    # This is true if the server's operator or campus sign-in confirmed the email address. An invitation does
    # not confirm it, because its sender also saw the link.
    is_vouched_for = models.BooleanField(default=False, db_default=False)

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = "email"

    class Meta:
        constraints = [
            models.CheckConstraint(condition=models.Q(email=Lower("email")), name="email_lowercase")
        ]


@cache
def time_zones() -> list[str]:
    return sorted(available_timezones() - {"localtime"})


def validate_time_zone(name: str) -> None:
    if name not in time_zones():
        raise ValidationError("Enter a time zone such as America/Los_Angeles.")


class Trade(models.TextChoices):
    CONTRACTOR = "contractor"
    CAMPUS = "campus"
    BOTH = "both"


@tracked()
class Organization(Record, Versioned):
    name = models.CharField(max_length=120)
    trade = models.CharField(
        max_length=10,
        choices=Trade,
        default=Trade.BOTH,
        help_text="Decides the menus and the sample records. Every route works for every trade.",
    )
    license_number = models.CharField("contractor's license number", max_length=40, blank=True)
    address = models.CharField(max_length=200, blank=True)
    phone = models.CharField(max_length=40, blank=True)
    email = models.EmailField(blank=True)
    time_zone = models.CharField(
        max_length=64, default="America/Los_Angeles", validators=[validate_time_zone]
    )

    def __str__(self) -> str:
        return self.name

    @property
    def noun(self) -> str:
        """The word that its members use for the organization."""
        return {"contractor": "Company", "campus": "Campus"}.get(self.trade, "Organization")

    @staticmethod
    def history_name(snapshot: Any) -> str:
        return "Organization"


class Role(models.TextChoices):
    OWNER = "owner"
    EDITOR = "editor"
    VIEWER = "viewer"


_RANKS: dict[str, int] = {Role.VIEWER: 0, Role.EDITOR: 1, Role.OWNER: 2}


@tracked()
class Membership(Owned, Versioned):
    user = models.ForeignKey(User, models.PROTECT)
    role = models.CharField(max_length=10, choices=Role)

    history_hides = {"user"}

    class Meta:
        ordering = ["created_at"]
        constraints = [models.UniqueConstraint(fields=["organization", "user"], name="one_membership_each")]

    def __str__(self) -> str:
        return f"{self.user} ({self.role})"

    def is_at_least(self, role: str) -> bool:
        return _RANKS[self.role] >= _RANKS[role]

    @property
    def can_edit(self) -> bool:
        return self.is_at_least(Role.EDITOR)

    @property
    def is_owner(self) -> bool:
        return self.is_at_least(Role.OWNER)

    @property
    def draft_owner(self) -> str:
        """Identifies the owner of offline drafts. Unlike the id, it survives leaving and joining again."""
        return f"{self.user_id}.{self.organization_id}"

    @staticmethod
    def history_name(snapshot: Any) -> str:
        return f"Member {snapshot.user.email}"


@tracked(exclude=["digest"])
class Invitation(Owned):
    email = models.EmailField()
    role = models.CharField(max_length=10, choices=Role)
    digest = models.CharField(max_length=64, unique=True, editable=False)
    # An invitation depends on its sender's authority, so it is deleted with their membership.
    invited_by = models.ForeignKey(Membership, models.CASCADE, editable=False)
    expires_at = models.DateTimeField(editable=False)

    history_hides = {"invited_by", "email"}

    class Meta:
        ordering = ["-created_at"]

    def __str__(self) -> str:
        return self.email

    @property
    def has_expired(self) -> bool:
        return self.expires_at <= timezone.now()

    @staticmethod
    def history_name(snapshot: Any) -> str:
        return f"Invitation for {snapshot.email}"


@tracked(exclude=["digest", "last_used_at"])
class ApiToken(Owned):
    membership = models.ForeignKey(Membership, models.CASCADE, editable=False)
    name = models.CharField(max_length=80)
    read_only = models.BooleanField(default=False)
    prefix = models.CharField(max_length=12, editable=False)
    digest = models.CharField(max_length=64, unique=True, editable=False)
    last_used_at = models.DateTimeField(null=True, editable=False)

    history_hides = {"membership", "name"}

    class Meta:
        ordering = ["-created_at"]

    def __str__(self) -> str:
        return self.name

    @staticmethod
    def history_name(snapshot: Any) -> str:
        return f"API token “{snapshot.name}”"


class UsedKey(Owned):
    """An idempotency key, with a fingerprint of its request and the response that was given."""

    digest = models.CharField(max_length=64)
    fingerprint = models.CharField(max_length=64)
    reply = models.TextField()  # This is JSON stored as text, because jsonb would reorder its keys.
    expires_at = models.DateTimeField(db_index=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["organization", "digest"], name="one_use_of_a_key")]

    def __str__(self) -> str:
        return self.digest

"""Creates an organization, on the first visit or from a command."""

from urllib.parse import urlsplit

import pghistory
from django.conf import settings
from django.db import connection, transaction
from django.http import HttpRequest
from django.utils import timezone
from django.utils.crypto import constant_time_compare, salted_hmac

from seismic.accounts import signals
from seismic.accounts.models import ApiToken, Invitation, Membership, Organization, Role, Trade, User
from seismic.core import history
from seismic.core.exceptions import Refused
from seismic.core.http.loopback import is_loopback
from seismic.core.scope import scope

ALREADY_SET_UP = "Shearworks is already set up. Sign in, or ask an owner for an invitation."
WRONG_SETUP_TOKEN = "Enter the setup token that the server printed when it started."
PROXY_HEADERS = ("Forwarded", "X-Forwarded-For", "X-Forwarded-Host", "X-Forwarded-Proto", "X-Real-IP")


def find_or_create_user(email: str, password: str | None = None, *, is_vouched_for: bool = False) -> User:
    user = User.objects.filter(email=email.lower()).first()
    if user is None:
        user = User(email=email.lower(), is_vouched_for=is_vouched_for)
        user.set_password(password)
        user.save()
    return user


@transaction.atomic
def create(
    name: str, owner: User, *, trade: str = Trade.BOTH, license_number: str = "", sample_data: bool = False
) -> Membership:
    organization = Organization.objects.create(name=name, trade=trade, license_number=license_number)
    with scope(organization.pk), timezone.override(organization.time_zone):
        membership = Membership.objects.create(organization=organization, user=owner, role=Role.OWNER)
        signals.organization_created.send(Organization)
        if sample_data:
            add_samples(organization)
    return membership


def add_samples(organization: Organization) -> None:
    signals.sample_data_requested.send(Organization, trade=organization.trade)


@transaction.atomic
def set_up(
    *,
    name: str,
    email: str,
    password: str,
    trade: str = Trade.BOTH,
    license_number: str = "",
    sample_data: bool = False,
) -> Membership:
    with connection.cursor() as cursor:
        # Two first visitors must not both become owners.
        cursor.execute("SELECT pg_advisory_xact_lock(hashtext('shearworks.set_up'))")
    if Organization.objects.exists():
        raise Refused(ALREADY_SET_UP)
    with pghistory.context(user=email.lower()):
        owner = find_or_create_user(email, password, is_vouched_for=True)
        return create(name, owner, trade=trade, license_number=license_number, sample_data=sample_data)


def setup_token() -> str:
    return salted_hmac("shearworks.set_up", "", algorithm="sha256").hexdigest()[:24]


def is_setup_token(token: str) -> bool:
    return constant_time_compare(token, setup_token())


def needs_setup_token(request: HttpRequest) -> bool:
    """Returns True unless the visitor is clearly on this machine. A local proxy makes everyone look local."""
    hosts = [request.META.get("REMOTE_ADDR"), urlsplit(f"//{request.get_host()}").hostname]
    if settings.PUBLIC_URL:
        hosts.append(urlsplit(settings.PUBLIC_URL).hostname)
    is_proxied = settings.TRUSTED_PROXIES > 0 or any(header in request.headers for header in PROXY_HEADERS)
    return is_proxied or not all(is_loopback(host) for host in hosts)


def history_of(organization: Organization) -> list[history.Entry]:
    owned = {"organization_id": organization.pk}
    return history.entries(
        (Organization, {"pgh_obj_id": organization.pk}),
        (Membership, owned),
        (Invitation, owned),
        (ApiToken, owned),
    )

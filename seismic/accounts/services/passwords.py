"""Password reset links for management commands to print."""

from allauth.account.forms import default_token_generator
from allauth.account.utils import user_pk_to_url_str
from django.conf import settings
from django.urls import reverse

from seismic.accounts.models import User

URL_NOTE = (
    "If the server is not at 127.0.0.1:8000, change that part of the link or set SHEARWORKS_PUBLIC_URL."
)


def reset_link(user: User) -> str:
    """Returns the user's reset link. If no public URL is set, it assumes the default local one."""
    key = [user_pk_to_url_str(user), default_token_generator.make_token(user)]
    return (settings.PUBLIC_URL or "http://127.0.0.1:8000") + reverse(
        "account_reset_password_from_key", args=key
    )

"""Configures django-allauth: nobody signs up without an invitation, and emailed links use the public URL."""

import logging
from typing import Any

from allauth.account.adapter import DefaultAccountAdapter
from django.conf import settings
from django.http import HttpRequest
from django.urls import reverse

from seismic.accounts import landing

logger = logging.getLogger(__name__)


class AccountAdapter(DefaultAccountAdapter):
    def is_open_for_signup(self, request: HttpRequest) -> bool:
        return False

    def get_login_redirect_url(self, request: HttpRequest) -> str:
        return landing.home_url(request)

    def get_reset_password_from_key_url(self, key: str) -> str:
        if not settings.PUBLIC_URL:
            return super().get_reset_password_from_key_url(key)
        user, _, token = key.partition("-")
        return settings.PUBLIC_URL + reverse("account_reset_password_from_key", args=[user, token])

    def _get_login_attempts_cache_key(self, request: HttpRequest, **credentials: Any) -> str:
        # allauth's own key includes the Host header, so each other port or name would allow more guesses.
        return credentials.get("email", "").lower()

    def send_mail(self, template_prefix: str, email: str, context: dict[str, Any]) -> None:
        # An error page here would reveal that the email address has an account.
        try:
            super().send_mail(template_prefix, email, context)
        except OSError:
            logger.exception("Mail to %s could not be sent; check SHEARWORKS_EMAIL_URL.", email)

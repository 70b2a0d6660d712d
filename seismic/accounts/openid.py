"""Talks to an OpenID Connect provider through django-allauth's client. It makes no decisions about access.

Import this module only when it is needed, because it also imports `requests`.
"""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import Any

from allauth.socialaccount.adapter import get_adapter
from allauth.socialaccount.models import SocialApp
from allauth.socialaccount.providers.oauth2.client import OAuth2Error
from allauth.socialaccount.providers.openid_connect.provider import OpenIDConnectProvider
from allauth.socialaccount.providers.openid_connect.views import OpenIDConnectOAuth2Adapter
from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from django.urls import reverse
from django.utils.crypto import get_random_string

from seismic.core.exceptions import Refused, Unavailable
from seismic.core.http.links import public_link
from seismic.core.http.loopback import is_private_channel

logger = logging.getLogger(__name__)

EXPIRED = "This sign-in was already used, took over ten minutes, or began in another browser. Start again."
DECLINED = "The sign-in service denied access, or you canceled."
UNREACHABLE = "The sign-in service is not responding. Try again in a few minutes, or use a password."
UNUSABLE = "The sign-in service sent a reply that cannot be accepted. The cause is in the server's log."


class _Adapter(OpenIDConnectOAuth2Adapter):
    """Takes its provider from the settings, and builds its callback from the public URL."""

    def __init__(self, request: HttpRequest, provider: "_Provider") -> None:
        super().__init__(request, provider.sub_id)
        self.provider = provider

    def get_provider(self) -> "_Provider":
        return self.provider

    def get_callback_url(self, request: HttpRequest, app: SocialApp) -> str:
        return public_link(request, reverse("accounts:oidc_callback"))

    @cached_property
    def openid_config(self) -> dict[str, Any]:
        published = super().openid_config
        if "{tenantid}" in published.get("issuer", ""):
            raise ValueError("SHEARWORKS_OIDC_URL must name your own tenant, not common or organizations")
        # An ID token is trusted because it comes directly from the provider, so the channel must be secure.
        for name in ("authorization_endpoint", "token_endpoint", "userinfo_endpoint"):
            if name in published and not is_private_channel(published[name]):
                raise ValueError(f"its {name} does not start with https://")
        return published


class _Provider(OpenIDConnectProvider):
    pkce_enabled_default = True

    def __init__(self, request: HttpRequest, config: Any) -> None:
        options = {"server_url": config.url, "scope": ["openid", "email"], "fetch_userinfo": False}
        app = SocialApp(
            provider=self.id, client_id=config.client_id, secret=config.client_secret, settings=options
        )
        super().__init__(request, app)

    def get_oauth2_adapter(self, request: HttpRequest) -> _Adapter:
        return _Adapter(request, self)


def begin(request: HttpRequest, state: dict[str, str]) -> str:
    """Returns the provider's URL to send the browser to. `finish` returns `state` when it comes back."""
    nonce = get_random_string(32)
    with _as_unavailable():
        response = _Provider(request, settings.OIDC).redirect(
            request, "login", data=state, nonce=nonce, auth_params={"nonce": nonce}
        )
    return response.url


def finish(request: HttpRequest) -> tuple[dict[str, Any], dict[str, str]]:
    """Returns the provider's claims about the user, and the state that was passed to `begin`."""
    provider = _Provider(request, settings.OIDC)
    try:
        stashed = provider.unstash_redirect_state(request, request.GET.get("state", ""))
    except PermissionDenied:
        raise Refused(EXPIRED) from None
    if request.GET.get("error") == "access_denied":
        raise Refused(DECLINED)
    with _as_unavailable():
        if not request.GET.get("code"):
            raise ValueError(f"it sent no code, and the error {request.GET.get('error', '')[:100]!r}")
        return _claims(request, provider, stashed), stashed["data"]


def _claims(request: HttpRequest, provider: _Provider, stashed: dict[str, Any]) -> dict[str, Any]:
    adapter, app = provider.get_oauth2_adapter(request), provider.app
    client = adapter.get_client(request, app)
    reply = adapter.get_access_token_data(request, app, client, stashed["pkce_code_verifier"])
    token = adapter.parse_token(reply)
    # This checks the issuer, the audience and the expiry.
    claims = adapter.complete_login(request, app, token, response=reply).account.extra_data["id_token"]
    if claims.get("nonce") != stashed["nonce"]:
        raise ValueError("the ID token belongs to another sign-in")
    if {"email", "email_verified"} <= claims.keys() or "userinfo_endpoint" not in adapter.openid_config:
        return claims
    with get_adapter().get_requests_session() as session:
        userinfo = session.get(adapter.profile_url, headers={"Authorization": f"Bearer {token.token}"})
    userinfo.raise_for_status()
    if (profile := userinfo.json())["sub"] != claims["sub"]:
        raise ValueError("the user information is someone else's")
    # The two are never mixed, since one's `email_verified` says nothing about the other's email address.
    return profile if "email" in profile else claims


@contextmanager
def _as_unavailable() -> Iterator[None]:
    try:
        yield
    except (OAuth2Error, LookupError, TypeError, ValueError, AttributeError) as error:
        logger.error("Campus sign-in failed: %r", error.__cause__ or error)
        raise Unavailable(UNUSABLE) from None
    except OSError as error:
        logger.error("Campus sign-in could not reach its provider: %r", error)
        raise Unavailable(UNREACHABLE) from None

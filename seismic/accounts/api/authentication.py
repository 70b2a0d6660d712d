"""Authenticates API requests, by bearer token or by a signed-in browser's session."""

from dataclasses import dataclass
from typing import Any

from drf_spectacular.authentication import SessionScheme
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework import authentication
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.request import Request

from seismic.accounts.access import memberships_of
from seismic.accounts.models import Membership, User
from seismic.accounts.services import tokens


@dataclass(frozen=True)
class Caller:
    membership: Membership
    read_only: bool = False


class TokenAuthentication(authentication.BaseAuthentication):
    def authenticate(self, request: Request) -> tuple[User, Caller] | None:
        scheme, _, secret = request.META.get("HTTP_AUTHORIZATION", "").partition(" ")
        if scheme.lower() != "bearer":
            return None
        if not (token := tokens.authenticate(secret.strip())):
            raise AuthenticationFailed("This token is unknown or has been revoked.")
        return token.membership.user, Caller(token.membership, token.read_only)

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


class MemberSessionAuthentication(authentication.SessionAuthentication):
    def authenticate(self, request: Request) -> tuple[User, Caller] | None:
        if super().authenticate(request) and (memberships := memberships_of(request._request)):
            return memberships[0].user, Caller(memberships[0])
        return None


class TokenScheme(OpenApiAuthenticationExtension):
    target_class = TokenAuthentication
    name = "token"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer"}


class MemberSessionScheme(SessionScheme):
    target_class = MemberSessionAuthentication  # type: ignore[assignment]

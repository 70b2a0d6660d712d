"""The routes for someone who has no token yet."""

from allauth.account.forms import ResetPasswordForm
from allauth.core import ratelimit
from drf_spectacular.utils import extend_schema
from rest_framework.exceptions import NotFound, Throttled
from rest_framework.request import Request
from rest_framework.response import Response

from seismic.accounts.api import serializers
from seismic.accounts.models import Membership, User
from seismic.accounts.services import invitations, organizations, tokens
from seismic.calc.inputs import BadInput
from seismic.core.api.calculator import PublicView


@extend_schema(tags=["joining"])
class SetupView(PublicView):
    @extend_schema(request=serializers.SetupSerializer, responses={201: serializers.AdmissionSerializer})
    def post(self, request: Request) -> Response:
        """Create the first organization and its owner. This is rejected if an organization already exists."""
        values = serializers.SetupSerializer(data=request.data).read()
        token = values.pop("setup_token")
        if organizations.needs_setup_token(request._request) and not organizations.is_setup_token(token):
            raise BadInput.at("setup_token", organizations.WRONG_SETUP_TOKEN)
        return _respond_with_token(organizations.set_up(**values))


@extend_schema(tags=["joining"])
class JoinView(PublicView):
    @extend_schema(request=serializers.JoinSerializer, responses={201: serializers.AdmissionSerializer})
    def post(self, request: Request) -> Response:
        """Accept an invitation."""
        values = serializers.JoinSerializer(data=request.data).read()
        if not (invitation := invitations.find(values["invitation"].rstrip("/").rpartition("/")[2])):
            raise NotFound(invitations.NOT_OPEN)
        if invitations.existing_user(invitation):
            may_write = isinstance(request.user, User) and not getattr(request.auth, "read_only", True)
            user = request.user if may_write else None
            return _respond_with_token(invitations.accept(invitation, user=user))  # type: ignore[arg-type]
        if "password" not in values:
            raise BadInput.at("password", "Choose a password for the new account.")
        return _respond_with_token(invitations.accept(invitation, password=values["password"]))


@extend_schema(tags=["joining"])
class PasswordResetView(PublicView):
    @extend_schema(request=serializers.PasswordResetSerializer, responses={202: None})
    def post(self, request: Request) -> Response:
        """Email a password reset link. The response does not reveal whether the account exists."""
        form = ResetPasswordForm(serializers.PasswordResetSerializer(data=request.data).read())
        if not form.is_valid():
            raise BadInput.at("email", " ".join(form.errors["email"]))
        if not ratelimit.consume(request._request, action="reset_password", key=form.cleaned_data["email"]):
            raise Throttled(wait=60)
        form.save(request._request)
        return Response(status=202)


def _respond_with_token(membership: Membership) -> Response:
    _, secret = tokens.issue(membership, "Created on joining")
    return Response({"organization": membership.organization_id, "token": secret}, status=201)

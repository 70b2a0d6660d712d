"""The caller's organization, its members, invitations and tokens."""

from typing import Any
from uuid import UUID

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework.mixins import DestroyModelMixin, ListModelMixin, RetrieveModelMixin
from rest_framework.request import Request
from rest_framework.response import Response

from seismic.accounts import signals
from seismic.accounts.api import serializers
from seismic.accounts.api.base import MemberViewSet
from seismic.accounts.models import ApiToken, Invitation, Membership, Organization, Role
from seismic.accounts.services import invitations, members, organizations, tokens
from seismic.core import editing
from seismic.core.api.serializers import HistoryEntrySerializer
from seismic.core.api.strictness import takes_no_body


class OrganizationViewSet(MemberViewSet):
    """The organization's trade, and the details printed at the top of its documents. Only owners can edit."""

    serializer_class = serializers.OrganizationSerializer
    write_role = Role.OWNER

    def retrieve(self, request: Request) -> Response:
        return self.reply(self.membership.organization)

    def partial_update(self, request: Request) -> Response:
        organization = self.membership.organization
        return self.reply(editing.update(organization, self.read_body(organization), self.seen))


class OrganizationHistoryViewSet(MemberViewSet):
    """Changes to the organization's details, members, invitations and tokens. Only owners can read them."""

    serializer_class = HistoryEntrySerializer
    read_role = Role.OWNER

    def list(self, request: Request) -> Response:
        return self.reply_with_history(organizations.history_of(self.membership.organization))


class SampleDataViewSet(MemberViewSet):
    """Sample records. POST adds those for the organization's trade, and DELETE removes those of any trade."""

    versioned_actions = ()

    @takes_no_body(responses={204: None})
    def create(self, request: Request) -> Response:
        organizations.add_samples(self.membership.organization)
        return Response(status=204)

    @takes_no_body(responses={204: None})
    def destroy(self, request: Request) -> Response:
        signals.sample_data_dismissed.send(Organization)
        return Response(status=204)


class MembersViewSet(ListModelMixin, MemberViewSet):
    """The organization's members and their roles. Only owners can change them."""

    queryset = Membership.objects.none()
    serializer_class = serializers.MemberSerializer
    write_role = Role.OWNER

    def get_queryset(self) -> QuerySet[Membership]:
        return Membership.objects.select_related("user")

    def retrieve(self, request: Request, pk: UUID) -> Response:
        return self.reply(self.get_object())

    def partial_update(self, request: Request, pk: UUID) -> Response:
        member = self.get_object()
        role = self.read_body(member).get("role")
        return self.reply(members.change_role(member, role, self.seen) if role else member)

    def destroy(self, request: Request, pk: UUID) -> Response:
        members.remove(self.get_object(), self.seen)
        return Response(status=204)


class InvitationsViewSet(ListModelMixin, RetrieveModelMixin, DestroyModelMixin, MemberViewSet):
    """Single-use links that let one email address join within seven days. Only owners can manage them."""

    queryset = Invitation.objects.none()
    serializer_class = serializers.InvitationSerializer
    read_role = write_role = Role.OWNER
    shown_once = ("link",)
    versioned_actions = ()

    def get_queryset(self) -> QuerySet[Invitation]:
        return Invitation.objects.all()

    @extend_schema(responses={201: serializers.NewInvitationSerializer})
    def create(self, request: Request) -> Response:
        invitation, secret = invitations.invite(self.membership, **self.read_body())
        return _with_secret(self.reply(invitation, 201), link=invitations.link(request._request, secret))


class TokensViewSet(ListModelMixin, RetrieveModelMixin, DestroyModelMixin, MemberViewSet):
    """The caller's API tokens; an owner sees everyone's. Deleting one revokes it."""

    queryset = ApiToken.objects.none()
    serializer_class = serializers.TokenSerializer
    shown_once = ("token",)
    versioned_actions = ()

    def get_queryset(self) -> QuerySet[ApiToken]:
        return tokens.visible_to(self.membership)

    @extend_schema(responses={201: serializers.NewTokenSerializer})
    def create(self, request: Request) -> Response:
        token, secret = tokens.issue(self.membership, **self.read_body())
        return _with_secret(self.reply(token, 201), token=secret)


def _with_secret(response: Response, **secret: Any) -> Response:
    response.data = {**response.data, **secret}
    response["Cache-Control"] = "no-store"
    return response

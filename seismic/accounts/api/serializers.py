from typing import Any

from django.contrib.auth.password_validation import validate_password
from rest_framework import serializers

from seismic.accounts.models import ApiToken, Invitation, Membership, Organization, Trade
from seismic.core.api.serializers import StrictModelSerializer, StrictSerializer


class OrganizationSerializer(StrictModelSerializer):
    class Meta:
        model = Organization
        fields = [
            "id",
            "name",
            "trade",
            "license_number",
            "address",
            "phone",
            "email",
            "time_zone",
            "updated_at",
        ]


class MemberSerializer(StrictModelSerializer):
    email = serializers.EmailField(source="user.email", read_only=True)

    class Meta:
        model = Membership
        fields = ["id", "email", "role", "created_at"]


class InvitationSerializer(StrictModelSerializer):
    class Meta:
        model = Invitation
        fields = ["id", "email", "role", "created_at", "expires_at"]


class NewInvitationSerializer(InvitationSerializer):
    link = serializers.URLField(
        read_only=True, allow_null=True, help_text="Shown only once. It is null in a replayed response."
    )

    class Meta(InvitationSerializer.Meta):
        fields = [*InvitationSerializer.Meta.fields, "link"]


class TokenSerializer(StrictModelSerializer):
    member = serializers.EmailField(source="membership.user.email", read_only=True)

    class Meta:
        model = ApiToken
        fields = ["id", "name", "read_only", "prefix", "member", "created_at", "last_used_at"]


class NewTokenSerializer(TokenSerializer):
    token = serializers.CharField(
        read_only=True, allow_null=True, help_text="Shown only once. It is null in a replayed response."
    )

    class Meta(TokenSerializer.Meta):
        fields = [*TokenSerializer.Meta.fields, "token"]


def _new_password(**options: Any) -> serializers.CharField:
    return serializers.CharField(
        max_length=200, trim_whitespace=False, validators=[validate_password], **options
    )


class SetupSerializer(StrictSerializer):
    setup_token = serializers.CharField(
        default="", help_text="Required unless the request comes from the server itself."
    )
    name = serializers.CharField(max_length=120)
    trade = serializers.ChoiceField(Trade.choices, default=Trade.BOTH.value)
    license_number = serializers.CharField(max_length=40, default="", allow_blank=True)
    email = serializers.EmailField(max_length=254)
    password = _new_password()
    sample_data = serializers.BooleanField(default=False)


class JoinSerializer(StrictSerializer):
    invitation = serializers.CharField(help_text="The invitation link, or its last part.")
    password = _new_password(
        required=False, help_text="Required for a new account. An existing user sends an API token instead."
    )


class AdmissionSerializer(serializers.Serializer):
    organization = serializers.UUIDField()
    token = serializers.CharField(help_text="An API token, shown only here.")


class PasswordResetSerializer(StrictSerializer):
    email = serializers.EmailField(max_length=254)

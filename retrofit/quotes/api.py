from collections.abc import Callable
from typing import Any
from uuid import UUID

from django.db.models import QuerySet
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.mixins import ListModelMixin, RetrieveModelMixin
from rest_framework.request import Request
from rest_framework.response import Response

from retrofit.estimates.api.offers import BillSerializer, OfferSerializer, money
from retrofit.estimates.api.serializers import EstimateSerializer
from retrofit.models import Answer, Mail, Quote, RetractedAnswer
from retrofit.quotes.services import acceptance, mail, revisions, sending
from seismic.accounts.api.base import MemberViewSet
from seismic.core.api.serializers import ExactDecimalField, ScopedRelatedField, StrictSerializer
from seismic.core.api.strictness import takes_no_body
from seismic.core.http.links import origin


class MailSerializer(serializers.ModelSerializer):
    class Meta:
        model = Mail
        fields = ["to", "subject", "status", "error", "created_at"]


class RetractedAnswerSerializer(serializers.ModelSerializer):
    answer = serializers.CharField(help_text="accepted or declined.")
    total = money(allow_null=True, help_text="The total that was accepted. Null for a decline.")
    retracted_at = serializers.DateTimeField(source="created_at")

    class Meta:
        model = RetractedAnswer
        exclude = ["id", "organization", "quote", "bill", "created_at"]


class QuoteSerializer(serializers.ModelSerializer):
    kind = serializers.ChoiceField(["quote", "change_order"])
    status = serializers.ChoiceField([*Answer.values, "expired"])
    link = serializers.SerializerMethodField(
        help_text="The customer's. Null if revoked, or if you have read-only access."
    )
    offer = OfferSerializer()
    bill = BillSerializer(
        source="standing_bill",
        help_text="The accepted bill or, before acceptance, that of the first alternative.",
    )
    mails = MailSerializer(many=True)
    retracted_answers = RetractedAnswerSerializer(
        many=True, help_text="Answers that were recorded and then taken back, oldest first."
    )

    class Meta:
        model = Quote
        exclude = ["organization", "content", "token", "answer", "draft_pricing"]

    def get_link(self, quote: Quote) -> str | None:
        request = self.context["request"]
        may_write = request.auth.membership.can_edit and not request.auth.read_only
        return mail.customer_link(quote, origin(request)) if may_write else None


class SendSerializer(StrictSerializer):
    email = serializers.EmailField(
        max_length=254, default="", help_text="Where to mail the link, if anywhere."
    )
    message = serializers.CharField(max_length=2000, default="", allow_blank=True)


class ChoiceSerializer(StrictSerializer):
    alternative = serializers.CharField(default=None, help_text="The first, if left out.")
    extras = serializers.ListField(child=serializers.CharField(), default=list, max_length=50)


class AcceptSerializer(ChoiceSerializer):
    name = serializers.CharField(max_length=200)
    total = ExactDecimalField(
        20, 2, source="total_seen", default=None, help_text="If given, it must be what the choices come to."
    )


class DeclineSerializer(StrictSerializer):
    reason = serializers.CharField(max_length=2000)


class TakeBackSerializer(StrictSerializer):
    why = serializers.CharField(max_length=300, default="", allow_blank=True, help_text="What was wrong.")


class EmailSerializer(StrictSerializer):
    email = serializers.EmailField(max_length=254)


class CompareSerializer(StrictSerializer):
    other = ScopedRelatedField(Quote)


class DifferenceSerializer(serializers.Serializer):
    what = serializers.CharField()
    before = serializers.CharField()
    after = serializers.CharField()


class QuotesViewSet(ListModelMixin, RetrieveModelMixin, MemberViewSet):
    """A revision or change order that was sent. What it says never changes.

    If-Match takes the ETag of its estimate.
    """

    queryset = Quote.objects.none()
    serializer_class = QuoteSerializer
    versioned_actions = ("restore", "accept", "decline", "take_back", "withdraw")
    parameters = {"bill": ("alternative", "extras"), "compare": ("other",)}
    repeatable_parameters = ("extras",)

    def get_queryset(self) -> QuerySet[Quote]:
        return Quote.objects.prefetch_related("mails", "retracted_answers").order_by("-created_at")

    @extend_schema(request=AcceptSerializer)
    @action(detail=True, methods=["post"])
    def accept(self, request: Request, pk: UUID) -> Response:
        """Record the customer's acceptance. Repeating it changes nothing, and a different one is a 409."""
        return self._answer(acceptance.accept, AcceptSerializer)

    @extend_schema(request=DeclineSerializer)
    @action(detail=True, methods=["post"])
    def decline(self, request: Request, pk: UUID) -> Response:
        """Record that the customer declined, and why."""
        return self._answer(acceptance.decline, DeclineSerializer)

    @extend_schema(request=TakeBackSerializer)
    @action(detail=True, methods=["post"], url_path="take-back")
    def take_back(self, request: Request, pk: UUID) -> Response:
        """Reopen a quote whose answer a member recorded by mistake. `retracted_answers` keeps the record."""
        return self._answer(acceptance.take_back, TakeBackSerializer)

    @takes_no_body()
    @action(detail=True, methods=["post"])
    def withdraw(self, request: Request, pk: UUID) -> Response:
        """Take back a change order that is not answered."""
        return self.reply(sending.withdraw(self.get_object(), self.seen))

    @takes_no_body(responses=EstimateSerializer)
    @action(detail=True, methods=["post"])
    def restore(self, request: Request, pk: UUID) -> Response:
        """Restore this revision's design and prices. Contact details, notes and photos stay as they are."""
        estimate = sending.restore(self.get_object(), self.seen)
        return Response(EstimateSerializer(estimate).data, headers={"ETag": f'"{estimate.etag}"'})

    @takes_no_body()
    @action(detail=True, methods=["post"])
    def link(self, request: Request, pk: UUID) -> Response:
        """Make a new link. The old one stops working."""
        return self.reply(sending.renew_link(self.get_object()))

    @extend_schema(responses={204: None})
    @link.mapping.delete
    def revoke_link(self, request: Request, pk: UUID) -> Response:
        """Revoke the customer's link."""
        sending.revoke_link(self.get_object())
        return Response(status=204)

    @extend_schema(request=EmailSerializer, responses={202: QuoteSerializer})
    @action(detail=True, methods=["post"])
    def email(self, request: Request, pk: UUID) -> Response:
        """Email the link. `mails` shows whether it was delivered."""
        mail.to_customer(
            self.get_object(), self._read(EmailSerializer)["email"], origin(request), self.membership
        )
        return self.reply(self.get_object(), 202)

    @extend_schema(parameters=[ChoiceSerializer], responses=BillSerializer)
    @action(detail=True)
    def bill(self, request: Request, pk: UUID) -> Response:
        """The bill for a choice of alternative and extras."""
        offer, query = self.get_object().offer, request.query_params
        return Response(BillSerializer(offer.bill(query.get("alternative"), query.getlist("extras"))).data)

    @extend_schema(
        parameters=[OpenApiParameter("other", UUID, required=True)], responses=DifferenceSerializer(many=True)
    )
    @action(detail=True)
    def compare(self, request: Request, pk: UUID) -> Response:
        """What differs between `other` (before) and this one (after)."""
        after, query = self.get_object(), request.query_params
        before = CompareSerializer(data={"other": query["other"]} if "other" in query else {}).read()["other"]
        page = self.paginate_queryset(revisions.compare(before, after))
        return self.get_paginated_response(DifferenceSerializer(page, many=True).data)

    def _answer(self, service: Callable[..., Quote], serializer: type[StrictSerializer]) -> Response:
        source = acceptance.Source(member=self.membership.user.email)
        return self.reply(service(self.get_object(), source, seen=self.seen, **self._read(serializer)))

    def _read(self, serializer: type[StrictSerializer]) -> dict[str, Any]:
        return serializer(data=self.request.data).read()

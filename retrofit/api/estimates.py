from uuid import UUID

from django.db.models import QuerySet
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_view
from rest_framework.decorators import action
from rest_framework.mixins import ListModelMixin
from rest_framework.request import Request
from rest_framework.response import Response

from retrofit.api.serializers import EstimateDocumentSerializer, EstimateSerializer
from retrofit.models import Estimate
from retrofit.services import estimates, quotes
from seismic.accounts.api.base import MemberViewSet
from seismic.core.api.serializers import HistoryEntrySerializer
from seismic.documents.api import DocumentSerializer, reply_with_documents

SEARCH = OpenApiParameter("search", description="Words in the customer's details or address, or a reference.")


@extend_schema_view(list=extend_schema(parameters=[SEARCH]))
class EstimatesViewSet(ListModelMixin, MemberViewSet):
    """A house, its design and its price. It keeps the prices that it was made with until it is repriced."""

    queryset = Estimate.objects.none()
    serializer_class = EstimateSerializer
    list_parameters = ("search",)
    versioned_actions = (*MemberViewSet.versioned_actions, "reprice")

    def get_queryset(self) -> QuerySet[Estimate]:
        return estimates.search(self.search_text)

    def create(self, request: Request) -> Response:
        return self.reply(estimates.create(self.read_body()), 201)

    def retrieve(self, request: Request, pk: UUID) -> Response:
        return self.reply(self.get_object())

    def update(self, request: Request, pk: UUID) -> Response:
        estimate = self.get_object()
        return self.reply(estimates.update(estimate, self.read_body(estimate), self.seen))

    def partial_update(self, request: Request, pk: UUID) -> Response:
        return self.update(request, pk)

    def destroy(self, request: Request, pk: UUID) -> Response:
        """Delete the estimate and its quotes."""
        estimates.delete(self.get_object(), self.seen)
        return Response(status=204)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def reprice(self, request: Request, pk: UUID) -> Response:
        """Price the estimate from today's price book."""
        return self.reply(estimates.reprice(self.get_object(), self.seen))

    @extend_schema(responses=HistoryEntrySerializer(many=True))
    @action(detail=True)
    def history(self, request: Request, pk: UUID) -> Response:
        """Every change, newest first."""
        return self.reply_with_history(estimates.history_of(self.get_object()))

    @extend_schema(responses=DocumentSerializer(many=True))
    @action(detail=True)
    def documents(self, request: Request, pk: UUID) -> Response:
        """The quotes made from this estimate."""
        return reply_with_documents(self, self.get_object().pk)

    @extend_schema(request=EstimateDocumentSerializer, responses={202: DocumentSerializer})
    @documents.mapping.post
    def request_document(self, request: Request, pk: UUID) -> Response:
        """Queue the quote. Asked for again unchanged on the same day, it is the same document."""
        estimate = self.get_object()
        EstimateDocumentSerializer(data=request.data).read()
        return Response(DocumentSerializer(quotes.request_pdf(estimate, self.membership)).data, status=202)

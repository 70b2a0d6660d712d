"""The routes that every editable record has."""

from collections.abc import Collection, Mapping
from typing import Any
from uuid import UUID

from django.db.models import QuerySet
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_view
from rest_framework.decorators import action
from rest_framework.mixins import ListModelMixin
from rest_framework.request import Request
from rest_framework.response import Response

from seismic.accounts.api.base import MemberViewSet
from seismic.core import history
from seismic.core.api.serializers import HistoryEntrySerializer

SEARCH = OpenApiParameter("search", description="Words that must all be in the record's names or address.")


@extend_schema_view(list=extend_schema(parameters=[SEARCH]))
class RecordViewSet(ListModelMixin, MemberViewSet):
    """`service` is the module that provides the record's search, create, update and delete functions."""

    service: Any
    parameters: Mapping[str, Collection[str]] = {"list": ("search",)}

    def get_queryset(self) -> QuerySet[Any]:
        return self.service.search(self.search_text)

    def create(self, request: Request) -> Response:
        return self.reply(self.service.create(self.read_body()), 201)

    def retrieve(self, request: Request, pk: UUID) -> Response:
        return self.reply(self.get_object())

    def update(self, request: Request, pk: UUID) -> Response:
        record = self.get_object()
        return self.reply(self.service.update(record, self.read_body(record), self.seen))

    def partial_update(self, request: Request, pk: UUID) -> Response:
        return self.update(request, pk)

    def destroy(self, request: Request, pk: UUID) -> Response:
        self.service.delete(self.get_object(), self.seen)
        return Response(status=204)

    @extend_schema(responses=HistoryEntrySerializer(many=True), description="Every change, newest first.")
    @action(detail=True)
    def history(self, request: Request, pk: UUID) -> Response:
        history_of = getattr(self.service, "history_of", history.entries_for)
        return self.reply_with_history(history_of(self.get_object()))

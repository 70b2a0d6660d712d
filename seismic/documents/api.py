from uuid import UUID

from django.db.models import QuerySet
from django.http import FileResponse
from django.utils.functional import lazy
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.mixins import ListModelMixin, RetrieveModelMixin
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from seismic.accounts.api.base import MemberViewSet
from seismic.accounts.api.records import RecordViewSet
from seismic.calc.inputs import BadInput
from seismic.core.api.schema import REFUSED
from seismic.core.api.serializers import StrictSerializer
from seismic.core.api.strictness import takes_no_body
from seismic.documents import kinds, long_polling, services
from seismic.documents.models import Document


class DocumentWarningSerializer(serializers.Serializer):
    code = serializers.CharField(help_text="`characters_replaced` or `pictures_missing`.")
    message = serializers.CharField()


class DocumentSerializer(serializers.ModelSerializer):
    warnings = DocumentWarningSerializer(many=True, read_only=True, help_text="What the PDF could not show.")

    class Meta:
        model = Document
        fields = [
            "id",
            "kind",
            "subject_id",
            "filename",
            "status",
            "error",
            "warnings",
            "requested_by",
            "created_at",
            "finished_at",
        ]
        read_only_fields = fields


class WaitSerializer(serializers.Serializer):
    wait = serializers.IntegerField(
        min_value=0,
        max_value=long_polling.MAX_WAIT_SECONDS,
        default=0,
        help_text="Seconds to wait for the document, at most. A busy server may not wait.",
    )


class DocumentsViewSet(ListModelMixin, RetrieveModelMixin, MemberViewSet):
    """PDFs, and the state of the jobs that make them."""

    queryset = Document.objects.none()
    serializer_class = DocumentSerializer
    parameters = {"file": ("wait",)}

    def get_queryset(self) -> QuerySet[Document]:
        return Document.objects.defer("html")

    @extend_schema(
        parameters=[WaitSerializer], responses={(200, "application/pdf"): OpenApiTypes.BINARY, **REFUSED}
    )
    @action(detail=True)
    def file(self, request: Request, pk: UUID) -> FileResponse:
        """The PDF. A 409 until the document is done."""
        document, query = self.get_object(), WaitSerializer(data=request.query_params)
        query.is_valid(raise_exception=True)
        long_polling.wait_until_finished(document, query.validated_data["wait"])
        return services.open_file(document, as_attachment=True)

    @takes_no_body(responses={202: DocumentSerializer})
    @action(detail=True, methods=["post"])
    def retry(self, request: Request, pk: UUID) -> Response:
        """Queue a failed document again."""
        return self.reply(services.retry(self.get_object()), 202)


def _describe_kinds() -> str:
    return f"One of {', '.join(f'`{kind}`' for kind in kinds.names())}, as suits the record."


class DocumentRequestSerializer(StrictSerializer):
    kind = serializers.CharField(help_text=lazy(_describe_kinds, str)())


class PrintableViewSet(RecordViewSet):
    """A record that PDFs are made from, of the kinds that are registered for its model."""

    @extend_schema(responses=DocumentSerializer(many=True))
    @action(detail=True)
    def documents(self, request: Request, pk: UUID) -> Response:
        """The PDFs made from this record."""
        page = self.paginate_queryset(services.documents_for(self.get_object().pk))
        return self.get_paginated_response(DocumentSerializer(page, many=True).data)

    @extend_schema(request=DocumentRequestSerializer, responses={202: DocumentSerializer})
    @documents.mapping.post
    def request_document(self, request: Request, pk: UUID) -> Response:
        """Queue a PDF. Unchanged content gives the same document."""
        record = self.get_object()
        kind = DocumentRequestSerializer(data=request.data).read()["kind"]
        printers = kinds.for_model(type(record))
        if kind not in printers:
            raise BadInput.at("kind", f"Must be {' or '.join(printers)}.")
        return Response(DocumentSerializer(printers[kind](record, self.membership)).data, status=202)


router = SimpleRouter(use_regex_path=False)
router.register("documents", DocumentsViewSet, "document")
urlpatterns = router.urls

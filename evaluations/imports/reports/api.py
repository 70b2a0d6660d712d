from itertools import groupby
from uuid import UUID

from django.db.models import QuerySet
from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from evaluations.imports.api import ImportedReportSerializer, ImportSerializer
from evaluations.imports.models import Import, ImportedReport
from evaluations.imports.reports import review
from evaluations.imports.services import imports
from seismic.accounts.api.base import MemberViewSet
from seismic.buildings.models import Building
from seismic.core.api.schema import ETAG
from seismic.core.api.serializers import ScopedRelatedField, StrictSerializer


class ImportedReportChoiceSerializer(StrictSerializer):
    chosen_building = ScopedRelatedField(
        Building, required=False, allow_null=True, help_text="Null lets the report or its file name decide."
    )
    is_left_out = serializers.BooleanField(required=False)


@extend_schema(tags=["imports"])
class ImportedReportsViewSet(MemberViewSet):
    """The files of imports of reports. The ETag of each is its import's."""

    queryset = ImportedReport.objects.none()
    serializer_class = ImportedReportSerializer

    def get_queryset(self) -> QuerySet[ImportedReport]:
        return review.queryset()

    @extend_schema(responses=ImportedReportSerializer(many=True))
    def list(self, request: Request) -> Response:
        """List the files of every import of reports, newest import first."""
        page = self.paginate_queryset(self.get_queryset().order_by("-job__created_at", "job", "row")) or ()
        by_import = groupby(page, key=lambda report: report.job_id)
        return self.get_paginated_response(
            [
                each
                for pk, reports in by_import
                for each in review.describe(Import.objects.get(pk=pk), reports)
            ]
        )

    @extend_schema(parameters=[ETAG])
    def retrieve(self, request: Request, pk: UUID) -> Response:
        report = self.get_object()
        return Response(review.describe(report.job, [report])[0], headers={"ETag": f'"{report.job.etag}"'})

    @extend_schema(
        request=ImportedReportChoiceSerializer, responses={202: ImportSerializer}, parameters=[ETAG]
    )
    def partial_update(self, request: Request, pk: UUID) -> Response:
        """Choose the file's building, or leave the file out. Returns the import, to poll for its preview."""
        report = self.get_object()
        changes = ImportedReportChoiceSerializer(data=request.data).read()
        try:
            job = review.choose(report, changes, self.membership, self.seen)
        except imports.ImportChanged as error:
            return Response({"detail": str(error)}, status=412)
        return Response(ImportSerializer(job).data, status=202, headers={"ETag": f'"{job.etag}"'})

    @extend_schema(responses={(200, "application/pdf"): OpenApiTypes.BINARY})
    @action(detail=True)
    def file(self, request: Request, pk: UUID) -> FileResponse:
        """The PDF as it was uploaded."""
        return review.pdf_response(self.get_object())

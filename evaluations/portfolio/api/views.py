from uuid import UUID

from django.db.models import QuerySet
from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.mixins import ListModelMixin, RetrieveModelMixin
from rest_framework.request import Request
from rest_framework.response import Response

from evaluations.portfolio.api import parameters, serializers
from evaluations.portfolio.api.parameters import BOX, FILTERS, ZOOM
from evaluations.portfolio.models import FormBatch
from evaluations.portfolio.services import batches, map_markers, report, summary
from seismic.accounts.api.base import MemberViewSet
from seismic.buildings.models import Building
from seismic.buildings.services import register
from seismic.core.api.schema import REFUSED
from seismic.core.api.strictness import takes_no_body
from seismic.documents.api import DocumentSerializer
from seismic.documents.models import Document

FILTER_IN_QUERY = "Put the filter in the query string, as on buildings/."


class FilteredViewSet(MemberViewSet):
    repeatable_parameters = register.REPEATABLE


class SummaryViewSet(FilteredViewSet):
    """The dashboard's figures. Each count comes with the filter that lists its buildings."""

    serializer_class = serializers.PortfolioSerializer
    parameters = {"retrieve": register.FILTER_PARAMETERS}

    @extend_schema(parameters=FILTERS)
    def retrieve(self, request: Request) -> Response:
        return self.reply(summary.summarize(request.query_params))


class MarkersViewSet(FilteredViewSet):
    """The map's markers. Buildings that are close together at this zoom share one."""

    serializer_class = serializers.MarkersSerializer
    parameters = {"retrieve": (*register.FILTER_PARAMETERS, "bbox", "zoom")}

    @extend_schema(parameters=[BOX, ZOOM, *FILTERS])
    def retrieve(self, request: Request) -> Response:
        query = request.query_params
        box = parameters.box(query)
        zoom = map_markers.zoom_for(box, parameters.zoom(query))
        return self.reply({"zoom": zoom, "markers": map_markers.markers(register.filtered(query), box, zoom)})


@extend_schema(parameters=[BOX, *FILTERS])
class PointsViewSet(ListModelMixin, FilteredViewSet):
    """The buildings in a box, such as a marker's `bounds`: those in use first, and worst first."""

    queryset = Building.objects.none()
    serializer_class = serializers.PlacedBuildingSerializer
    parameters = {"list": (*register.FILTER_PARAMETERS, "bbox")}

    def get_queryset(self) -> QuerySet[Building]:
        query = self.request.query_params
        return map_markers.worst_first(register.filtered(query), parameters.box(query))


class ReportsViewSet(ListModelMixin, FilteredViewSet):
    """Portfolio PDFs."""

    queryset = Document.objects.none()
    serializer_class = DocumentSerializer
    parameters = {"create": register.FILTER_PARAMETERS}

    def get_queryset(self) -> QuerySet[Document]:
        return report.all_reports()

    @takes_no_body(FILTER_IN_QUERY, parameters=FILTERS, responses={202: DocumentSerializer})
    def create(self, request: Request) -> Response:
        """Queue the PDF of a filtered list, and follow it under `documents/`."""
        return self.reply(report.request_pdf(request.query_params, self.membership), 202)


class FormBatchesViewSet(ListModelMixin, RetrieveModelMixin, FilteredViewSet):
    """ZIPs of rating forms, and the state of the jobs that make them. The latest ten are kept."""

    queryset = FormBatch.objects.none()
    serializer_class = serializers.FormBatchSerializer
    versioned_actions = ()
    parameters = {"create": register.FILTER_PARAMETERS}

    def get_queryset(self) -> QuerySet[FormBatch]:
        return batches.all_batches()

    @takes_no_body(FILTER_IN_QUERY, parameters=FILTERS, responses={202: serializers.FormBatchSerializer})
    def create(self, request: Request) -> Response:
        """Queue a ZIP of a filtered list's forms and attached reports. Returns 409 for none or too many."""
        return self.reply(batches.request_zip(request.query_params, self.membership), 202)

    def destroy(self, request: Request, pk: UUID) -> Response:
        """Delete the ZIP, or stop making it."""
        batches.delete(self.get_object())
        return Response(status=204)

    @extend_schema(responses={(200, "application/zip"): OpenApiTypes.BINARY, **REFUSED})
    @action(detail=True)
    def file(self, request: Request, pk: UUID) -> FileResponse:
        """Download the ZIP. Returns 409 until it is ready."""
        return batches.open_file(self.get_object())

    @takes_no_body(responses={202: serializers.FormBatchSerializer})
    @action(detail=True, methods=["post"])
    def retry(self, request: Request, pk: UUID) -> Response:
        """Queue a failed ZIP again."""
        return self.reply(batches.retry(self.get_object()), 202)

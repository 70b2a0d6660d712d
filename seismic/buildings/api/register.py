"""The register's API: filtered lists of buildings, bulk edits, exports and saved views."""

from dataclasses import asdict
from typing import Any
from uuid import UUID

from django.db.models import QuerySet
from django.http import FileResponse
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_view
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from seismic.accounts.api.base import MemberViewSet
from seismic.accounts.api.records import RecordViewSet
from seismic.buildings.api import serializers
from seismic.buildings.models import Building, SavedView
from seismic.buildings.services import buildings, bulk, columns, exports, limits, register, saved_views
from seismic.core.api.pagination import StrictPagination
from seismic.core.api.schema import ETAG
from seismic.core.api.strictness import takes_no_body
from seismic.documents.api import DocumentSerializer

_FREE_TEXT = " Case and spacing are ignored, and `none` matches buildings without a value."
FILTER = [
    OpenApiParameter(
        "search",
        description="Words that a building must all contain. If none does, similar spellings are used.",
    ),
    *(
        OpenApiParameter(
            name,
            many=True,
            enum=list(each.choices or ()) or None,
            description="Matches any of these values." + ("" if each.choices else _FREE_TEXT),
        )
        for name, each in register.FILTERS.items()
    ),
    *(
        OpenApiParameter(name, int, description="A limit on the year built, inclusive.")
        for name in register.YEARS
    ),
    *(
        OpenApiParameter(name, description=f"A limit on the {limit.label}, inclusive.")
        for name, limit in limits.LIMITS.items()
    ),
    OpenApiParameter(
        "extra:NAME",
        many=True,
        description="Put an extra field's name in place of NAME. Matches any of these values." + _FREE_TEXT,
    ),
    *(
        OpenApiParameter(
            f"extra_{side}:NAME",
            description="A limit on the number in the extra field NAME, inclusive. Words match no limit.",
        )
        for side in limits.SIDES
    ),
]
SORT = OpenApiParameter(
    "sort", description=f"{', '.join(columns.SORTS)} or extra:NAME. A leading `-` reverses the order."
)


class RespelledPages(StrictPagination):
    def get_paginated_response_schema(self, schema: Any) -> Any:
        page = super().get_paginated_response_schema(schema)
        page["properties"]["respelled"] = {
            "type": "object",
            "additionalProperties": {"type": "array", "items": {"type": "string"}},
            "description": (
                "The spellings that were used for each word. Present only if the search was corrected."
            ),
        }
        return page


@extend_schema_view(list=extend_schema(parameters=[*FILTER, SORT]))
class BuildingsViewSet(RecordViewSet):
    """A building. Campus, CAAN and structure together must be unique."""

    queryset = Building.objects.none()
    serializer_class = serializers.BuildingSerializer
    service = buildings
    # `column` has no effect here. It is accepted so that a saved view's query can be sent unchanged.
    parameters = {"list": saved_views.PARAMETERS, "bulk_edit": saved_views.PARAMETERS}
    repeatable_parameters = saved_views.REPEATABLE
    versioned_actions = (*RecordViewSet.versioned_actions, "make_site", "bulk_edit")
    respelled: dict[str, list[str]]

    @property
    def pagination_class(self) -> type[StrictPagination]:  # type: ignore[override]
        return RespelledPages if self.action == "list" else StrictPagination

    def get_queryset(self) -> QuerySet[Building]:
        found = register.find(self.request.query_params)
        self.respelled = found.respelled
        return columns.ordered(found.rows, self.request.query_params).prefetch_related("site")

    def get_paginated_response(self, data: Any) -> Response:
        reply = super().get_paginated_response(data)
        if self.respelled:
            reply.data["respelled"] = self.respelled
        return reply

    @extend_schema(
        request=serializers.BulkEditSerializer,
        responses=serializers.BulkOutcomeSerializer,
        parameters=[*FILTER, ETAG],
    )
    @action(detail=False, methods=["post"], url_path="bulk-edit")
    def bulk_edit(self, request: Request) -> Response:
        """Make one change to the buildings in `ids`, or to `all` that match the filter.

        Send a preview's ETag in If-Match to have the change refused if those buildings or values have
        changed.
        """
        data = serializers.BulkEditSerializer(data=request.data).read()
        register.refuse_blanks(request.query_params)
        register.refuse_unknown_extras(request.query_params)
        rows = register.filtered(request.query_params)
        if "ids" in data:
            rows = bulk.select_by_ids(rows, data["ids"])
        changes = data["changes"]
        headers = {"ETag": f'"{bulk.fingerprint(rows, changes)}"'}
        if data["preview"]:
            return Response(asdict(bulk.preview(rows, changes)), headers=headers)
        try:
            outcome = bulk.apply(rows, changes, data.get("expected"), self.seen)
        except bulk.SelectionChanged as refusal:
            return Response({"detail": str(refusal)}, status=412)
        return Response(asdict(outcome), headers=headers)

    @takes_no_body()
    @action(detail=True, methods=["post"], url_path="site")
    def make_site(self, request: Request, pk: UUID) -> Response:
        """Create a site from the building's own address and coordinates, and put the building on it."""
        return self.reply(buildings.make_site(self.get_object(), self.seen))

    @extend_schema(responses=DocumentSerializer(many=True))
    @action(detail=True)
    def documents(self, request: Request, pk: UUID) -> Response:
        """List the finished PDFs of the building's evaluations, calculations and screenings, newest first."""
        page = self.paginate_queryset(buildings.documents_of(self.get_object()))
        return self.get_paginated_response(DocumentSerializer(page, many=True).data)


class ExportViewSet(MemberViewSet):
    parameters = {"export": saved_views.PARAMETERS}
    repeatable_parameters = saved_views.REPEATABLE
    file_types = {kind: media_type for kind, (_, media_type) in exports.KINDS.items()}

    @extend_schema(parameters=[*FILTER, SORT])
    def export(self, request: Request, kind: str) -> FileResponse:
        """Download every building that matches the filter. CSV and XLSX files can be imported again."""
        return exports.download(request.query_params, kind)


class SavedViewsViewSet(RecordViewSet):
    """A named filter, sort order and choice of columns. Its `query` can be sent to the list or an export."""

    queryset = SavedView.objects.none()
    serializer_class = serializers.SavedViewSerializer
    service = saved_views

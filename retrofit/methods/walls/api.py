from uuid import UUID

from django.db.models import QuerySet
from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from retrofit.calc.walls.crew_lists import CrewLists
from retrofit.methods.walls import crew
from retrofit.models import Estimate
from seismic.accounts.api.base import MemberViewSet
from seismic.core.api.schema import REFUSED


class CrewViewSet(MemberViewSet):
    queryset = Estimate.objects.none()

    def get_queryset(self) -> QuerySet[Estimate]:
        return Estimate.objects.all()

    @extend_schema(responses={200: CrewLists, **REFUSED})
    def retrieve(self, request: Request, pk: UUID) -> Response:
        """The wall schedule, cut list and shopping list. A 409 unless the estimate's method is `house`."""
        return Response(crew.lists(self.get_object()).model_dump(mode="json"))

    @extend_schema(
        parameters=[OpenApiParameter("name", location="path", enum=list(crew.TABLES))],
        responses={(200, "text/csv"): OpenApiTypes.BINARY, **REFUSED},
    )
    def download(self, request: Request, pk: UUID, name: str) -> HttpResponse:
        """One of the three lists as CSV."""
        return crew.csv_download(self.get_object(), name)

from uuid import UUID

from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import OpenApiResponse, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from seismic.accounts.api.base import MemberViewSet
from seismic.buildings.models import Building
from seismic.core.api.serializers import StrictSerializer
from seismic.photos.api import PhotoSerializer
from seismic.photos.models import SHARP_CHOICES, Photo
from seismic.sheets import limits, services


class PdfPagesSerializer(StrictSerializer):
    attachment = serializers.UUIDField(
        help_text="A PDF that is attached to the building or one of its ratings."
    )
    pages = serializers.CharField(max_length=200, required=False, allow_blank=True, help_text=limits.STATED)
    kind = serializers.ChoiceField(SHARP_CHOICES)


class AddedPagesSerializer(serializers.Serializer):
    added = PhotoSerializer(many=True)
    already_added = PhotoSerializer(many=True, help_text="These were there before, and are unchanged.")


class PdfPagesViewSet(MemberViewSet):
    queryset = Photo.objects.none()
    serializer_class = AddedPagesSerializer

    @extend_schema(
        request=PdfPagesSerializer,
        responses={
            200: OpenApiResponse(AddedPagesSerializer, "The building had every page already."),
            201: AddedPagesSerializer,
            503: OpenApiResponse(description="The server is busy with another PDF."),
        },
    )
    def create(self, request: Request, pk: UUID) -> Response:
        """Add pages of an attached PDF as plans or calculation sheets. No page is ever added twice."""
        building = get_object_or_404(Building, pk=pk)
        outcome = services.add(building, **PdfPagesSerializer(data=request.data).read())
        return Response(AddedPagesSerializer(outcome).data, status=201 if outcome.added else 200)


urlpatterns = [path("buildings/<uuid:pk>/photos/from-pdf/", PdfPagesViewSet.as_view({"post": "create"}))]

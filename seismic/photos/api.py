from uuid import UUID

from django.db.models import QuerySet
from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiResponse, extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.mixins import ListModelMixin
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from seismic.accounts.api.base import MemberViewSet
from seismic.buildings.models import Building
from seismic.core import history
from seismic.core.api.serializers import HistoryEntrySerializer, StrictModelSerializer, StrictSerializer
from seismic.core.http.body_limits import UPLOAD_LIMIT_BYTES, takes_uploads
from seismic.photos import files, limits, services, uploads
from seismic.photos.models import Photo

JPEG = {(200, "image/jpeg"): OpenApiTypes.BINARY}
UPLOAD_ERRORS = {
    413: OpenApiResponse(description=f"The body is over {UPLOAD_LIMIT_BYTES // 10**6} MB."),
    415: OpenApiResponse(description="The body is not multipart/form-data."),
}


class PhotoSerializer(StrictModelSerializer):
    building = serializers.UUIDField(source="building_id", read_only=True)

    class Meta:
        model = Photo
        fields = [
            "id",
            "building",
            "caption",
            "kind",
            "on_cover",
            "position",
            "width",
            "height",
            "pdf_page",
            "version",
            "created_at",
            "updated_at",
        ]


class PhotoUploadSerializer(StrictModelSerializer):
    file = serializers.FileField(allow_empty_file=True, help_text=limits.STATED)

    class Meta:
        model = Photo
        fields = ["file", "caption", "kind", "on_cover"]


class PhotoOrderSerializer(StrictSerializer):
    order = serializers.ListField(
        child=serializers.UUIDField(), help_text="The id of every photo, each listed once."
    )


class BuildingPhotosViewSet(MemberViewSet):
    queryset = Photo.objects.none()
    serializer_class = PhotoSerializer

    def list(self, request: Request, pk: UUID) -> Response:
        """The building's photos and plans, in their order."""
        page = self.paginate_queryset(get_object_or_404(Building, pk=pk).photos.all())
        return self.get_paginated_response(self.get_serializer(page, many=True).data)

    @extend_schema(request=PhotoUploadSerializer, responses={201: PhotoSerializer, **UPLOAD_ERRORS})
    def create(self, request: Request, pk: UUID) -> Response:
        """Add one photo after the others. It is rotated upright, resized and stripped of its metadata."""
        building = get_object_or_404(Building, pk=pk)
        uploads.check_one_file(request)
        body = PhotoUploadSerializer(data=request.data).read()
        routes = f"Attach it at buildings/{pk}/files/, then add its pages at buildings/{pk}/photos/from-pdf/."
        uploads.check_not_pdf(body["file"], routes)
        return self.reply(services.add(building, **body), 201)

    @extend_schema(request=PhotoOrderSerializer, responses=PhotoOrderSerializer)
    def reorder(self, request: Request, pk: UUID) -> Response:
        """Put the building's photos in this order."""
        building = get_object_or_404(Building, pk=pk)
        body = PhotoOrderSerializer(data=request.data).read()
        services.reorder(building, body["order"])
        return Response(body)


class ImageFilesViewSet(ListModelMixin, MemberViewSet):
    def retrieve(self, request: Request, pk: UUID) -> Response:
        return self.reply(self.get_object())

    @extend_schema(responses=JPEG)
    @action(detail=True)
    def file(self, request: Request, pk: UUID) -> HttpResponseBase:
        """The image at the size used in PDFs."""
        return files.serve(request._request, self.get_object().file)

    @extend_schema(responses=JPEG)
    @action(detail=True)
    def thumbnail(self, request: Request, pk: UUID) -> HttpResponseBase:
        """The image as a thumbnail."""
        return files.serve(request._request, self.get_object().thumbnail)


class PhotosViewSet(ImageFilesViewSet):
    """Photos and plans of buildings."""

    queryset = Photo.objects.none()
    serializer_class = PhotoSerializer

    def get_queryset(self) -> QuerySet[Photo]:
        return Photo.objects.order_by("building_id", "position")

    def partial_update(self, request: Request, pk: UUID) -> Response:
        photo = self.get_object()
        return self.reply(services.update(photo, self.read_body(photo), self.seen))

    def destroy(self, request: Request, pk: UUID) -> Response:
        services.delete(self.get_object(), self.seen)
        return Response(status=204)

    @extend_schema(responses=HistoryEntrySerializer(many=True), description="Every change, newest first.")
    @action(detail=True)
    def history(self, request: Request, pk: UUID) -> Response:
        return self.reply_with_history(history.entries_for(self.get_object()))


router = SimpleRouter(use_regex_path=False)
router.register("photos", PhotosViewSet, "photo")
building_photos = BuildingPhotosViewSet.as_view(
    {"get": "list", "post": "create"}, parser_classes=[MultiPartParser]
)

urlpatterns = [
    path("buildings/<uuid:pk>/photos/", takes_uploads(building_photos), name="building-photos"),
    path("buildings/<uuid:pk>/photos/order/", BuildingPhotosViewSet.as_view({"put": "reorder"})),
    *router.urls,
]

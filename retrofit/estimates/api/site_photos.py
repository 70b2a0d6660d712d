from uuid import UUID

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from retrofit.estimates.services import site_photos
from retrofit.models import Estimate, SitePhoto
from seismic.accounts.api.base import MemberViewSet
from seismic.core.api.serializers import StrictModelSerializer
from seismic.photos import limits, uploads
from seismic.photos.api import UPLOAD_ERRORS, ImageFilesViewSet


class SitePhotoSerializer(StrictModelSerializer):
    estimate = serializers.UUIDField(source="estimate_id", read_only=True)

    class Meta:
        model = SitePhoto
        fields = ["id", "estimate", "caption", "width", "height", "created_at", "updated_at"]


class SitePhotoUploadSerializer(StrictModelSerializer):
    file = serializers.FileField(allow_empty_file=True, help_text=limits.STATED)

    class Meta:
        model = SitePhoto
        fields = ["file", "caption"]


class EstimatePhotosViewSet(MemberViewSet):
    queryset = SitePhoto.objects.none()
    serializer_class = SitePhotoSerializer

    def list(self, request: Request, pk: UUID) -> Response:
        """The estimate's photos, in the order that they were added."""
        page = self.paginate_queryset(get_object_or_404(Estimate, pk=pk).photos.all())
        return self.get_paginated_response(self.get_serializer(page, many=True).data)

    @extend_schema(request=SitePhotoUploadSerializer, responses={201: SitePhotoSerializer, **UPLOAD_ERRORS})
    def create(self, request: Request, pk: UUID) -> Response:
        """Add one photo. Returns 409 if the estimate is at its limit of photos, or is void or completed."""
        estimate = get_object_or_404(Estimate, pk=pk)
        uploads.check_one_file(request)
        return self.reply(
            site_photos.add(estimate, **SitePhotoUploadSerializer(data=request.data).read()), 201
        )


class SitePhotosViewSet(ImageFilesViewSet):
    """Photos of the houses that are quoted."""

    queryset = SitePhoto.objects.none()
    serializer_class = SitePhotoSerializer

    def get_queryset(self) -> QuerySet[SitePhoto]:
        return SitePhoto.objects.all()

    def partial_update(self, request: Request, pk: UUID) -> Response:
        photo = self.get_object()
        return self.reply(site_photos.update(photo, self.read_body(photo), self.seen))

    def destroy(self, request: Request, pk: UUID) -> Response:
        site_photos.delete(self.get_object(), self.seen)
        return Response(status=204)

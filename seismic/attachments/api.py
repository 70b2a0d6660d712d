from typing import Any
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
from rest_framework.reverse import reverse
from rest_framework.routers import SimpleRouter

from seismic.accounts.api.base import MemberViewSet
from seismic.attachments import downloads, limits, services
from seismic.attachments.models import MAX_NAME_LENGTH, Attachment, Kind
from seismic.buildings.models import Building, Rating
from seismic.core import history
from seismic.core.api.serializers import HistoryEntrySerializer, StrictModelSerializer, StrictSerializer
from seismic.core.http.body_limits import takes_uploads
from seismic.photos import uploads
from seismic.photos.api import UPLOAD_ERRORS


class AttachmentSerializer(StrictModelSerializer):
    subject_type = serializers.CharField(
        read_only=True, help_text="What it is attached to, such as `building`."
    )
    download_url = serializers.SerializerMethodField()

    class Meta:
        model = Attachment
        fields = [
            "id",
            "subject_type",
            "subject_id",
            "title",
            "kind",
            "filename",
            "size_bytes",
            "media_type",
            "sha256",
            "download_url",
            "added_by",
            "version",
            "created_at",
            "updated_at",
        ]

    def get_download_url(self, attachment: Attachment) -> str:
        return reverse("api:attachment-file", args=[attachment.pk], request=self.context["request"])


class AttachmentUploadSerializer(StrictSerializer):
    file = serializers.FileField(allow_empty_file=True, help_text=limits.STATED)
    title = serializers.CharField(
        max_length=MAX_NAME_LENGTH, required=False, allow_blank=True, help_text="By default, the file's name."
    )
    kind = serializers.ChoiceField(
        Kind.choices,
        required=False,
        help_text="By default, `report` for a PDF of a building or rating, and otherwise `other`.",
    )


class SubjectFilesViewSet(MemberViewSet):
    queryset = Attachment.objects.none()
    serializer_class = AttachmentSerializer
    subject_model: Any = None

    def list(self, request: Request, pk: UUID) -> Response:
        """The attached files, oldest first. A building's include those of its ratings."""
        page = self.paginate_queryset(services.listed_for(get_object_or_404(self.subject_model, pk=pk)))
        return self.get_paginated_response(self.get_serializer(page, many=True).data)

    @extend_schema(request=AttachmentUploadSerializer, responses={201: AttachmentSerializer, **UPLOAD_ERRORS})
    def create(self, request: Request, pk: UUID) -> Response:
        """Attach one file, which is stored unchanged. Returns 409 if the record is at its limit of files."""
        subject = get_object_or_404(self.subject_model, pk=pk)
        uploads.check_one_file(request)
        values = {"kind": "", **AttachmentUploadSerializer(data=request.data).read()}
        return self.reply(services.add(subject, **values), 201)


class FilesViewSet(ListModelMixin, MemberViewSet):
    """Attached files."""

    queryset = Attachment.objects.none()
    serializer_class = AttachmentSerializer

    def get_queryset(self) -> QuerySet[Attachment]:
        return Attachment.objects.all()

    def retrieve(self, request: Request, pk: UUID) -> Response:
        return self.reply(self.get_object())

    def partial_update(self, request: Request, pk: UUID) -> Response:
        attachment = self.get_object()
        return self.reply(services.update(attachment, self.read_body(attachment), self.seen))

    def destroy(self, request: Request, pk: UUID) -> Response:
        services.delete(self.get_object(), self.seen)
        return Response(status=204)

    @extend_schema(
        responses={
            (200, "*/*"): OpenApiTypes.BINARY,
            409: OpenApiResponse(description="The file is missing from storage."),
        }
    )
    @action(detail=True)
    def file(self, request: Request, pk: UUID) -> HttpResponseBase:
        """The file exactly as it was uploaded, with the attachment's `media_type`."""
        return downloads.file_response(self.get_object())

    @extend_schema(responses=HistoryEntrySerializer(many=True), description="Every change, newest first.")
    @action(detail=True)
    def history(self, request: Request, pk: UUID) -> Response:
        return self.reply_with_history(history.entries_for(self.get_object()))


def files_view(model: Any) -> Any:
    """Returns the view that lists and adds the files of a record of `model`."""
    actions: dict[str, Any] = {"get": "list", "post": "create"}
    return takes_uploads(
        SubjectFilesViewSet.as_view(actions, parser_classes=[MultiPartParser], subject_model=model)
    )


router = SimpleRouter(use_regex_path=False)
router.register("files", FilesViewSet, "attachment")

urlpatterns = [
    path("buildings/<uuid:pk>/files/", files_view(Building), name="building-files"),
    path("ratings/<uuid:pk>/files/", files_view(Rating), name="rating-files"),
    *router.urls,
]

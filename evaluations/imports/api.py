from contextlib import AbstractContextManager
from typing import Any
from uuid import UUID

from django.db.models import QuerySet
from drf_spectacular.utils import OpenApiResponse, extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.mixins import ListModelMixin
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from evaluations.imports.models import Import, Stage
from evaluations.imports.reading import unknown_words
from evaluations.imports.reading.choices import QUESTIONS, Choices
from evaluations.imports.reading.fields import IGNORE
from evaluations.imports.reports import review
from evaluations.imports.services import imports, reporting
from seismic.accounts.api.base import MemberViewSet
from seismic.core.api.serializers import StoredValueField, StrictSerializer
from seismic.core.api.strictness import takes_no_body
from seismic.core.http.body_limits import LARGE_UPLOAD_LIMIT_BYTES
from seismic.core.jobs import queueing
from seismic.photos.api import UPLOAD_ERRORS

SHEET_HELP = "The row's sheet. It is given only if several sheets are read together."


class FromFileSerializer(serializers.Serializer):
    file = serializers.CharField(required=False, help_text="In an import of reports, the file's name.")
    report = serializers.UUIDField(
        required=False, allow_null=True, help_text="In an import of reports, the file's id."
    )


class ImportProblemSerializer(FromFileSerializer):
    sheet = serializers.CharField(required=False, help_text=SHEET_HELP)
    row = serializers.IntegerField(
        help_text="The row number in the spreadsheet. A problem with a whole column has the heading row's."
    )
    column = serializers.CharField(help_text="The file's own heading. Empty for a problem with a whole row.")
    message = serializers.CharField()
    severity = serializers.ChoiceField(
        ["error", "warning", "note"], help_text="Only an error keeps a row from being imported."
    )


class ImportCauseSerializer(ImportProblemSerializer):
    count = serializers.IntegerField(help_text="How many rows have this problem. `row` is the first.")
    rows = serializers.ListField(child=serializers.IntegerField(), help_text="The first 1,000 of those rows.")


class ImportChangeSerializer(FromFileSerializer):
    sheet = serializers.CharField(required=False, help_text=SHEET_HELP)
    row = serializers.IntegerField()
    building = serializers.CharField()
    field = serializers.CharField()
    before = StoredValueField()
    after = StoredValueField()


class ImportCreateSerializer(FromFileSerializer):
    sheet = serializers.CharField(required=False, help_text=SHEET_HELP)
    row = serializers.IntegerField()
    name = serializers.CharField()
    caan = serializers.CharField(allow_null=True)
    rating = serializers.CharField(allow_null=True)
    rated_on = serializers.CharField(allow_null=True)
    area_sf = serializers.IntegerField(allow_null=True)
    year_built = serializers.IntegerField(allow_null=True)
    type_north_south = serializers.CharField(allow_null=True)


class ImportLeftSerializer(serializers.Serializer):
    building = serializers.CharField()
    building_id = serializers.UUIDField()
    field = serializers.CharField(help_text="A field's label, or the whole building.")
    reason = serializers.CharField()


class ImportedValueSerializer(serializers.Serializer):
    field = serializers.CharField()
    label = serializers.CharField()  # type: ignore[assignment]
    text = serializers.CharField()
    page = serializers.IntegerField()
    context = serializers.CharField(help_text="The words around the value.")  # type: ignore[assignment]


class ImportedReportSerializer(serializers.Serializer):
    id = serializers.UUIDField()
    import_id = serializers.UUIDField()
    row = serializers.IntegerField(help_text="Its `row` in the import's problems, changes and new buildings.")
    file = serializers.CharField(help_text="Its name, with its folders in the ZIP.")
    pages = serializers.IntegerField()
    values = ImportedValueSerializer(many=True)
    problems = ImportProblemSerializer(many=True)
    building = serializers.UUIDField(allow_null=True, help_text="Null if it has none, or a new one.")
    building_name = serializers.CharField()
    building_caan = serializers.CharField()
    is_new_building = serializers.BooleanField()
    can_be_attached = serializers.BooleanField()
    is_attached_by_import = serializers.BooleanField(
        help_text="False if it has no building, or the building has this file already."
    )
    chosen_building = serializers.UUIDField(allow_null=True)
    is_left_out = serializers.BooleanField()


class ImportCountsSerializer(serializers.Serializer):
    create = serializers.IntegerField()  # type: ignore[assignment]
    update = serializers.IntegerField()  # type: ignore[assignment]
    unchanged = serializers.IntegerField()
    error = serializers.IntegerField(help_text="Rows that have an error.")


class ImportQuestionSerializer(serializers.Serializer):
    name = serializers.CharField(help_text="The field to send in a PATCH to answer this question.")
    question = serializers.CharField()
    answers = serializers.ListField(child=serializers.CharField())
    answer = serializers.CharField(
        allow_null=True, help_text="The answer in effect, whether chosen or assumed."
    )
    word = serializers.CharField(required=False, help_text="Only in a question about an unknown word.")
    column = serializers.CharField(required=False, help_text="The heading of the word's column.")
    count = serializers.IntegerField(required=False, help_text="How many rows have the word.")


class ImportSerializer(serializers.ModelSerializer):
    status = serializers.ChoiceField([*Stage.values, "failed"], source="state")
    sheets = serializers.SerializerMethodField()
    sheet = serializers.SerializerMethodField(help_text="Empty if several sheets are read together.")
    joined_sheets = serializers.SerializerMethodField(help_text="The sheets that are read together, if any.")
    heading_row = serializers.SerializerMethodField()
    mapping = serializers.SerializerMethodField(help_text="Maps each heading to its field, `extra` or null.")
    questions = serializers.SerializerMethodField()
    counts = ImportCountsSerializer()
    problems = serializers.SerializerMethodField(
        help_text="One message for each cause, up to 1,000, with errors first. `problems/` lists every row."
    )

    class Meta:
        model = Import
        fields = [
            "id",
            "filename",
            "has_reports",
            "status",
            "progress",
            "error",
            "notice",
            "sheets",
            "sheet",
            "joined_sheets",
            "heading_row",
            "mapping",
            "questions",
            "counts",
            "problems",
            "requested_by",
            "created_at",
            "committed_at",
        ]

    def get_sheets(self, job: Import) -> list[str]:
        return job.report.get("sheets", [])

    def get_sheet(self, job: Import) -> str:
        return job.report.get("sheet", "")

    def get_joined_sheets(self, job: Import) -> list[str]:
        return job.report.get("joined_sheets", [])

    def get_heading_row(self, job: Import) -> int | None:
        return job.report.get("heading_row")

    def get_mapping(self, job: Import) -> dict[str, str | None]:
        columns = job.report.get("columns", ())
        return {each["heading"]: None if each["target"] == IGNORE else each["target"] for each in columns}

    @extend_schema_field(ImportQuestionSerializer(many=True))
    def get_questions(self, job: Import) -> list[dict[str, Any]]:
        about_words = [
            {key: each[key] for key in ("name", "question", "answer", "word", "column", "count")}
            | {"answers": list(each["answers"])}
            for each in map(unknown_words.describe, job.report.get("words", ()))
        ]
        return [
            {
                "name": name,
                "question": QUESTIONS[name][0],
                "answers": list(QUESTIONS[name][1]),
                "answer": answer,
            }
            for name, answer in job.report.get("questions", {}).items()
        ] + about_words

    @extend_schema_field(ImportCauseSerializer(many=True))
    def get_problems(self, job: Import) -> list[dict[str, Any]]:
        # An import from an earlier release has a message for each row.
        return [{"count": 1, "rows": [each["row"]]} | each for each in job.report.get("problems", ())]


class ImportUploadSerializer(StrictSerializer):
    file = serializers.FileField(
        allow_empty_file=True,
        help_text="CSV, TSV, XLSX or XLS; or a report as a PDF, or a ZIP of them.",
    )


class ImportCommitSerializer(StrictSerializer):
    valid_rows_only = serializers.BooleanField(default=False)


QUEUED = {202: ImportSerializer}
TOO_LARGE = OpenApiResponse(description=f"The body is over {LARGE_UPLOAD_LIMIT_BYTES // 10**9} GB.")


class ImportsViewSet(ListModelMixin, MemberViewSet):
    """An import of a spreadsheet or of reports. Reading, committing and undoing run in the background."""

    queryset = Import.objects.none()
    serializer_class = ImportSerializer
    versioned_actions = ("partial_update", "destroy", "commit", "undo", "retry")

    def get_queryset(self) -> QuerySet[Import]:
        return imports.queryset()

    def retrieve(self, request: Request, pk: UUID) -> Response:
        return self.reply(self.get_object())

    @extend_schema(request=Choices, responses=QUEUED)
    def partial_update(self, request: Request, pk: UUID) -> Response:
        """Correct the mapping or answer a question, and have the file read again."""
        with self._lock_if_unchanged() as job:
            return self.reply(imports.choose(job, dict(request.data), self.membership), 202)

    def destroy(self, request: Request, pk: UUID) -> Response:
        """Delete the file and its undo record.

        The imported buildings stay, and the import cannot be undone.
        """
        with self._lock_if_unchanged() as job:
            imports.delete(job)
        return Response(status=204)

    @extend_schema(request=ImportCommitSerializer, responses=QUEUED)
    @action(detail=True, methods=["post"])
    def commit(self, request: Request, pk: UUID) -> Response:
        """Import all the rows or none.

        Returns 409 if any row has an error, unless `valid_rows_only` is set.
        """
        with self._lock_if_unchanged() as job:
            options = ImportCommitSerializer(data=request.data).read()
            return self.reply(imports.commit(job, self.membership, **options), 202)

    @takes_no_body(responses=QUEUED)
    @action(detail=True, methods=["post"])
    def undo(self, request: Request, pk: UUID) -> Response:
        """Undo the import, except for what has been changed since. `left/` then lists what was not undone."""
        with self._lock_if_unchanged() as job:
            return self.reply(imports.undo(job, self.membership), 202)

    @takes_no_body(responses=QUEUED)
    @action(detail=True, methods=["post"])
    def retry(self, request: Request, pk: UUID) -> Response:
        """Queue a failed stage again."""
        with self._lock_if_unchanged() as job:
            queueing.retry(job)
        return self.reply(job, 202)

    @extend_schema(responses=ImportProblemSerializer(many=True))
    @action(detail=True)
    def problems(self, request: Request, pk: UUID) -> Response:
        """List every error, warning and note, with its row and column."""
        return self._page_of("problems")

    @extend_schema(responses=ImportChangeSerializer(many=True))
    @action(detail=True)
    def changes(self, request: Request, pk: UUID) -> Response:
        """List each field that the import changes in an existing building, with its old and new values."""
        return self._page_of("changes")

    @extend_schema(responses=ImportCreateSerializer(many=True))
    @action(detail=True)
    def creates(self, request: Request, pk: UUID) -> Response:
        """List the buildings that the import creates."""
        return self._page_of("creates")

    @extend_schema(responses=ImportLeftSerializer(many=True))
    @action(detail=True)
    def left(self, request: Request, pk: UUID) -> Response:
        """List each building or field that was not undone, with the reason."""
        return self._page_of("left")

    @extend_schema(responses=ImportedReportSerializer(many=True))
    @action(detail=True)
    def reports(self, request: Request, pk: UUID) -> Response:
        """List each file of an import of reports, with its building and where each value was found."""
        job = self.get_object()
        page = self.paginate_queryset(review.queryset().filter(job=job))
        return self.get_paginated_response(review.describe(job, page or ()))

    def handle_exception(self, error: Exception) -> Response:
        if isinstance(error, imports.ImportChanged):
            return Response({"detail": str(error)}, status=412)
        return super().handle_exception(error)

    def _lock_if_unchanged(self) -> AbstractContextManager[Import]:
        return imports.lock_if_unchanged(self.get_object(), self.seen)

    def _page_of(self, list_name: str) -> Response:
        job = self.get_object()
        page = self.paginate_queryset(reporting.stored_list(job, list_name))
        return self.get_paginated_response(review.with_file_names(job, page or ()))


class UploadsViewSet(ImportsViewSet):
    parser_classes = [MultiPartParser]

    @extend_schema(request=ImportUploadSerializer, responses={**QUEUED, **UPLOAD_ERRORS, 413: TOO_LARGE})
    def create(self, request: Request) -> Response:
        """Upload a file. Poll it until its status is `preview` or `failed`."""
        upload = ImportUploadSerializer(data=request.data).read()["file"]
        return self.reply(imports.start(upload, self.membership), 202)

from typing import Any
from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response

from evaluations.api import serializers
from evaluations.checklists.answers import proposed_deficiencies
from evaluations.models import Evaluation
from evaluations.services import checklists, evaluations, issuing, review
from evaluations.services.checklists import FilledChecklists
from seismic.buildings.api.records import BuildingRecordViewSet
from seismic.core.api.schema import ETAG
from seismic.core.api.strictness import takes_no_body
from seismic.documents.api import PrintableViewSet


class EvaluationsViewSet(BuildingRecordViewSet, PrintableViewSet):
    """A Tier 1 evaluation and its rating. Once issued it cannot change."""

    queryset = Evaluation.objects.none()
    serializer_class = serializers.EvaluationSerializer
    service = evaluations
    versioned_actions = (
        *PrintableViewSet.versioned_actions,
        "submit",
        "withdraw",
        "issue",
        "revise",
        "give_answer",
    )

    def handle_exception(self, exc: Exception) -> Response:
        return super().handle_exception(NotFound(str(exc)) if isinstance(exc, checklists.NoSuchItem) else exc)

    @extend_schema(responses=serializers.ChecklistsSerializer)
    @action(detail=True, url_path="checklists")
    def filled_checklists(self, request: Request, pk: UUID) -> Response:
        """The selected items with their answers, and the screening statements."""
        return _checklists_reply(checklists.for_evaluation(self.get_object()))

    @extend_schema(responses=serializers.ItemSerializer, parameters=[ETAG])
    @action(detail=True, url_path="answers/<slug:key>")
    def answer(self, request: Request, pk: UUID, key: str) -> Response:
        """One item, with an ETag of its own."""
        return _item_reply(checklists.for_evaluation(self.get_object()), key)

    @extend_schema(
        request=serializers.AnswerSerializer, responses=serializers.ItemSerializer, parameters=[ETAG]
    )
    @answer.mapping.put
    def give_answer(self, request: Request, pk: UUID, key: str) -> Response:
        """Answer one item. Omitted fields are unchanged.

        An answer that differs from the analysis needs an `override_reason`.
        """
        evaluation = self.get_object()
        changes = serializers.AnswerSerializer(data=request.data).read()
        return _item_reply(checklists.answer(evaluation, key, changes, self.seen), key)

    @takes_no_body(responses={200: serializers.ChecklistsSerializer})
    @action(detail=True, methods=["put", "delete"], url_path="screening/<slug:key>")
    def screening(self, request: Request, pk: UUID, key: str) -> Response:
        """PUT selects the screening statement, and DELETE clears it."""
        return _checklists_reply(checklists.screen(self.get_object(), key, request.method == "PUT"))

    @extend_schema(responses=serializers.PointSerializer(many=True))
    @action(detail=True, url_path="review")
    def review_points(self, request: Request, pk: UUID) -> Response:
        """What is missing or inconsistent. Empty once the evaluation is issued."""
        evaluation = self.get_object()
        page = self.paginate_queryset(review.find_points(evaluation) if evaluation.is_open else [])
        return self.get_paginated_response(serializers.PointSerializer(page, many=True).data)

    @takes_no_body()
    @action(detail=True, methods=["post"])
    def submit(self, request: Request, pk: UUID) -> Response:
        """Send a draft for review."""
        return self.reply(issuing.submit(self.get_object(), self.seen))

    @takes_no_body()
    @action(detail=True, methods=["post"])
    def withdraw(self, request: Request, pk: UUID) -> Response:
        """Make it a draft again."""
        return self.reply(issuing.withdraw(self.get_object(), self.seen))

    @extend_schema(request=serializers.IssueSerializer, responses=serializers.EvaluationSerializer)
    @action(detail=True, methods=["post"])
    def issue(self, request: Request, pk: UUID) -> Response:
        """Issue the evaluation, queue its form (`issued_form`), and set the building's rating.

        It must have been submitted. Returns 409 while `review/` has open points, without `accept_review`.
        """
        evaluation = self.get_object()
        options = serializers.IssueSerializer(data=request.data).read()
        return self.reply(issuing.issue(evaluation, self.membership, self.seen, **options))

    @takes_no_body(responses={201: serializers.EvaluationSerializer})
    @action(detail=True, methods=["post"])
    def revise(self, request: Request, pk: UUID) -> Response:
        """Start a correction of the issued evaluation."""
        return self.reply(issuing.revise(self.get_object(), self.seen), 201)


def _item_reply(filled: FilledChecklists, key: str) -> Response:
    if key not in filled.items:
        raise NotFound("This evaluation's checklists have no such item.")
    return Response(
        serializers.ItemSerializer(filled.items[key]).data, headers={"ETag": f'"{filled.etag(key)}"'}
    )


def _checklists_reply(filled: FilledChecklists) -> Response:
    content: dict[str, Any] = {
        "answered": filled.answered,
        "total": len(filled.items),
        "screening": [
            {"key": each.key, "text": each.text, "holds": each.key in filled.facts}
            for each in filled.questions
        ],
        "checklists": [
            {
                "key": each.key,
                "title": each.title,
                "direction": each.direction,
                "note": each.note,
                "items": [filled.items[item.key] for item in each.items],
            }
            for each in filled.lists
        ],
        "proposed_deficiencies": list(proposed_deficiencies(filled.items)),
    }
    return Response(serializers.ChecklistsSerializer(content).data)

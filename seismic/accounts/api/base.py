"""The base of every API view over an organization's records."""

from collections.abc import Collection, Iterable, Mapping
from functools import partial
from typing import Any

from django.utils.http import parse_etags
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.viewsets import GenericViewSet

from seismic.accounts.access import enter_request_scope
from seismic.accounts.api import idempotency
from seismic.accounts.models import Membership
from seismic.calc.inputs import BadInput
from seismic.core.api import idempotency_keys, strictness
from seismic.core.api.serializers import HistoryEntrySerializer
from seismic.core.api.throttling import PerMinuteThrottle
from seismic.core.editing import Seen
from seismic.core.forms.base import SearchForm
from seismic.core.history import Entry


class MemberViewSet(GenericViewSet):
    throttle_classes = [PerMinuteThrottle]
    lookup_value_converter = "uuid"
    versioned_actions: tuple[str, ...] = ("update", "partial_update", "destroy")
    # This lists the query parameters that each action accepts, besides those for pagination.
    parameters: Mapping[str, Collection[str]] = {}
    repeatable_parameters: Collection[str] = ()
    # These fields of a POST's response hold secrets. They are not stored, so they are null in a replay.
    shown_once: tuple[str, ...] = ()
    membership: Membership

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        self.membership = request.auth.membership  # type: ignore[union-attr]
        enter_request_scope(request._request, self.membership)
        known = ("page", "page_size", *self.parameters.get(self.action, ()))
        hint = f" This list takes: {', '.join(known)}." if self.action == "list" else ""
        strictness.check_query(request.query_params, known, self.repeatable_parameters, hint)
        if request.method == "POST" and idempotency_keys.HEADER in request.headers and hasattr(self, "post"):
            # DRF looks up the handler after this method, when the caller is authenticated and authorized.
            self.post: Any = partial(idempotency.run_once, self.post, self.shown_once)

    @property
    def seen(self) -> Seen:
        """The ETags in If-Match. Weak ones count, since a proxy that compresses responses marks them weak."""
        header = self.request.headers.get("If-Match")
        if header is None or header.strip() == "*":
            return None
        return [etag.removeprefix("W/").strip('"') for etag in parse_etags(header) or [header.strip()]]

    @property
    def search_text(self) -> str:
        form = SearchForm(self.request.query_params)
        if not form.is_valid():
            raise BadInput.at("search", " ".join(map(str, form.errors["search"])))
        return form.cleaned_data["search"]

    def read_body(self, record: Any = None) -> dict[str, Any]:
        serializer = self.get_serializer(
            record, data=self.request.data, partial=self.request.method == "PATCH"
        )
        serializer.is_valid(raise_exception=True)
        return dict(serializer.validated_data)

    def reply(self, record: Any, status: int = 200) -> Response:
        headers = {"ETag": f'"{record.etag}"'} if hasattr(record, "etag") else None
        return Response(self.get_serializer(record).data, status=status, headers=headers)

    def reply_with_history(self, entries: Iterable[Entry]) -> Response:
        page = self.paginate_queryset(list(entries))
        return self.get_paginated_response(HistoryEntrySerializer(page, many=True).data)

"""What the OpenAPI schema says beyond the library's defaults."""

import re
from typing import Any

from drf_spectacular.contrib.pydantic import PydanticExtension
from drf_spectacular.openapi import AutoSchema
from drf_spectacular.plumbing import ResolvedComponent, get_doc
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse

from seismic.calc.inputs import Inputs
from seismic.core.api import idempotency_keys

_CALCULATORS_PATH = "/api/v1/calc/"
_TEXT = {"type": "string"}
_ERROR = {"type": "object", "properties": {"detail": _TEXT}, "required": ["detail"]}
_BAD_INPUT = {
    "type": "object",
    "description": "Messages keyed by field, nested as the field is; `detail` if the body could not be read.",
    "additionalProperties": {"type": ["array", "object", "string"], "items": {"type": ["string", "object"]}},
}
_ERRORS = {
    "400": "Bad input: messages keyed by field.",
    "401": "No token, or one that is unknown or revoked.",
    "429": "Too many requests; see Retry-After.",
    "503": "The database or the file store is out of service. Try again.",
}
_RECORD_ERRORS = {
    "403": "The role or token may not do this.",
    "404": "Not found in this organization.",
}
_BODY_ERRORS = {
    "413": "The body is over 1 MiB.",
    "415": "The body is not JSON.",
}
_DEFAULT_SUMMARIES = {
    "list": "List",
    "create": "Create",
    "retrieve": "Read",
    "update": "Replace",
    "partial_update": "Change the fields that are sent",
    "destroy": "Delete",
}
# For a view to name among its responses. Every error is given its body here.
REFUSED = {409: OpenApiResponse(description="The current state does not allow it.")}
_RETRY_AFTER = {"Retry-After": {"schema": {"type": "integer"}, "description": "Seconds to wait."}}
ETAG = OpenApiParameter(
    "ETag", str, OpenApiParameter.HEADER, response=[200, 201, 202], description="The version, for If-Match."
)
IF_MATCH = OpenApiParameter(
    "If-Match", str, OpenApiParameter.HEADER, description="The ETag last read. A stale one is refused."
)
IDEMPOTENCY_KEY = OpenApiParameter(
    idempotency_keys.HEADER,
    str,
    OpenApiParameter.HEADER,
    pattern=idempotency_keys.PATTERN,
    description=(
        f"For {idempotency_keys.LIFETIME.days} days, the same key and request get the first reply again."
    ),
)
REPLAYED = OpenApiParameter(
    idempotency_keys.REPLAYED,
    str,
    OpenApiParameter.HEADER,
    enum=["true"],
    response=[200, 201, 202, 204],
    description="Present when this is the stored reply to an earlier request.",
)


class Schema(AutoSchema):
    def get_override_parameters(self) -> list[Any]:
        return [
            *([IF_MATCH] if self._checks_version() else []),
            *([ETAG] if self._gives_version() else []),
            *([IDEMPOTENCY_KEY, REPLAYED] if self._takes_key() else []),
        ]

    def get_summary(self) -> str | None:
        """The first sentence of the handler's own description, so that the list of routes can be skimmed."""
        description = self.get_description()
        if description == get_doc(type(self.view)):
            return _DEFAULT_SUMMARIES.get(getattr(self.view, "action", ""))
        return re.split(r"\.(?:\s|$)", description)[0].replace("`", "")

    def get_response_serializers(self) -> Any:
        """A view that exports has `file_types`: the media type for each ending of its URL."""
        media_type = getattr(self.view, "file_types", {}).get(self.path.rpartition(".")[2])
        if not media_type:
            return super().get_response_serializers()
        body = OpenApiTypes.OBJECT if media_type.endswith("json") else OpenApiTypes.BINARY
        return {(200, media_type.partition(";")[0]): body}

    def get_operation(self, *args: Any, **kwargs: Any) -> Any:
        if operation := super().get_operation(*args, **kwargs):
            replies = {status: {"description": text} for status, text in self._errors().items()}
            operation["responses"] = {
                status: reply | self._error_parts(status) if status >= "400" else reply
                for status, reply in sorted((replies | operation["responses"]).items())
            }
        return operation

    def _errors(self) -> dict[str, str]:
        is_write = self.method != "GET"
        errors = _ERRORS | (_BODY_ERRORS if is_write else {})
        if not self.path.startswith(_CALCULATORS_PATH):
            errors |= _RECORD_ERRORS | ({"409": str(REFUSED[409].description)} if is_write else {})
        if self._checks_version():
            errors["412"] = "The record has changed since that ETag."
        if self._takes_key():
            errors["422"] = f"The {idempotency_keys.HEADER} was used for a different request."
        return errors

    def _error_parts(self, status: str) -> dict[str, Any]:
        name, body = ("BadInput", _BAD_INPUT) if status == "400" else ("Error", _ERROR)
        component = ResolvedComponent(name, ResolvedComponent.SCHEMA, schema=body, object=name)
        self.registry.register_on_missing(component)
        headers = {"headers": _RETRY_AFTER} if status == "429" else {}
        return {"content": {"application/json": {"schema": component.ref}}} | headers

    def _gives_version(self) -> bool:
        replies = self.get_response_serializers()
        return any(
            hasattr(getattr(getattr(reply, "Meta", None), "model", None), "etag")
            for reply in (replies.values() if isinstance(replies, dict) else [replies])
            if not self._is_list_view(reply)
        )

    def _takes_key(self) -> bool:
        return self.method == "POST" and hasattr(self.view, "shown_once")

    def _checks_version(self) -> bool:
        return getattr(self.view, "action", None) in getattr(self.view, "versioned_actions", ())


class InputsExtension(PydanticExtension):
    """Describes inputs as they are read. The stock extension describes models as they are written."""

    target_class = Inputs  # type: ignore[assignment]
    priority = 1

    def map_serializer(self, auto_schema: Any, direction: Any) -> dict[str, Any]:
        schema = self.target.model_json_schema(ref_template="#/components/schemas/{model}")
        for name, part in schema.pop("$defs", {}).items():
            component = ResolvedComponent(name, ResolvedComponent.SCHEMA, schema=part, object=name)
            auto_schema.registry.register_on_missing(component)
        return schema

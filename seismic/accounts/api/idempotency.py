"""Runs a POST that has an Idempotency-Key only once, and replays its response to each repeat."""

import hashlib
import json
import re
from collections.abc import Callable, Collection
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.http import QueryDict
from rest_framework.exceptions import APIException
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.status import is_success
from rest_framework.utils.encoders import JSONEncoder

from seismic.accounts.services import idempotency
from seismic.calc.inputs import BadInput
from seismic.core.api import idempotency_keys


class DifferentRequest(APIException):
    status_code = 422
    default_detail = (
        f"This {idempotency_keys.HEADER} was already used for a different request, so nothing was done. "
        "Send a new key with each new request."
    )


def run_once(
    handler: Callable[..., Response], shown_once: Collection[str], request: Request, *args: Any, **kwargs: Any
) -> Response:
    key = request.headers[idempotency_keys.HEADER]
    if not re.fullmatch(idempotency_keys.PATTERN, key):
        raise BadInput.at(
            idempotency_keys.HEADER, "Use 1 to 255 ASCII characters with no spaces, such as a UUID."
        )
    # A response with a secret belongs to the user who asked for it, so no one else may replay it.
    user_id = request.user.pk if shown_once else None
    fingerprint = idempotency.fingerprint_of(request.get_full_path(), _comparable_body(request.data), user_id)
    try:
        with idempotency.claimed(key, fingerprint) as claim:
            if earlier := claim.earlier_reply:
                headers = earlier["headers"] | {idempotency_keys.REPLAYED: "true"}
                return Response(earlier["data"], status=earlier["status"], headers=headers)
            response = handler(request, *args, **kwargs)
            if is_success(response.status_code):
                claim.use(_storable(response, shown_once), idempotency_keys.LIFETIME)
            return response
    except idempotency.KeyReused:
        raise DifferentRequest from None


def _comparable_body(data: Any) -> Any:
    """Uses the parsed body, because a retry may have a different multipart boundary or order of fields."""
    if not isinstance(data, QueryDict):
        return data
    return {name: [_comparable_value(value) for value in values] for name, values in data.lists()}


def _comparable_value(value: Any) -> Any:
    if not isinstance(value, UploadedFile):
        return value
    digest = hashlib.sha256()
    for chunk in value.chunks():
        digest.update(chunk)
    value.seek(0)
    return [value.name, digest.hexdigest()]


def _storable(response: Response, shown_once: Collection[str]) -> dict[str, Any]:
    data = json.loads(json.dumps(response.data, cls=JSONEncoder))
    if isinstance(data, dict):
        data |= {name: None for name in shown_once if name in data}
    headers = {name: value for name, value in response.items() if name != "Content-Type"}
    return {"status": response.status_code, "headers": headers, "data": data}

"""Turns the project's exceptions into API responses."""

from typing import Any

from django.http import Http404
from rest_framework import exceptions
from rest_framework.response import Response
from rest_framework.views import exception_handler

from seismic.calc.inputs import BadInput
from seismic.core.database import races
from seismic.core.exceptions import RateLimited, Refused, StaleEdit, Unavailable
from seismic.core.http import rate_limits

NO_TOKEN = "Send the header Authorization: Bearer TOKEN. Create a token under Settings, API tokens."


def handle_exception(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, StaleEdit):
        detail = f"{error} Read it again, and send its new ETag in If-Match."
        return Response({"detail": detail}, status=412)
    if isinstance(error, Refused):
        return Response({"detail": str(error)}, status=409)
    if race := races.recognize(error):
        return Response({"detail": race.message}, status=race.status)
    if isinstance(error, RateLimited):
        retry_after = {"Retry-After": str(rate_limits.seconds_to_wait())}
        return Response({"detail": str(error)}, status=429, headers=retry_after)
    if isinstance(error, Unavailable):
        return Response({"detail": str(error)}, status=503)
    if isinstance(error, exceptions.NotAuthenticated):
        error.detail = exceptions.ErrorDetail(NO_TOKEN)
    elif isinstance(error, exceptions.UnsupportedMediaType):
        accepted = " or ".join(parser.media_type for parser in context["request"].parsers)
        error.detail = exceptions.ErrorDetail(f"{error.detail} Send it with Content-Type: {accepted}.")
    elif isinstance(error, BadInput):
        error = exceptions.ValidationError(error.errors)
    elif isinstance(error, Http404):
        error = exceptions.NotFound()
    return exception_handler(error, context)

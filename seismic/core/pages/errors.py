"""Error pages: HTML for people, JSON under /api/."""

import errno
import sys

from django.conf import settings
from django.core.exceptions import DisallowedHost, TooManyFieldsSent, TooManyFilesSent
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.urls import is_valid_path

from seismic.core.exceptions import Unavailable
from seismic.core.monitoring import logs

DISK_IS_FULL = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
NOT_FOUND_MESSAGE = "There is nothing at this URL in your organization."


def error_response(request: HttpRequest, status: int, title: str, detail: str) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse({"detail": detail}, status=status)
    # Rendered without the request, so that it works when the database does not.
    return HttpResponse(
        render_to_string("core/problem.html", {"title": title, "detail": detail}), status=status
    )


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    detail = "The request could not be read."
    if isinstance(exception, DisallowedHost):
        detail = "Shearworks does not accept this host name. Add it to SHEARWORKS_ALLOWED_HOSTS."
    elif isinstance(exception, TooManyFieldsSent):
        detail = f"The request has more than {settings.DATA_UPLOAD_MAX_NUMBER_FIELDS:,} fields."
    elif isinstance(exception, TooManyFilesSent):
        detail = f"That is more than {settings.DATA_UPLOAD_MAX_NUMBER_FILES} files. Send fewer at a time."
    return error_response(request, 400, "Bad request", detail)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return error_response(
        request, 403, "Not allowed", str(exception) or "You do not have permission to do that."
    )


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    detail = NOT_FOUND_MESSAGE
    if request.path.startswith("/api/") and is_valid_path(f"{request.path_info}/"):
        detail = "There is nothing at this URL. API URLs end with a slash."
    return error_response(request, 404, "Not found", detail)


def server_error(request: HttpRequest) -> HttpResponse:
    """Django calls this while it handles the exception. An error that may clear up by itself is a 503."""
    error = sys.exception()
    if isinstance(error, OperationalError | InterfaceError):
        cause = "The database is not responding."
    elif isinstance(error, OSError) and error.errno in DISK_IS_FULL:
        cause = f"The file could not be stored: {error.strerror}."
    elif isinstance(error, Unavailable):
        cause = str(error)
    else:
        detail = f"The error is in the server's log, under {logs.request_id.get()}. Please try again."
        return error_response(request, 500, "Something went wrong", detail)
    response = error_response(request, 503, "Temporarily unavailable", f"{cause} Try again in a moment.")
    response["Retry-After"] = 10
    return response


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    detail = "Go back, copy anything you typed, reload the page and send it again. Cookies must be allowed."
    return error_response(request, 403, "That form has expired", detail)

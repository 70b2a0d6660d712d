"""Pages whose result is updated as the user types."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.cache import patch_vary_headers


def live_page(
    request: HttpRequest, page: str | list[str], fragment: str | list[str], context: dict[str, Any]
) -> HttpResponse:
    """Renders `fragment` for an htmx request, and the full `page` for any other."""
    is_live = "HX-Request" in request.headers and "HX-History-Restore-Request" not in request.headers
    status = 400 if context["form"].errors and not is_live else 200
    response = render(request, fragment if is_live else page, context | {"is_live": is_live}, status=status)
    patch_vary_headers(response, ["HX-Request"])
    return response

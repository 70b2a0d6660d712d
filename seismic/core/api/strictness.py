"""Rejects parameters and bodies that a route would ignore, so that no client thinks they took effect."""

from collections.abc import Callable, Collection
from functools import wraps
from typing import Any, TypeVar, cast

from django.http import QueryDict
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request

from seismic.calc.inputs import WHOLE_REQUEST, BadInput, unknown_field

_Handler = TypeVar("_Handler", bound=Callable[..., Any])


def is_listed(name: str, parameters: Collection[str]) -> bool:
    """Whether the parameter is in the list. An entry such as `extra:NAME` allows any text after its colon."""
    prefix, colon, _ = name.partition(":")
    return (f"{prefix}:NAME" if colon else name) in parameters


def check_query(query: QueryDict, known: Collection[str], repeatable: Collection[str], hint: str) -> None:
    errors = {}
    for name, values in query.lists():
        if not is_listed(name, known):
            errors[name] = [unknown_field(name, known) + hint]
        elif len(values) > 1 and not is_listed(name, repeatable):
            errors[name] = ["Send this parameter only once."]
    if errors:
        raise BadInput(errors)


def takes_no_body(hint: str = "", **schema_options: Any) -> Callable[[_Handler], _Handler]:
    """Marks a write that needs only its URL, and rejects a body. `schema_options` go to `extend_schema`."""

    def decorate(handler: _Handler) -> _Handler:
        @wraps(handler)
        def checked(view: Any, request: Request, *args: Any, **kwargs: Any) -> Any:
            if _has_body(request):
                raise BadInput.at(WHOLE_REQUEST, f"Send no body. {hint}".strip())
            return handler(view, request, *args, **kwargs)

        return cast(_Handler, extend_schema(request=None, **schema_options)(checked))

    return decorate


def _has_body(request: Request) -> bool:
    """An empty multipart form counts as no body, since some clients send one when there is no data."""
    if request.content_type.startswith("multipart/form-data"):
        return bool(request._request.POST or request._request.FILES)
    return bool(request.data)

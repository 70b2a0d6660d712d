"""Serves a calculation as an API route that needs no account."""

from collections.abc import Callable
from typing import Any

from django.http import HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.views import APIView

from seismic.calc.inputs import Inputs
from seismic.calc.results import Result
from seismic.core.api.parsers import JsonParser
from seismic.core.api.throttling import PerMinuteThrottle


class PublicView(APIView):
    permission_classes = [AllowAny]
    throttle_classes = [PerMinuteThrottle]


class CalculatorView(PublicView):
    # The first default is token authentication. Leaving out sessions means that a signed-in browser needs no
    # CSRF token, and gets the same reply as anyone else.
    authentication_classes = PublicView.authentication_classes[:1]


def calculator(
    inputs: type[Inputs],
    calculate: Callable[..., Result],
    result: type[Result],
    summary: str,
    for_caller: Callable[[Request], Any] | None = None,
) -> Callable[..., HttpResponse]:
    """Builds the view. `for_caller` gives `calculate` a second argument, such as the caller's prices."""

    class Calculator(CalculatorView):
        @extend_schema(request=inputs, responses={200: result}, summary=summary, description=inputs.__doc__)
        def post(self, request: Request) -> HttpResponse:
            given = inputs.read(request.data)
            calculated = calculate(given, for_caller(request)) if for_caller else calculate(given)
            return HttpResponse(calculated.model_dump_json(), content_type=JsonParser.media_type)

    return Calculator.as_view()

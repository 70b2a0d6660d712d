"""A calculation as a public route."""

from collections.abc import Callable
from typing import Any

from django.http import HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.views import APIView

from seismic.calc.inputs import Inputs
from seismic.calc.working import Result
from seismic.core.api.parsers import JsonParser
from seismic.core.api.throttling import PerMinute


class PublicView(APIView):
    permission_classes = [AllowAny]
    throttle_classes = [PerMinute]


def calculator(
    inputs: type[Inputs],
    calculate: Callable[..., Result],
    result: type[Result],
    summary: str,
    callers_own: Callable[[Request], Any] | None = None,
) -> Callable[..., HttpResponse]:
    """`callers_own` supplies a second argument that depends on who asks, such as their prices."""

    class Calculator(PublicView):
        # Only tokens are accepted, so a signed-in browser needs no CSRF token and gets the public reply.
        authentication_classes = PublicView.authentication_classes[:1]

        @extend_schema(request=inputs, responses={200: result}, summary=summary, description=inputs.__doc__)
        def post(self, request: Request) -> HttpResponse:
            asked = inputs.read(request.data)
            answer = calculate(asked, callers_own(request)) if callers_own else calculate(asked)
            return HttpResponse(answer.model_dump_json(), content_type=JsonParser.media_type)

    return Calculator.as_view()

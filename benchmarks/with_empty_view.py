"""The product's web application with one more route: the empty view that the calculators are compared with.

It passes through the same middleware as a calculator, and has the same base class, so the same authentication
and rate limit. It does not read the body, and it answers `{}`. Its route comes first, so it is found soonest.
"""

from django.http import HttpResponse
from django.urls import path

from seismic.config.wsgi import application

__all__ = ["application"]


def _add_route() -> None:
    # These need the settings that importing the application has loaded.
    from rest_framework.request import Request

    from seismic.config import urls
    from seismic.core.api.calculator import CalculatorView

    class Empty(CalculatorView):
        def post(self, request: Request) -> HttpResponse:
            return HttpResponse("{}", content_type="application/json")

    urls.urlpatterns.insert(0, path("api/v1/calc/empty/", Empty.as_view()))


_add_route()

"""The product's web application with one more route: the empty view that the calculators are held against."""

from django.urls import path

from seismic.config.wsgi import application

__all__ = ["application"]


def _add_route() -> None:
    # These need the settings that importing the application has loaded.
    from rest_framework.permissions import AllowAny
    from rest_framework.request import Request
    from rest_framework.response import Response
    from rest_framework.views import APIView

    from seismic.config import urls

    class Empty(APIView):
        permission_classes = [AllowAny]

        def post(self, request: Request) -> Response:
            return Response({})

    urls.urlpatterns.insert(0, path("empty/", Empty.as_view()))


_add_route()

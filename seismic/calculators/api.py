from django.urls import path
from drf_spectacular.utils import OpenApiParameter, extend_schema
from pydantic import BaseModel
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from seismic.buildings.models import Building
from seismic.calc.asce7 import systems
from seismic.calculators import services
from seismic.calculators.methods import METHODS
from seismic.calculators.models import Calculation
from seismic.core.api.calculator import PublicView, calculator
from seismic.core.api.serializers import ScopedRelatedField, StrictModelSerializer
from seismic.documents.api import PrintableViewSet


class SystemList(BaseModel):
    count: int
    next: None = None
    previous: None = None
    results: list[systems.System]


class Systems(PublicView):
    @extend_schema(parameters=[OpenApiParameter("search")], responses=SystemList)
    def get(self, request: Request) -> Response:
        """Structural systems with R, Ω0, Cd and height limits. Their keys are `asce7-elf`'s `system`."""
        found = systems.search(request.query_params.get("search", ""))
        return Response(SystemList(count=len(found), results=found).model_dump())


class CalculationSerializer(StrictModelSerializer):
    building = ScopedRelatedField(Building)
    method = serializers.ChoiceField(list(METHODS))
    inputs = serializers.JSONField(help_text="A request to that calculator.")

    class Meta:
        model = Calculation
        exclude = ["organization", "version"]
        extra_kwargs = {"title": {"required": False}}


class CalculationsViewSet(PrintableViewSet):
    """A base shear or site calculation saved to a building."""

    queryset = Calculation.objects.none()
    serializer_class = CalculationSerializer
    service = services


router = SimpleRouter(use_regex_path=False)
router.register("calculations", CalculationsViewSet, "calculation")

urlpatterns = [
    *(
        path(f"calc/{key}/", calculator(method.form.model, method.calculate, method.result, method.title))
        for key, method in METHODS.items()
    ),
    path("calc/systems/", Systems.as_view()),
    *router.urls,
]

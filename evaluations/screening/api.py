from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from evaluations.calc.p154.inputs import Level1Inputs
from evaluations.calc.p154.level1 import Level1Result
from evaluations.screening import services
from evaluations.screening.models import RapidScreening
from seismic.buildings.api.records import BuildingRecordViewSet
from seismic.buildings.models import Building
from seismic.core.api.serializers import InputsField, ScopedRelatedField, StrictModelSerializer
from seismic.documents.api import PrintableViewSet


@extend_schema_field(Level1Inputs)  # type: ignore[arg-type]
class Level1InputsField(InputsField):
    model = Level1Inputs


@extend_schema_field(Level1Result)  # type: ignore[arg-type]
class Level1ResultField(serializers.JSONField):
    pass


class RapidScreeningSerializer(StrictModelSerializer):
    building = ScopedRelatedField(Building)
    inputs = Level1InputsField(help_text="A `p154` request, replaced whole.")
    result = Level1ResultField(read_only=True)
    score = serializers.FloatField(read_only=True, allow_null=True)
    detailed_evaluation = serializers.BooleanField(read_only=True)

    class Meta:
        model = RapidScreening
        exclude = ["organization", "version"]


class ScreeningsViewSet(BuildingRecordViewSet, PrintableViewSet):
    """A FEMA P-154 Level 1 screening. Its PDF is of the kind `screening-sheet`."""

    queryset = RapidScreening.objects.none()
    serializer_class = RapidScreeningSerializer
    service = services

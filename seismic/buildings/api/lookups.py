"""Address and hazard lookups that store nothing and need no account."""

from dataclasses import asdict

from drf_spectacular.utils import OpenApiResponse, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from seismic.buildings.api import serializers
from seismic.buildings.lookup import census, hazard
from seismic.core.api.calculator import PublicView
from seismic.core.api.throttling import client_key

UNAVAILABLE = {
    503: OpenApiResponse(
        description="The external service or the database is unavailable, or sent an unusable reply."
    )
}


class Geocode(PublicView):
    @extend_schema(
        request=serializers.AddressSerializer, responses={200: serializers.PlaceSerializer, **UNAVAILABLE}
    )
    def post(self, request: Request) -> Response:
        """Find the coordinates of an address, using the Census geocoder."""
        address = serializers.AddressSerializer(data=request.data).read()["address"]
        hazard.check_rate_limit(client_key(request))
        return Response(asdict(census.locate(address)))


class Hazard(PublicView):
    @extend_schema(
        request=serializers.HazardLookupSerializer,
        responses={200: serializers.HazardReplySerializer, **UNAVAILABLE},
    )
    def post(self, request: Request) -> Response:
        """Look up the USGS hazard values for coordinates or an address.

        Values that it leaves null are computed.
        """
        data = serializers.HazardLookupSerializer(data=request.data).read()
        hazard.check_rate_limit(client_key(request))
        place = hazard.place_of(data["address"], data.get("latitude"), data.get("longitude"))
        found = hazard.look_up(data["standard"], place, data["site_class"], data["risk_category"])
        warnings = hazard.missing_level_warnings(data["standard"], found)
        lists = {"hazards": list(map(asdict, found)), "warnings": list(map(asdict, warnings))}
        return Response(asdict(place) | lists)

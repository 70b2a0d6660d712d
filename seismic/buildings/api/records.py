from dataclasses import asdict
from typing import Any
from uuid import UUID

from django.db.models import QuerySet
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_view
from rest_framework.decorators import action
from rest_framework.exceptions import NotFound, ValidationError
from rest_framework.request import Request
from rest_framework.response import Response

from seismic.accounts.api.records import SEARCH, RecordViewSet
from seismic.buildings.api.lookups import UNAVAILABLE
from seismic.buildings.api.serializers import (
    LookedUpSiteSerializer,
    MakeCurrentSerializer,
    RatingSerializer,
    SiteLookupSerializer,
    SiteSerializer,
)
from seismic.buildings.lookup import hazard
from seismic.buildings.models import Building, Rating, Site
from seismic.buildings.services import hazards, ratings, sites
from seismic.calc.hazard_levels import LEVELS, TypedHazard
from seismic.core.api.serializers import ScopedRelatedField
from seismic.core.api.strictness import takes_no_body
from seismic.core.api.throttling import client_key

LEVEL = OpenApiParameter("level", str, OpenApiParameter.PATH, enum=list(LEVELS))


class SitesViewSet(RecordViewSet):
    """A location, with its soil conditions and hazard values. Several records may share one site."""

    queryset = Site.objects.none()
    serializer_class = SiteSerializer
    service = sites
    versioned_actions = (
        *RecordViewSet.versioned_actions,
        "locate",
        "look_up",
        "enter_hazard",
        "forget_hazard",
    )

    @takes_no_body(responses={200: SiteSerializer, **UNAVAILABLE})
    @action(detail=True, methods=["post"])
    def locate(self, request: Request, pk: UUID) -> Response:
        """Set the coordinates from the address."""
        hazard.check_rate_limit(client_key(request))
        return self.reply(sites.locate(self.get_object(), self.seen))

    @extend_schema(request=SiteLookupSerializer, responses={200: LookedUpSiteSerializer, **UNAVAILABLE})
    @action(detail=True, methods=["post"], url_path="lookup")
    def look_up(self, request: Request, pk: UUID) -> Response:
        """Record the USGS values for one standard, finding the coordinates first if needed."""
        site = self.get_object()
        options = {"site_class": ""} | SiteLookupSerializer(data=request.data).read()
        hazard.check_rate_limit(client_key(request))
        site, warnings = hazards.look_up_with_warnings(site, seen=self.seen, **options)
        reply = self.reply(site)
        reply.data["warnings"] = list(map(asdict, warnings))
        return reply

    @extend_schema(request=TypedHazard, parameters=[LEVEL])
    @action(detail=True, methods=["put"], url_path="hazards/<slug:level>")
    def enter_hazard(self, request: Request, pk: UUID, level: str) -> Response:
        """Enter the values for one standard or level by hand, replacing any that the site has."""
        return self.reply(
            hazards.enter(self._site_for(level), level, TypedHazard.read(request.data), self.seen)
        )

    @extend_schema(parameters=[LEVEL])
    @enter_hazard.mapping.delete
    def forget_hazard(self, request: Request, pk: UUID, level: str) -> Response:
        """Remove one level's values."""
        hazards.delete_values(self._site_for(level), level, self.seen)
        return Response(status=204)

    def _site_for(self, level: str) -> Site:
        if level not in LEVELS:
            raise NotFound(f"The levels are {', '.join(LEVELS)}.")
        return self.get_object()


@extend_schema_view(list=extend_schema(parameters=[SEARCH, OpenApiParameter("building", UUID)]))
class BuildingRecordViewSet(RecordViewSet):
    """Records that each belong to a building, and can be filtered by building."""

    parameters = {"list": ("search", "building")}

    def get_queryset(self) -> QuerySet[Any]:
        if "building" not in self.request.query_params:
            return super().get_queryset()
        try:
            building = ScopedRelatedField(Building).to_internal_value(self.request.query_params["building"])
        except ValidationError as error:
            raise ValidationError({"building": error.detail}) from None
        return super().get_queryset().filter(building=building)


class RatingsViewSet(BuildingRecordViewSet):
    """Every rating that a building has had. Those from issued evaluations cannot be changed."""

    queryset = Rating.objects.none()
    serializer_class = RatingSerializer
    service = ratings
    versioned_actions = (*RecordViewSet.versioned_actions, "make_current")

    @extend_schema(request=MakeCurrentSerializer)
    @action(detail=True, methods=["post"], url_path="make-current")
    def make_current(self, request: Request, pk: UUID) -> Response:
        """Make this the current rating, when a building has both an undated rating and a dated one."""
        rating, data = self.get_object(), MakeCurrentSerializer(data=request.data).read()
        return self.reply(ratings.make_current(rating, self.seen, **data))

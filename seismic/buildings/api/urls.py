from django.urls import path
from rest_framework.routers import SimpleRouter

from seismic.buildings.api import lookups, records

router = SimpleRouter(use_regex_path=False)
router.register("sites", records.SitesViewSet, "site")
router.register("buildings", records.BuildingsViewSet, "building")
router.register("ratings", records.RatingsViewSet, "rating")

urlpatterns = [
    path("lookup/address/", lookups.Geocode.as_view(), name="lookup-address"),
    path("lookup/hazard/", lookups.Hazard.as_view(), name="lookup-hazard"),
    *router.urls,
]

from django.urls import path
from rest_framework.routers import SimpleRouter

from seismic.buildings.api import lookups, records, register
from seismic.buildings.services.exports import KINDS

router = SimpleRouter(use_regex_path=False)
router.register("sites", records.SitesViewSet, "site")
router.register("buildings", register.BuildingsViewSet, "building")
router.register("saved-views", register.SavedViewsViewSet, "saved-view")
router.register("ratings", records.RatingsViewSet, "rating")
export = register.ExportViewSet.as_view({"get": "export"})

urlpatterns = [
    path("lookup/address/", lookups.Geocode.as_view(), name="lookup-address"),
    path("lookup/hazard/", lookups.Hazard.as_view(), name="lookup-hazard"),
    *(path(f"buildings/export.{kind}", export, {"kind": kind}) for kind in KINDS),
    *router.urls,
]

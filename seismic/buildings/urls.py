from django.urls import path

from seismic.buildings.views import buildings, sites

app_name = "buildings"
urlpatterns = [
    path("buildings/", buildings.building_list, name="buildings"),
    path("buildings/new/", buildings.edit, name="new_building"),
    path("buildings/<uuid:pk>/", buildings.detail, name="building"),
    path("buildings/<uuid:pk>/edit/", buildings.edit),
    path("buildings/<uuid:pk>/delete/", buildings.delete),
    path("buildings/<uuid:pk>/history/", buildings.history),
    path("buildings/<uuid:pk>/ratings/new/", buildings.add_rating, name="add_rating"),
    path("ratings/<uuid:pk>/delete/", buildings.delete_rating, name="delete_rating"),
    path("sites/", sites.site_list, name="sites"),
    path("sites/new/", sites.edit, name="new_site"),
    path("sites/<uuid:pk>/", sites.detail, name="site"),
    path("sites/<uuid:pk>/edit/", sites.edit),
    path("sites/<uuid:pk>/delete/", sites.delete),
    path("sites/<uuid:pk>/history/", sites.history),
    path("sites/<uuid:pk>/locate/", sites.locate, name="locate"),
    path("sites/<uuid:pk>/hazards/<slug:level>/", sites.enter_hazard, name="hazard"),
]

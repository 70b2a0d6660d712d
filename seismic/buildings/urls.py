from django.urls import path

from seismic.buildings.services.exports import KINDS
from seismic.buildings.views import buildings, bulk, ratings, register, saved_views, sites

app_name = "buildings"
urlpatterns = [
    path("buildings/", register.building_list, name="buildings"),
    *(path(f"buildings/export.{kind}", register.export, {"kind": kind}, name=kind) for kind in KINDS),
    path("buildings/filters/", register.more_filters, name="optional_filters"),
    path("buildings/columns/", register.choose_columns, name="columns"),
    path("buildings/bulk-edit/", bulk.edit, name="bulk_edit"),
    path("buildings/saved-views/", saved_views.view_list, name="saved_views"),
    path("buildings/saved-views/new/", saved_views.edit, name="save_view"),
    path("buildings/saved-views/<uuid:pk>/edit/", saved_views.edit, name="rename_view"),
    path("buildings/saved-views/<uuid:pk>/delete/", saved_views.delete, name="delete_view"),
    path("buildings/options/", buildings.options, name="building_options"),
    path("buildings/new/", buildings.edit, name="new_building"),
    path("buildings/<uuid:pk>/", buildings.detail, name="building"),
    path("buildings/<uuid:pk>/edit/", buildings.edit),
    path("buildings/<uuid:pk>/delete/", buildings.delete),
    path("buildings/<uuid:pk>/history/", buildings.history),
    path("buildings/<uuid:pk>/site/", buildings.make_site, name="make_site"),
    path("buildings/<uuid:pk>/ratings/new/", ratings.add, name="add_rating"),
    path("ratings/<uuid:pk>/edit/", ratings.edit, name="edit_rating"),
    path("ratings/<uuid:pk>/make-current/", ratings.make_current, name="make_current"),
    path("ratings/<uuid:pk>/delete/", ratings.delete, name="delete_rating"),
    path("sites/", sites.site_list, name="sites"),
    path("sites/options/", sites.options, name="site_options"),
    path("sites/new/", sites.edit, name="new_site"),
    path("sites/<uuid:pk>/", sites.detail, name="site"),
    path("sites/<uuid:pk>/edit/", sites.edit),
    path("sites/<uuid:pk>/delete/", sites.delete),
    path("sites/<uuid:pk>/history/", sites.history),
    path("sites/<uuid:pk>/locate/", sites.locate, name="locate"),
    path("sites/<uuid:pk>/hazards/<slug:level>/", sites.enter_hazard, name="hazard"),
]

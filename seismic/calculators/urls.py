from django.urls import path

from seismic.calculators.views import calculators, saved

app_name = "calculators"
urlpatterns = [
    path("base-shear/", calculators.calculator, name="first"),
    path("base-shear/systems/", calculators.system_table, name="systems"),
    path("base-shear/<slug:key>/", calculators.calculator, name="calculator"),
    path("base-shear/<slug:key>/lookup/", calculators.look_up, name="look_up"),
    path("sites/<uuid:pk>/hazards/<slug:level>/calculate/", calculators.from_site, name="from_site"),
    path("calculations/new/", saved.new, name="save"),
    path("calculations/<uuid:pk>/", saved.detail, name="saved"),
    path("calculations/<uuid:pk>/sheet/", saved.sheet, name="sheet"),
    path("calculations/<uuid:pk>/delete/", saved.delete),
    path("calculations/<uuid:pk>/history/", saved.history),
]

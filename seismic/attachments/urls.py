from django.urls import path

from seismic.attachments import views
from seismic.buildings.models import Building, Rating

app_name = "attachments"
urlpatterns = [
    path("buildings/<uuid:pk>/files/", views.file_list, {"model": Building}, name="of_building"),
    path("ratings/<uuid:pk>/files/", views.file_list, {"model": Rating}, name="of_rating"),
    path("files/<uuid:pk>/edit/", views.edit, name="edit"),
    path("files/<uuid:pk>/delete/", views.delete, name="delete"),
    path("files/<uuid:pk>/file/", views.file, name="file"),
]

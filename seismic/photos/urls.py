from django.urls import path

from seismic.photos import views

app_name = "photos"
urlpatterns = [
    path("buildings/<uuid:pk>/photos/", views.photo_list, name="list"),
    path("photos/<uuid:pk>/edit/", views.edit, name="edit"),
    path("photos/<uuid:pk>/move/", views.move, name="move"),
    path("photos/<uuid:pk>/delete/", views.delete, name="delete"),
    path("photos/<uuid:pk>/history/", views.history, name="history"),
    path("photos/<uuid:pk>/file/", views.file, name="file"),
    path("photos/<uuid:pk>/thumbnail/", views.thumbnail, name="thumbnail"),
]

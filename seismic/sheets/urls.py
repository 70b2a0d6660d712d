from django.urls import path

from seismic.sheets import views

app_name = "sheets"
urlpatterns = [
    path("buildings/<uuid:pk>/photos/pdf/", views.attach, name="attach"),
    path("buildings/<uuid:pk>/photos/from-pdf/", views.add, name="add"),
]

from django.urls import path

from seismic.documents import views

app_name = "documents"
urlpatterns = [
    path("documents/<uuid:pk>/", views.detail, name="detail"),
    path("documents/<uuid:pk>/retry/", views.retry, name="retry"),
    path("documents/<uuid:pk>/file/", views.file, name="file"),
]

from django.urls import path
from rest_framework.routers import SimpleRouter

from evaluations.imports import views
from evaluations.imports.api import ImportsViewSet, UploadsViewSet
from seismic.core.http.body_limits import takes_uploads

app_name = "imports"
urlpatterns = [
    path("imports/", views.import_list, name="list"),
    path("imports/new/", views.new, name="new"),
    path("imports/<uuid:pk>/", views.detail, name="detail"),
    path("imports/<uuid:pk>/problems.csv", views.problems, name="problems"),
    *(
        path(f"imports/<uuid:pk>/{view.__name__}/", view, name=view.__name__)
        for view in (views.commit, views.undo, views.retry, views.again, views.delete)
    ),
]

router = SimpleRouter(use_regex_path=False)
router.register("imports", ImportsViewSet, "import")
api = [
    path(
        "imports/",
        takes_uploads(UploadsViewSet.as_view({"get": "list", "post": "create"})),
        name="import-list",
    ),
    *(route for route in router.urls if str(route.pattern) != "imports/"),
]

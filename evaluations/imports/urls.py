from django.urls import path
from rest_framework.routers import SimpleRouter

from evaluations.imports import views
from evaluations.imports.api import ImportsViewSet, UploadsViewSet
from evaluations.imports.reports import views as report_views
from evaluations.imports.reports.api import ImportedReportsViewSet
from seismic.core.http.body_limits import takes_large_uploads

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
    path("imports/reports/<uuid:pk>/", report_views.report, name="report"),
    path("imports/reports/<uuid:pk>/file/", report_views.pdf, name="report_pdf"),
]

router = SimpleRouter(use_regex_path=False)
router.register("imports", ImportsViewSet, "import")
router.register("imported-reports", ImportedReportsViewSet, "imported-report")
api = [
    path(
        "imports/",
        takes_large_uploads(UploadsViewSet.as_view({"get": "list", "post": "create"})),
        name="import-list",
    ),
    *(route for route in router.urls if str(route.pattern) != "imports/"),
]

from django.urls import URLPattern, URLResolver, include, path
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView
from rest_framework.negotiation import DefaultContentNegotiation

import seismic.config.celery  # noqa: F401  (views reach the broker through it)
from evaluations import analysis_urls
from evaluations.imports import urls as imports
from evaluations.portfolio import urls as portfolio
from evaluations.screening import urls as screening
from retrofit import urls as retrofit
from seismic.config import offline
from seismic.core.api.published import CachedSchemaGenerator
from seismic.core.monitoring import health

api: list[URLPattern | URLResolver] = [
    *analysis_urls.api,
    *imports.api,
    *portfolio.api,
    *screening.api,
    path("", include("evaluations.api.urls")),
    *retrofit.api,
    path("", include("seismic.calculators.api")),
    path("", include("seismic.attachments.api")),
    path("", include("seismic.photos.api")),
    path("", include("seismic.sheets.api")),
    path("", include("seismic.buildings.api.urls")),
    path("", include("seismic.documents.api")),
    path("", include("seismic.accounts.api.urls")),
]

urlpatterns = [
    path("api/v1/", include((api, "api"))),
    path(
        "api/schema/",
        SpectacularAPIView.as_view(
            content_negotiation_class=DefaultContentNegotiation, generator_class=CachedSchemaGenerator
        ),
        name="schema",
    ),
    path("api/docs/", SpectacularSwaggerSplitView.as_view(url_name="schema"), name="api_docs"),
    path("healthz", health.healthz, name="healthz"),
    path("", include(offline)),
    *analysis_urls.pages,
    path("", include(imports)),
    path("", include(portfolio)),
    path("", include(screening)),
    path("", include(retrofit)),
    path("", include("evaluations.urls")),
    path("", include("seismic.calculators.urls")),
    path("", include("seismic.attachments.urls")),
    path("", include("seismic.photos.urls")),
    path("", include("seismic.sheets.urls")),
    path("", include("seismic.buildings.urls")),
    path("", include("seismic.documents.urls")),
    path("", include("seismic.accounts.urls")),
]

handler400 = "seismic.core.pages.errors.bad_request"
handler403 = "seismic.core.pages.errors.forbidden"
handler404 = "seismic.core.pages.errors.not_found"
handler500 = "seismic.core.pages.errors.server_error"

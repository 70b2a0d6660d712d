from typing import Any

from django.urls import URLPattern, path
from rest_framework.parsers import MultiPartParser
from rest_framework.routers import SimpleRouter

from retrofit.calc import cripple_wall, quick_count
from retrofit.calc.hillside import design as hillside
from retrofit.calc.hillside.inputs import Hillside
from retrofit.calc.hillside.results import HillsideResult
from retrofit.calc.house import House
from retrofit.calc.walls import design
from retrofit.calc.walls.inputs import OutlinedHouse
from retrofit.calc.walls.results import HouseResult
from retrofit.estimates.api.estimates import EstimatesViewSet
from retrofit.estimates.api.pipeline import PipelineViewSet
from retrofit.estimates.api.site_photos import EstimatePhotosViewSet, SitePhotosViewSet
from retrofit.methods.walls.api import CrewViewSet
from retrofit.pricebook.api.catalog import PartsViewSet
from retrofit.pricebook.api.price_book import LogoViewSet, PriceBookHistoryViewSet, PriceBookViewSet
from retrofit.pricebook.api.sheets import ItemSheetViewSet, PartSheetViewSet
from retrofit.pricebook.services.calculator_prices import api_hardware, api_prices
from retrofit.pricebook.services.sheets.exporting import KINDS
from retrofit.quotes.api import QuotesViewSet
from seismic.core.api.calculator import calculator
from seismic.core.http.body_limits import takes_uploads

router = SimpleRouter(use_regex_path=False)
router.register("estimates", EstimatesViewSet, "estimate")
router.register("quotes", QuotesViewSet, "quote")
router.register("parts", PartsViewSet, "part")
router.register("site-photos", SitePhotosViewSet, "site-photo")
MULTIPART: dict[str, Any] = {"parser_classes": [MultiPartParser]}


def _sheet_routes(folder: str, views: Any) -> list[URLPattern]:
    return [
        *(
            path(f"{folder}/export.{kind}", views.as_view({"get": "export"}), {"kind": kind})
            for kind in KINDS
        ),
        path(f"{folder}/import/", views.as_view({"post": "preview"}, **MULTIPART)),
        path(f"{folder}/import/commit/", views.as_view({"post": "commit"})),
    ]


urlpatterns = [
    path(
        "calc/cripple-wall/",
        calculator(
            House,
            quick_count.calculate,
            cripple_wall.CrippleWallResult,
            "Bolts, plywood and ties",
            api_hardware,
        ),
        name="calc-cripple-wall",
    ),
    path(
        "calc/house/",
        calculator(OutlinedHouse, design.calculate, HouseResult, "A design, wall by wall", api_prices),
        name="calc-house",
    ),
    path(
        "calc/hillside/",
        calculator(
            Hillside, hillside.calculate, HillsideResult, "A hillside dwelling's retrofit", api_prices
        ),
        name="calc-hillside",
    ),
    path(
        "price-book/",
        PriceBookViewSet.as_view({"get": "retrieve", "patch": "partial_update"}),
        name="price-book",
    ),
    path("price-book/history/", PriceBookHistoryViewSet.as_view({"get": "list"}), name="price-book-history"),
    path("estimates/summary/", PipelineViewSet.as_view({"get": "summary"}), name="estimate-summary"),
    path(
        "estimates/accepted.csv", PipelineViewSet.as_view({"get": "accounting"}), name="estimate-accounting"
    ),
    *_sheet_routes("price-book", ItemSheetViewSet),
    *_sheet_routes("parts", PartSheetViewSet),
    path(
        "price-book/logo/",
        takes_uploads(
            LogoViewSet.as_view({"get": "retrieve", "post": "create", "delete": "destroy"}, **MULTIPART)
        ),
    ),
    path(
        "estimates/<uuid:pk>/photos/",
        takes_uploads(EstimatePhotosViewSet.as_view({"get": "list", "post": "create"}, **MULTIPART)),
    ),
    path("estimates/<uuid:pk>/crew/", CrewViewSet.as_view({"get": "retrieve"}), name="estimate-crew"),
    path(
        "estimates/<uuid:pk>/crew/<slug:name>.csv",
        CrewViewSet.as_view({"get": "download"}),
        name="estimate-crew-csv",
    ),
    *router.urls,
]

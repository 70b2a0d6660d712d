from typing import Any

from django.urls import URLPattern, path
from rest_framework.parsers import MultiPartParser
from rest_framework.routers import SimpleRouter

from retrofit.pricebook.api.catalog import PartsViewSet
from retrofit.pricebook.api.price_book import LogoViewSet, PriceBookHistoryViewSet, PriceBookViewSet
from retrofit.pricebook.api.sheets import ItemSheetViewSet, PartSheetViewSet
from retrofit.pricebook.services.sheets.exporting import KINDS
from retrofit.pricebook.services.sheets.price_lists import ITEMS, PARTS
from retrofit.pricebook.views import catalog, price_book, sheets
from seismic.core.http.body_limits import takes_uploads

MULTIPART: dict[str, Any] = {"parser_classes": [MultiPartParser]}


def _sheet_pages(folder: str, name: str, book: Any) -> list[URLPattern]:
    return [
        *(
            path(f"{folder}/export.{kind}", sheets.export, {"book": book, "kind": kind}, f"{name}_{kind}")
            for kind in KINDS
        ),
        path(f"{folder}/import/", sheets.upload, {"book": book}, f"{name}_import"),
    ]


def _sheet_routes(folder: str, views: Any) -> list[URLPattern]:
    return [
        *(
            path(f"{folder}/export.{kind}", views.as_view({"get": "export"}), {"kind": kind})
            for kind in KINDS
        ),
        path(f"{folder}/import/", views.as_view({"post": "preview"}, **MULTIPART)),
        path(f"{folder}/import/commit/", views.as_view({"post": "commit"})),
    ]


pages = [
    path("price-book/", price_book.edit, name="price_book"),
    path("price-book/history/", price_book.history, name="price_book_history"),
    *_sheet_pages("price-book", "price_book", ITEMS),
    *_sheet_pages("hardware", "parts", PARTS),
    path("price-book/logo/", price_book.logo, name="logo"),
    path("hardware/confirm-prices/", catalog.confirm_prices, name="confirm_prices"),
    path("hardware/", catalog.part_list, name="parts"),
    path("hardware/new/", catalog.new, name="new_part"),
    path("hardware/<uuid:pk>/", catalog.detail, name="part"),
    path("hardware/<uuid:pk>/edit/", catalog.edit, name="edit_part"),
    path("hardware/<uuid:pk>/delete/", catalog.delete, name="delete_part"),
    path("hardware/<uuid:pk>/history/", catalog.history, name="part_history"),
]

router = SimpleRouter(use_regex_path=False)
router.register("parts", PartsViewSet, "part")
api = [
    path(
        "price-book/",
        PriceBookViewSet.as_view({"get": "retrieve", "patch": "partial_update"}),
        name="price-book",
    ),
    path("price-book/history/", PriceBookHistoryViewSet.as_view({"get": "list"}), name="price-book-history"),
    *_sheet_routes("price-book", ItemSheetViewSet),
    *_sheet_routes("parts", PartSheetViewSet),
    path(
        "price-book/logo/",
        takes_uploads(
            LogoViewSet.as_view({"get": "retrieve", "post": "create", "delete": "destroy"}, **MULTIPART)
        ),
    ),
    *router.urls,
]

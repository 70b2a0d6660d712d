from typing import Any

from django.urls import URLPattern, path

from retrofit.estimates.views import deal, estimate_form, estimates, site_photos
from retrofit.methods.hillside import views as hillside
from retrofit.methods.quick import views
from retrofit.methods.walls.views import crew, editor
from retrofit.pricebook.services.sheets.books import ITEMS, PARTS
from retrofit.pricebook.services.sheets.exporting import KINDS
from retrofit.pricebook.views import catalog, price_book, sheets
from retrofit.quotes.views import customer, sending, sent


def _sheet_pages(folder: str, name: str, book: Any) -> list[URLPattern]:
    return [
        *(
            path(f"{folder}/export.{kind}", sheets.export, {"book": book, "kind": kind}, f"{name}_{kind}")
            for kind in KINDS
        ),
        path(f"{folder}/import/", sheets.upload, {"book": book}, f"{name}_import"),
    ]


app_name = "retrofit"
urlpatterns = [
    path("", views.calculator, name="calculator"),
    path("walls/", editor.editor, name="walls"),
    path("hillside/", hillside.calculator, name="hillside"),
    path("estimates/", estimates.estimate_list, name="estimates"),
    path("estimates/new/", estimate_form.edit, name="new_estimate"),
    path("estimates/preview/", estimate_form.preview, name="preview_estimate"),
    path("estimates/<uuid:pk>/", estimates.detail, name="estimate"),
    path("estimates/<uuid:pk>/edit/", estimate_form.edit, name="edit_estimate"),
    path("estimates/<uuid:pk>/preview/", estimate_form.preview, name="preview_edit"),
    path("estimates/<uuid:pk>/companion/", estimates.companion, name="companion"),
    path("estimates/accepted.csv", estimates.accounting, name="accounting"),
    path("estimates/<uuid:pk>/pricing/", deal.edit, name="deal"),
    path("estimates/<uuid:pk>/breakdown/", estimates.breakdown, name="breakdown"),
    path("estimates/<uuid:pk>/send/", sending.send, name="send"),
    *(
        path(f"estimates/<uuid:pk>/{step}/", sending.estimate_step, {"step": step}, name=f"{step}_estimate")
        for step in sending.ESTIMATE_STEPS
    ),
    path("quotes/<uuid:pk>/", sent.page, name="sent_quote"),
    path("quotes/<uuid:pk>/compare/", sent.compare, name="compare"),
    path("quotes/<uuid:pk>/email/", sent.email, name="email_quote"),
    path("quotes/<uuid:pk>/take-back/", sent.take_back, name="take_back_answer"),
    *(
        path(f"quotes/<uuid:pk>/{step}/", sending.quote_step, {"step": step}, name=f"{step}_quote")
        for step in sending.QUOTE_STEPS
    ),
    path("q/<slug:token>/", customer.page, name="customer"),
    path("q/<slug:token>/pdf/", customer.pdf, name="customer_pdf"),
    path("q/<slug:token>/pictures/<int:number>/", customer.picture, name="customer_picture"),
    path("estimates/<uuid:pk>/delete/", estimates.delete, name="delete_estimate"),
    path("estimates/<uuid:pk>/quote/", estimates.quote, name="quote"),
    path("estimates/<uuid:pk>/history/", estimates.history, name="estimate_history"),
    path("price-book/", price_book.edit, name="price_book"),
    path("price-book/history/", price_book.history, name="price_book_history"),
    *_sheet_pages("price-book", "price_book", ITEMS),
    *_sheet_pages("hardware", "parts", PARTS),
    path("price-book/logo/", price_book.logo, name="logo"),
    path("estimates/<uuid:pk>/photos/", site_photos.photo_list, name="photos"),
    path("site-photos/<uuid:pk>/edit/", site_photos.edit, name="edit_photo"),
    path("site-photos/<uuid:pk>/delete/", site_photos.delete, name="delete_photo"),
    path("site-photos/<uuid:pk>/file/", site_photos.file, name="photo_file"),
    path("site-photos/<uuid:pk>/thumbnail/", site_photos.thumbnail, name="photo_thumbnail"),
    path("hardware/confirm-prices/", catalog.confirm_prices, name="confirm_prices"),
    path("hardware/", catalog.part_list, name="parts"),
    path("hardware/new/", catalog.new, name="new_part"),
    path("hardware/<uuid:pk>/", catalog.detail, name="part"),
    path("hardware/<uuid:pk>/edit/", catalog.edit, name="edit_part"),
    path("hardware/<uuid:pk>/delete/", catalog.delete, name="delete_part"),
    path("hardware/<uuid:pk>/history/", catalog.history, name="part_history"),
    path("estimates/<uuid:pk>/crew/<slug:name>.csv", crew.download, name="crew_csv"),
]

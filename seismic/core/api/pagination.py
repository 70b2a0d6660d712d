"""Pagination that rejects an invalid `page` or `page_size` instead of ignoring it."""

from typing import Any

from rest_framework.pagination import PageNumberPagination
from rest_framework.request import Request

from seismic.calc.inputs import BadInput
from seismic.calc.quantities import Whole

MAX_PAGE = 1_000_000


class StrictPagination(PageNumberPagination):
    page_size = 50
    page_size_query_param = "page_size"
    max_page_size = 200
    invalid_page_message = "The list ends before page {page_number}. On its last page, `next` is null."

    def get_schema_operation_parameters(self, view: Any) -> list[dict[str, Any]]:
        page, size = super().get_schema_operation_parameters(view)
        page["schema"] |= {"minimum": 1, "maximum": MAX_PAGE, "default": 1}
        size["schema"] |= {"minimum": 1, "maximum": self.max_page_size, "default": self.page_size}
        return [page, size]

    def get_page_size(self, request: Request) -> int:
        return _read_integer(request, "page_size", Whole(1, self.max_page_size), self.page_size)

    def get_page_number(self, request: Request, paginator: Any) -> int:
        return _read_integer(request, "page", Whole(1, MAX_PAGE), 1)


def _read_integer(request: Request, name: str, quantity: Whole, default: int) -> int:
    try:
        return quantity.read(request.query_params.get(name, default))
    except ValueError as error:
        raise BadInput.at(name, str(error)) from None

from rest_framework.request import Request
from rest_framework.response import Response

from retrofit.api.serializers import PriceBookSerializer
from retrofit.services import price_book
from seismic.accounts.api.base import MemberViewSet
from seismic.calc.inputs import BadInput
from seismic.core.api.serializers import HistoryEntrySerializer


class PriceBookViewSet(MemberViewSet):
    """The organization's rates, item prices and terms."""

    serializer_class = PriceBookSerializer

    def retrieve(self, request: Request) -> Response:
        return self.reply(price_book.current())

    def partial_update(self, request: Request) -> Response:
        changes = self.read_body(price_book.current())
        confirm = changes.pop("confirm_samples", False)
        items = changes.pop("items", [])
        by_code = {item["code"]: item for item in items}
        if len(by_code) < len(items):
            raise BadInput.at("items", "Each code may be given once.")
        return self.reply(price_book.update(changes, by_code, confirm_samples=confirm, seen=self.seen))


class PriceBookHistoryViewSet(MemberViewSet):
    """Every change to the price book, newest first."""

    serializer_class = HistoryEntrySerializer

    def list(self, request: Request) -> Response:
        return self.reply_with_history(price_book.history_of(price_book.current()))

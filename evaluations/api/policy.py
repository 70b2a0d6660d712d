from rest_framework.request import Request
from rest_framework.response import Response

from evaluations.api.serializers import PolicySerializer
from evaluations.services import policy
from seismic.accounts.api.base import MemberViewSet
from seismic.core import history
from seismic.core.api.serializers import HistoryEntrySerializer


class PolicyViewSet(MemberViewSet):
    """The organization's deadline, cost bands and priority categories. Each list is replaced whole."""

    serializer_class = PolicySerializer

    def retrieve(self, request: Request) -> Response:
        return self.reply(policy.current())

    def partial_update(self, request: Request) -> Response:
        return self.reply(policy.update(self.read_body(policy.current()), self.seen))


class PolicyHistoryViewSet(MemberViewSet):
    """Every change to the rating policy, newest first."""

    serializer_class = HistoryEntrySerializer

    def list(self, request: Request) -> Response:
        return self.reply_with_history(history.entries_for(policy.current()))

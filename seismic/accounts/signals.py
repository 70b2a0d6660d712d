"""Signals that let other apps take part in setup without this app importing them.

Each is sent with the organization in scope.
"""

from functools import partial
from typing import Any

from django.dispatch import Signal
from django.utils.module_loading import import_string

from seismic.accounts.models import Trade

organization_created = Signal()
sample_data_requested = Signal()  # This one is sent with the organization's `trade`.
sample_data_dismissed = Signal()


def connect_lazily(trade: str, *, created: str, add_samples: str, remove_samples: str) -> None:
    """Connects receivers by dotted path, so that a worker or command does not import them all at startup."""
    receivers = {
        organization_created: created,
        sample_data_requested: add_samples,
        sample_data_dismissed: remove_samples,
    }
    for signal, name in receivers.items():
        signal.connect(partial(_call, name, trade), weak=False, dispatch_uid=name)


def _call(name: str, own_trade: str, trade: str = Trade.BOTH, **signal: Any) -> None:
    if trade in (own_trade, Trade.BOTH):
        import_string(name)()

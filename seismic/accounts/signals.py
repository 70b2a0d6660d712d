"""How the trades join in without this app knowing them. Each is sent with the organization in scope."""

from functools import partial
from typing import Any

from django.dispatch import Signal
from django.utils.module_loading import import_string

organization_created = Signal()
sample_data_requested = Signal()
sample_data_dismissed = Signal()


def connect_lazily(*, created: str, add_samples: str, remove_samples: str) -> None:
    """By dotted name, so that a worker or a command does not load every trade's services as it starts."""
    receivers = {
        organization_created: created,
        sample_data_requested: add_samples,
        sample_data_dismissed: remove_samples,
    }
    for signal, name in receivers.items():
        signal.connect(partial(_call, name), weak=False, dispatch_uid=name)


def _call(name: str, **signal: Any) -> None:
    import_string(name)()

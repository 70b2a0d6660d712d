from typing import Any

from celery import signals

from seismic.accounts.services import idempotency
from seismic.core.jobs.queueing import SWEEP_TASK


@signals.task_success.connect
def forget_expired_keys(sender: Any, **kwargs: Any) -> None:
    """Deletes expired idempotency keys after each sweep.

    The sweep is in core, which cannot import this app.
    """
    if sender.name == SWEEP_TASK:
        idempotency.delete_expired()

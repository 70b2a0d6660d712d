"""The health check: whether the database, the broker and the workers respond, and how many jobs wait."""

import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import Any

from celery import current_app
from django.contrib.auth.decorators import login_not_required
from django.db import Error, connection
from django.http import HttpRequest, JsonResponse
from django.views.decorators.http import require_safe
from kombu.exceptions import KombuError

from seismic.core.jobs import backlog
from seismic.core.jobs.liveness import QUEUES_COMMAND
from seismic.core.jobs.models import LONG_QUEUE, QUICK_QUEUE

WAIT_SECONDS = 3.5
WORKER_WAIT_SECONDS = 1.5
NO_BROKER = {"broker": False, "worker": False}


class AllQueuesServed(Exception):
    """Ends the wait for further workers' replies."""


@login_not_required
@require_safe
def healthz(request: HttpRequest) -> JsonResponse:
    database, queues = _in_background(_backlog), _in_background(_check_queues)
    done, _ = wait([database, queues], WAIT_SECONDS)
    waiting = database.result() if database in done else None
    checks = {"database": waiting is not None, **(queues.result() if queues in done else NO_BROKER)}
    return JsonResponse(checks | {"backlog": waiting}, status=200 if all(checks.values()) else 503)


def _in_background(check: Callable[[], Any]) -> Future[Any]:
    """Runs a check in a daemon thread.

    A paused service would block the caller, and an executor's thread would delay shutdown.
    """
    future: Future[Any] = Future()

    def run() -> None:
        try:
            future.set_result(check())
        except Exception as error:
            future.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    return future


def _backlog() -> dict[str, dict[str, Any]] | None:
    try:
        return backlog.by_kind()
    except Error:
        return None
    finally:
        connection.close()


def _check_queues() -> dict[str, bool]:
    unserved = {QUICK_QUEUE, LONG_QUEUE}

    def record_reply(reply: dict[str, Any]) -> None:
        unserved.difference_update(*reply.values())
        if not unserved:
            raise AllQueuesServed

    with current_app.connection_for_write() as broker:
        try:
            broker.ensure_connection(max_retries=0)
            current_app.control.broadcast(
                QUEUES_COMMAND,
                reply=True,
                timeout=WORKER_WAIT_SECONDS,
                callback=record_reply,
                connection=broker,
            )
        except AllQueuesServed:
            pass
        except (KombuError, *broker.connection_errors, *broker.channel_errors):
            return NO_BROKER
    return {"broker": True, "worker": not unserved}

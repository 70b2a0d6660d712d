"""Shows that a worker is taking jobs: to its launcher by heartbeats, and to /healthz by a reply.

Answering a ping does not prove that. So a worker keeps sending itself a probe task through the broker, which
one of its job processes must run. A busy process sends heartbeats instead, however long its job takes.
"""

import os
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import psutil
from billiard.process import current_process
from celery import Celery, bootsteps, signals
from celery.worker import state
from celery.worker.control import inspect_command

from seismic.launcher.heartbeats import MAIN, VARIABLE, WORK, Heartbeats

PROBE_TASK = "jobs.probe"
QUEUES_COMMAND = "queues_being_served"
BEAT_SECONDS = 1
PROBE_SECONDS = 2
UNHEALTHY_SECONDS = 10

# A worker that the launcher did not start writes no heartbeats, since nothing would read them.
_heartbeats = Heartbeats(Path(os.environ[VARIABLE])) if os.environ.get(VARIABLE) else None
_is_busy = threading.Event()


def install(app: Celery) -> None:
    inspect_command(name=QUEUES_COMMAND)(_queues_being_served)
    if _heartbeats:
        app.steps["consumer"].add(Prober)
        signals.worker_process_init.connect(_start_beating)
        signals.task_prerun.connect(_start_work)
        signals.task_postrun.connect(_end_work)


@contextmanager
def marked_busy() -> Iterator[None]:
    """Marks the process as busy with work outside a task, during which it cannot run a probe."""
    _start_work()
    try:
        yield
    finally:
        _end_work()


class Prober(bootsteps.StartStopStep):
    """Sends the probes. It runs on the main process's event loop, so it stops if that loop hangs."""

    requires = ("celery.worker.consumer.tasks:Tasks",)
    timer: Any = None

    def __init__(self, consumer: Any, **options: Any) -> None:
        super().__init__(consumer, **options)
        self.job_queues = list(consumer.app.amqp.queues.consume_from)
        # Each worker has its own probe queue, or another worker could take every probe. A worker that
        # replaces this one gets the same queue.
        self.queue = f"probe.{consumer.hostname}.{os.getppid()}"
        consumer.app.amqp.queues.select_add(self.queue)

    def start(self, consumer: Any) -> None:
        _beat(MAIN)
        self.timer = consumer.timer.call_repeatedly(PROBE_SECONDS, self.probe, (consumer,))

    def stop(self, consumer: Any) -> None:
        if self.timer:
            self.timer.cancel()

    def probe(self, consumer: Any) -> None:
        if not all(map(consumer.task_consumer.consuming_from, self.job_queues)):
            return
        _beat(MAIN)
        if len(state.active_requests) < consumer.pool.num_processes:
            with suppress(Exception):  # The consumer already reports a broker that is down.
                consumer.app.send_task(PROBE_TASK, queue=self.queue, ignore_result=True)


def _queues_being_served(panel: Any) -> list[str]:
    if _heartbeats and (_heartbeats.silence_seconds() > UNHEALTHY_SECONDS or _has_a_paused_process()):
        return []
    return [queue.name for queue in panel.consumer.task_consumer.queues]


def _has_a_paused_process() -> bool:
    with suppress(psutil.Error):
        return any(child.status() == psutil.STATUS_STOPPED for child in psutil.Process().children())
    return False


def _start_beating(**signal: Any) -> None:
    threading.Thread(target=_keep_beating, args=[f"process-{current_process().index}"], daemon=True).start()


def _keep_beating(name: str) -> None:
    while True:
        _beat(name)
        if _is_busy.is_set():
            _beat(WORK)
        time.sleep(BEAT_SECONDS)


def _start_work(**signal: Any) -> None:
    _is_busy.set()


def _end_work(**signal: Any) -> None:
    _beat(WORK)
    _is_busy.clear()


def _beat(name: str) -> None:
    if _heartbeats:
        _heartbeats.beat(name)

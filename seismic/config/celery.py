"""The Celery application, and what a worker does besides its tasks."""

import logging
import os
from typing import Any

import billiard.pool
from celery import Celery, bootsteps, signals

from seismic.core.jobs import liveness
from seismic.launcher import libraries

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "seismic.config.settings")

logger = logging.getLogger(__name__)

app = Celery("shearworks")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
# Web threads other than the first would otherwise get an unconfigured application.
app.set_default()
liveness.install(app)


def _takes_quick_jobs() -> bool:
    return app.conf.task_default_queue in app.amqp.queues.consume_from


class Sweeper(bootsteps.StartStopStep):
    """Queues the sweep from the worker's own timer, so that it goes on while no web server runs."""

    requires = ("celery.worker.consumer.tasks:Tasks",)
    timer: Any = None

    def start(self, consumer: Any) -> None:
        if _takes_quick_jobs():
            self.enqueue()
            self.timer = consumer.timer.call_repeatedly(app.conf.sweep_seconds, self.enqueue)

    def stop(self, consumer: Any) -> None:
        if self.timer:
            self.timer.cancel()

    def enqueue(self) -> None:
        try:
            app.send_task("jobs.sweep", ignore_result=True)
        except Exception as error:
            logger.warning("The broker did not take the sweep: %s", error)


app.steps["consumer"].add(Sweeper)


@signals.worker_process_init.connect
def shorten_shutdown_wait(**kwargs: Any) -> None:
    # A process whose job ends during a shutdown waits 30 s for a reader that has gone. Results are in rows.
    billiard.pool.GUARANTEE_MESSAGE_CONSUMPTION_RETRY_LIMIT = 10  # tenths of a second


@signals.worker_process_init.connect
def warm_up(**kwargs: Any) -> None:
    # Without them the launcher has already printed what to install.
    if _takes_quick_jobs() and libraries.are_installed():
        with liveness.marked_busy():
            from seismic.documents import rendering

            rendering.warm_up()

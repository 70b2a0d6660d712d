"""Runs the sweep in a thread of the web server, where no stuck worker or long queue can delay it."""

import logging
import threading
import time

from django.conf import settings
from django.db import InterfaceError, OperationalError, close_old_connections

from seismic.core.jobs import queueing

logger = logging.getLogger(__name__)


def start() -> None:
    threading.Thread(target=_keep_sweeping, name="sweeper", daemon=True).start()


def _keep_sweeping() -> None:
    while True:
        time.sleep(settings.CELERY_SWEEP_SECONDS)
        try:
            close_old_connections()
            queueing.sweep()
        except (OperationalError, InterfaceError) as error:
            logger.warning("The sweep could not reach the database: %s", error)
        except Exception:
            logger.exception("The sweep failed.")

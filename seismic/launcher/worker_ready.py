"""Loaded into a supervised worker, to tell the launcher when it takes jobs."""

from typing import Any

from celery.signals import worker_ready

from seismic.launcher.paths import data_dir
from seismic.launcher.programs import WORKER_READY_FILE


@worker_ready.connect
def leave_marker(**kwargs: Any) -> None:
    (data_dir() / "run" / WORKER_READY_FILE).touch()

"""Decides from outside a worker whether it has stopped taking jobs."""

import os
import time
from contextlib import suppress
from pathlib import Path

import psutil

from seismic.launcher import broker_check, heartbeats
from seismic.launcher.errors import warn

# This is longer than the 32 s that Celery may sleep before it reconnects to a broker that was down.
STUCK_SECONDS = 35
# A start takes a few seconds, and many times that on an overloaded machine.
START_SECONDS = 90
USUAL_SILENCE_SECONDS = 5
BROKER_CHECK_SECONDS = 2
# A longer gap between checks means that the launcher was held up too, and saw nothing.
MAX_GAP_SECONDS = 10


class Watchdog:
    """Counts only the silence during which the broker worked, since a new worker could do no better."""

    def __init__(self, name: str, folder: Path) -> None:
        self.name = name
        self.heartbeats = heartbeats.Heartbeats(folder)
        self._started = self._checked = time.monotonic()
        self._silent_seconds = 0.0

    def prepare(self) -> dict[str, str]:
        """Forgets the last worker, and returns the environment for the next."""
        self.heartbeats.clear()
        self._started = self._checked = time.monotonic()
        self._silent_seconds = 0.0
        return os.environ | {heartbeats.VARIABLE: str(self.heartbeats.folder)}

    def is_stuck(self, pid: int) -> bool:
        now = time.monotonic()
        if (gap := now - self._checked) < BROKER_CHECK_SECONDS:
            return False
        self._checked = now
        if not self._is_silent(pid):
            self._silent_seconds = 0.0
        elif gap < MAX_GAP_SECONDS and not broker_check.find_problem(os.environ["CELERY_BROKER_URL"]):
            self._silent_seconds += gap
        if self._silent_seconds < STUCK_SECONDS:
            return False
        warn(f"The {self.name} process has stopped taking jobs. Replacing it.")
        return True

    def _is_silent(self, pid: int) -> bool:
        if self.heartbeats.has_started():
            return self.heartbeats.silence_seconds() > USUAL_SILENCE_SECONDS
        with suppress(psutil.Error):
            if psutil.Process(pid).status() == psutil.STATUS_STOPPED:
                return True
        return time.monotonic() - self._started > START_SECONDS

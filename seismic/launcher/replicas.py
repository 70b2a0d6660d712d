"""Workers on external services. They take no lock, so that several may share a data folder."""

import os
import signal
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import NoReturn

from billiard.util import set_pdeathsig

from seismic.launcher import programs, signals
from seismic.launcher.errors import LaunchError
from seismic.launcher.watchdog import Watchdog

CHECK_SECONDS = 0.5


def run_workers(commands: dict[str, list[str]]) -> NoReturn:
    """A stuck worker is replaced. When one exits, all are stopped, so that a service manager sees it."""
    running: dict[Watchdog, subprocess.Popen[bytes]] = {}
    with tempfile.TemporaryDirectory(prefix="shearworks-heartbeats-") as folder:
        try:
            for name, command in commands.items():
                watchdog = Watchdog(name, Path(folder) / name)
                running[watchdog] = _start(command, watchdog)
            while all(process.poll() is None for process in running.values()):
                for watchdog, process in running.items():
                    if watchdog.is_stuck(process.pid):
                        with suppress(ProcessLookupError):
                            os.killpg(process.pid, signal.SIGKILL)
                        process.wait()
                        running[watchdog] = _start(commands[watchdog.name], watchdog)
                time.sleep(CHECK_SECONDS)
        finally:
            with signals.uninterrupted():
                for process in running.values():
                    process.terminate()
                for process in running.values():
                    process.wait()
    raise LaunchError("A worker stopped, so Shearworks has stopped too. The cause is in the lines above.")


def _start(command: list[str], watchdog: Watchdog) -> subprocess.Popen[bytes]:
    # It gets its own session, because Celery drops its job if both Ctrl-C and the launcher ask it to stop.
    return subprocess.Popen(
        command,
        cwd=programs.WORKING_DIR,
        env=watchdog.prepare(),
        start_new_session=True,
        preexec_fn=_end_with_the_launcher,
    )


def _end_with_the_launcher() -> None:
    # With no lock, nothing else would find a worker that had outlived it.
    if sys.platform == "linux":
        set_pdeathsig(signal.SIGKILL)

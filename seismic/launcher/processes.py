"""Child processes that any later launcher can find and stop."""

import os
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil

from seismic.launcher import locks
from seismic.launcher.errors import LaunchError

KILL_SECONDS = 10


def wait_until(condition: Callable[[], bool], seconds: float, interval: float = 0.02) -> bool:
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            return False
        time.sleep(interval)
    return True


class Child:
    """The one process of its name on a data folder, with everything that it forks.

    They all inherit a lock on `NAME.lock`. That proves which processes are ours, and that none is left,
    whereas a process id may have been reused by an unrelated process.
    """

    def __init__(
        self, run_dir: Path, name: str, stop_signal: int = signal.SIGTERM, stop_seconds: float = 10
    ) -> None:
        self.name = name
        self._lock = run_dir / f"{name}.lock"
        self._pid_file = run_dir / f"{name}.pid"
        self._stop_signal = stop_signal
        self._stop_seconds = stop_seconds
        self._process: subprocess.Popen[bytes] | None = None
        self._asked_to_stop = False

    def start(self, command: Sequence[str | Path], **options: Any) -> subprocess.Popen[bytes]:
        self.stop()
        options.setdefault("stdin", subprocess.DEVNULL)
        with locks.exclusive(self._lock) as lock:
            # In a session of its own Ctrl-C does not reach it, so the launcher chooses the order of stopping.
            self._process = subprocess.Popen(command, pass_fds=[lock], start_new_session=True, **options)
        pid = self._process.pid
        self._pid_file.write_text(f"{pid} {_start_time(psutil.Process(pid))} {self._lock.stat().st_ino}")
        return self._process

    def recorded_pid(self) -> int | None:
        with suppress(FileNotFoundError, IndexError, ValueError):
            return int(self._pid_file.read_text().split()[0])
        return None

    def is_running(self) -> bool:
        return self._main_process() is not None

    def ask_to_stop(self) -> None:
        # If it is asked twice, Celery drops the job that it is finishing.
        if not self._asked_to_stop and locks.is_held(self._lock) and (main := self._main_process()):
            self._asked_to_stop = True
            with suppress(psutil.NoSuchProcess):
                main.send_signal(self._stop_signal)

    def stop(self) -> None:
        self.ask_to_stop()
        if self._asked_to_stop:
            wait_until(lambda: not self.is_running(), self._stop_seconds)
        self.kill()

    def kill(self) -> None:
        if not wait_until(self._kill_remaining, KILL_SECONDS, interval=0.1):
            raise LaunchError(
                f"An earlier {self.name} process still holds {self._lock} and cannot be stopped from here. "
                "End it, then start again."
            )
        if self._process:
            self._process.poll()
        self._process, self._asked_to_stop = None, False

    def _main_process(self) -> psutil.Process | None:
        with suppress(FileNotFoundError, ValueError, psutil.Error):
            pid, started, lock_inode = self._pid_file.read_text().split()
            if int(lock_inode) != self._lock.stat().st_ino:
                return None  # The file came with a copy of another data folder.
            process = psutil.Process(int(pid))
            if abs(_start_time(process) - float(started)) < 0.5 and process.status() != psutil.STATUS_ZOMBIE:
                return process
        return None

    def _kill_remaining(self) -> bool:
        """Kills whatever still holds the lock. True once nothing does."""
        if not locks.is_held(self._lock):
            return True
        lock = str(self._lock.resolve())
        if main := self._main_process():
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(main.pid, signal.SIGKILL)
        for process in psutil.process_iter():
            with suppress(psutil.Error, OSError):
                if process.pid != os.getpid() and any(file.path == lock for file in process.open_files()):
                    process.kill()
        return False


def _start_time(process: psutil.Process) -> float:
    # Linux derives the start from the time of boot, which moves when the clock is set.
    return process.create_time() - (psutil.boot_time() if sys.platform == "linux" else 0)

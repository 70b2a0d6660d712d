"""A worker's signs of life, as empty files that its launcher reads without needing the broker or database."""

import os
import shutil
import time
from contextlib import suppress
from pathlib import Path

VARIABLE = "SHEARWORKS_HEARTBEAT_DIR"
# This is the heartbeat of the main process, which reads the queues. Each job process has its own too.
MAIN = "main"
# This is the heartbeat of whichever job process has just taken a message, or is still working on one.
WORK = "work"


class Heartbeats:
    """A file's time is the monotonic clock's, so that setting the date never makes a worker look stuck."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def beat(self, name: str) -> None:
        path, now = self.folder / name, time.monotonic()
        # On a full disk the file may not be created. A missing file does not count as silence.
        with suppress(OSError):
            if not path.exists():
                path.touch()
            os.utime(path, (now, now))

    def clear(self) -> None:
        shutil.rmtree(self.folder, ignore_errors=True)
        self.folder.mkdir(mode=0o700, exist_ok=True)

    def has_started(self) -> bool:
        return (self.folder / MAIN).exists()

    def silence_seconds(self) -> float:
        """Returns the age of the oldest heartbeat."""
        now = time.monotonic()
        with suppress(OSError):
            return max((now - path.stat().st_mtime for path in self.folder.iterdir()), default=0)
        return 0

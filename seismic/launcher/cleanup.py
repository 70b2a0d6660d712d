"""Stops the embedded services after a management command that was killed before it could stop them."""

import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from seismic.launcher import programs
from seismic.launcher.services import Services

# A command that ends normally sends a line. When one is killed, the pipe closes without it and `read` fails.
WATCHER = 'read -r line || exec "$@"'


@contextmanager
def if_killed(data_dir: Path) -> Iterator[None]:
    """Keeps a small shell waiting while the block runs. It runs this module if the process dies meanwhile."""
    watcher = subprocess.Popen(
        ["/bin/sh", "-c", WATCHER, "sh", sys.executable, "-m", __name__, data_dir],
        cwd=programs.WORKING_DIR,
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,  # It must outlive a signal to the command's whole process group.
    )
    try:
        yield
    finally:
        watcher.communicate(b"\n")


def stop_unused_services(data_dir: Path) -> None:
    if data_dir.exists():
        # The last user to leave stops the services, so those that a server or a command uses keep running.
        with Services(data_dir, environment={}):
            pass


if __name__ == "__main__":
    stop_unused_services(Path(sys.argv[1]))

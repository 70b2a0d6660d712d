"""The embedded services, shared by every launcher on one data folder.

A server or command starts what is not running, and the last one to leave stops it. So commands may overlap
each other, and a server's start or stop, in any order.
"""

from collections.abc import Mapping
from contextlib import ExitStack
from pathlib import Path
from typing import Self

from seismic.launcher import folders, locks, signals
from seismic.launcher.broker import Broker
from seismic.launcher.errors import LaunchError
from seismic.launcher.postgres import Postgres
from seismic.launcher.processes import Child

SERVER_CHILDREN = (
    "web",
    "worker",
    "long-worker",
    "web-migration",
    "worker-migration",
    "long-worker-migration",
)


def embeds_any(environment: Mapping[str, str]) -> bool:
    return not all(environment.get(service.variable, "").strip() for service in (Postgres, Broker))


class Services:
    """While entered, counts as a user of the embedded services: those that `environment` has no URL for."""

    def __init__(self, data_dir: Path, environment: Mapping[str, str]) -> None:
        self.run_dir = folders.make_run_dir(data_dir)
        self._all = (Broker(data_dir, self.run_dir), Postgres(data_dir, self.run_dir))
        self._wanted = [each for each in self._all if not environment.get(each.variable, "").strip()]
        self._turn_lock = self.run_dir / "turn.lock"
        self._users_lock = self.run_dir / "users.lock"
        self._scratch_record = self.run_dir / "sockets"
        self._held_locks = ExitStack()

    def __enter__(self) -> Self:
        with locks.exclusive(self._turn_lock):
            if not locks.is_held(self._users_lock):
                self._stop_all()  # Anything that is still running has outlived its launcher.
                self._scratch_record.write_text(str(folders.make_scratch_dir()))
            self._scratch = Path(self._scratch_record.read_text())
            if not self._scratch.is_dir():
                raise LaunchError(f"The socket folder {self._scratch} was deleted. Restart the server.")
            self._held_locks.enter_context(locks.shared(self._users_lock))
            # systemd's cleaner of old temporary files skips a locked folder.
            self._held_locks.enter_context(locks.shared(self._scratch))
        return self

    def __exit__(self, *exception: object) -> None:
        with signals.uninterrupted(), locks.exclusive(self._turn_lock):
            self._held_locks.close()
            if not locks.is_held(self._users_lock):
                self._stop_all()

    @property
    def addresses(self) -> dict[str, str]:
        """Environment variables with the services' URLs, which stay the same when a service restarts."""
        return {service.variable: service.url(self._scratch) for service in self._wanted}

    def start(self) -> None:
        """Starts those that are not running, and returns when all answer."""
        with locks.exclusive(self._turn_lock):
            for service in self._wanted:
                if not service.answers(self._scratch):
                    service.start(self._scratch)

    def stopped(self) -> list[str]:
        return [service.child.name for service in self._wanted if not service.child.is_running()]

    def _stop_all(self) -> None:
        for name in SERVER_CHILDREN:
            Child(self.run_dir, name).stop()
        for service in self._all:
            service.child.stop()
        if self._scratch_record.exists():
            folders.remove_scratch_dir(Path(self._scratch_record.read_text()))
            self._scratch_record.unlink()

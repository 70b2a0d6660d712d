"""Keeps the web server, the worker and the embedded services running."""

import time
from collections import defaultdict
from typing import NoReturn, Self

from seismic.launcher import programs, signals
from seismic.launcher.errors import LaunchError, warn
from seismic.launcher.processes import Child
from seismic.launcher.services import Services
from seismic.launcher.watchdog import Watchdog

MAX_RESTARTS = 3
RESTART_WINDOW_SECONDS = 60
CHECK_SECONDS = 0.5


class Supervisor:
    def __init__(self, services: Services, commands: dict[str, list[str]]) -> None:
        self._services = services
        self._commands = {Child(services.run_dir, name): command for name, command in commands.items()}
        workers = commands.keys() - {"web"}
        self._watchdogs = {name: Watchdog(name, services.run_dir / f"{name}.heartbeats") for name in workers}
        self._exit_times: dict[str, list[float]] = defaultdict(list)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        with signals.uninterrupted():
            self.stop()

    def start(self) -> None:
        for child in self._commands:
            self._start(child)

    def workers_have_started(self) -> bool:
        return all(watchdog.heartbeats.has_started() for watchdog in self._watchdogs.values())

    def stop(self) -> None:
        for child in self._commands:
            child.ask_to_stop()
        for child in self._commands:
            child.stop()

    def restart_failed(self) -> None:
        for name in self._services.stopped():
            self._record_exit(name)
            self._services.start()
        for child in self._commands:
            watchdog = self._watchdogs.get(child.name)
            if not child.is_running():
                self._record_exit(child.name)
                self._start(child)
            elif watchdog and (pid := child.recorded_pid()) and watchdog.is_stuck(pid):
                child.kill()
                self._start(child)

    def watch(self) -> NoReturn:
        while True:
            time.sleep(CHECK_SECONDS)
            self.restart_failed()

    def _start(self, child: Child) -> None:
        child.stop()  # This comes first, so that no leftover process writes heartbeats for the new one.
        watchdog = self._watchdogs.get(child.name)
        child.start(self._commands[child], cwd=programs.WORKING_DIR, env=watchdog and watchdog.prepare())

    def _record_exit(self, name: str) -> None:
        now = time.monotonic()
        recent = [moment for moment in self._exit_times[name] if now - moment < RESTART_WINDOW_SECONDS]
        self._exit_times[name] = [*recent, now]
        if len(recent) >= MAX_RESTARTS:
            raise LaunchError(
                f"The {name} process keeps stopping, so Shearworks has stopped too. "
                f"The cause is in the lines above, or in {self._services.run_dir.parent / 'logs'}."
            )
        warn(f"The {name} process stopped. Starting it again.")
